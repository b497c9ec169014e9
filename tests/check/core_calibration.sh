#!/usr/bin/env bash
# Only the page counts in a calibrated scan, and a calibration that fails is a failed run.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

echo '{ideal: true, afe: {part: vsp3200}, sensor: {line: {active: 4}},
    scene: {levels: [150mV], white: 600mV}, run: {lines: 1, calibrate: true, shading_lines: 1}}' >s.yaml

exits 0 run s.yaml --result r.json --pixels run.raw --image run.png
says 'calibrated in'
holds r.json '.samples == 12 and .calibration.status == "done" and .analog_error.line == 0
    and .image.compared == 12 and .codes.red.samples == 4 and .notes == []'
exits 0 golden s.yaml -o golden.raw --image golden.png --result g.json
holds g.json '.samples == 12 and .codes.red.samples == 4'
says 'calibrated in' "digest $(jq -r .digest r.json)"
holds r.json ".analog_error.got == $(od -An -tu2 -N2 run.raw)"
cmp run.raw golden.raw
cmp run.png golden.png

exits 1 run s.yaml --set scene.white=5mV --result r.json
holds r.json '.status == "fail" and (.failures | length == 1 and (.[0] | test("too dim")))'
same "$(grep -c digest said)" 0

# A gain that changes after calibration spoils its shading, if there is any.
later=(--set 'events=[{line: 0, write: {gain_red: 1}}]')
exits 1 golden s.yaml "${later[@]}" --set scene.white=5mV -o golden.raw
says 'FAIL' 'calibration failed'
lacks said 'after calibration'
exits 0 golden s.yaml "${later[@]}" -o golden.raw
says 'note: the event for line 0 changes gain_red after calibration'
