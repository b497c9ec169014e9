#!/usr/bin/env bash
# A stream that differs fails the run, which says how it differs.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

tiny s.yaml

exits 0 run s.yaml --result r.json
holds r.json '.status == "pass" and (has("error") | not) and .stored == null and .start_up == null
    and .end_time_ns > 0 and .analog_error.codes == 0'
same "$(grep -c -E 'likely cause|calibrated|image digest|from cold' said)" 0

exits 1 run s.yaml --set asic.registers.swap_channels=1 --result r.json
says 'expected 1184, got 1184 as odd' 'likely cause'
holds r.json '.status == "fail" and .likely_cause != null'
exits 1 run s.yaml --set asic.registers.phi2_mode=off
same "$(grep -c 'expected 1184, got 160$' said)" 1
exits 1 run s.yaml --set asic.registers.rows=1
says 'expected 1184, got nothing'
exits 1 run s.yaml --set asic.stall=100%
says 'timeout: the ASIC had not finished'
same "$(grep -c '^\* ' said)" 2
exits 1 run s.yaml --set asic.image.stall=100%
says 'corrected samples differ' 'got nothing'

# A code of 0 is a code, in the stream and in the corrected picture.
echo '{ideal: true, afe: {part: vsp3200}, sensor: {line: {active: 4}}, run: {lines: 1},
    scene: {levels: {red: [800mV], green: [0V], blue: [0V]}}}' >colour.yaml
exits 1 run colour.yaml --set asic.registers.swap_channels=1 --set asic.image.bits=16
says 'expected 9830, got 0' 'image digest'
exits 1 run colour.yaml --set asic.registers.swap_channels=1 --set 'scene.levels=[0V]'
says 'expected 0, got 0 as blue'

# Unknown codes are not among those that are compared: here the second line's, in standby.
exits 1 run s.yaml --set asic.registers.phi2_mode=off --set run.lines=2 --result r.json \
    --set 'events=[{line: 1, write: {standby: 1}}]'
holds r.json '.unknown > 0 and .mismatches == .compared'
says "$(jq -r '"\(.compared) of \(.compared) samples differ"' r.json)"
