#!/usr/bin/env bash
# A channel with only clipped codes fails. If all have only those, there is no margin either.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"

# The range ends at 1.4 V.
tiny s.yaml
judged 1 run 'scene.levels={even: [1.5V], odd: [350mV]}'
holds r.json '.violations[0].subject == "even" and .all_clipped == false and .analog_error.channel == "odd"'
judged 1 run 'scene.levels={even: [350mV], odd: [1.5V]}'
holds r.json '.violations[0].subject == "odd" and .all_clipped == false'
judged 1 golden 'scene.levels=[1.5V]'
holds r.json '.all_clipped and .violations[0].count == 2'

full=(--set 'scene.levels=[1.5V]' --only shd -o out)
exits 1 margin s.yaml "${full[@]}" --set 'expect.violations=[clipped]'
says "no code can show a margin"
holds out/result.json '.status == "fail" and .margins == null and (.failures | length) == 1'
exits 1 margin s.yaml "${full[@]}"
lacks said "no code can show a margin"

exits 0 margin s.yaml --only phi2 -o out
holds out/result.json '.status == "pass" and .margins != null'

# Noise lifts some codes of a VSP3200 off the rail at 500 mV, but analog error is measured without it.
echo '{afe: {part: vsp3200, params: {zero_error: 0, inl: 0}}, sensor: {ideal: true, line: {active: 40}},
    scene: {levels: [499.9mV]}, run: {lines: 1}}' >s.yaml
judged 0 run
holds r.json '.all_clipped and .analog_error == null and .codes.red.clipped < 40'

# One pixel off the rail is enough, wherever it lies.
judged 0 run ideal=true 'scene.levels=[0V, 1V]'
holds r.json '.all_clipped == false and .analog_error.pixel == 1 and .unchecked == []'

# A code that should not be at the rail is an error. 850 mV is 350 mV above it, or about 11469 codes.
judged 1 run ideal=true sensor.ideal=false sensor.settling=10us 'scene.levels=[850mV]' sensor.line.active=2
holds r.json '.analog_error | .got == 0 and .codes > 10000 and .codes < 13000'
