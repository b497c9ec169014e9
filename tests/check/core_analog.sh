#!/usr/bin/env bash
# Analog error is that of the worst known sample, wherever on the page it lies.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

# A slow sensor falls short of each step, so the error lies where the light changes.
echo '{ideal: true, afe: {part: vsp5000}, sensor: {ideal: false, settling: 10ns, line: {active: 4}},
    timing: {pixel_clock: 25MHz}, run: {lines: 2}}' >slow.yaml
exits 1 run slow.yaml --set 'scene.levels={even: [0V], odd: [0V, 0V, 0V, 700mV]}' --result r.json
holds r.json '.mismatches == 0 and .violations == [] and (.analog_error | .pixel == 3 and .channel == "odd")'
says 'analog error of'

# A black window on elements at 175 mV takes 512 codes from all. Of equals, the first is named.
tiny s.yaml 'timing: {pixel_clock: 25MHz, windows: {clpob: [80, 120]}}'
lit=(--set sensor.line.active=64 --set 'scene.levels=[175mV]')
exits 1 run s.yaml "${lit[@]}" --set expect.max_error=511
says 'analog error of 512 codes' 'line 0, pixel 0, even'
exits 0 run s.yaml "${lit[@]}" --set expect.max_error=512
exits 1 run s.yaml "${lit[@]}" --set expect.settled_by=1
says 'line 1, pixel 0, even'

# Noise is no error.
tiny noisy.yaml
exits 0 run noisy.yaml --set ideal=false --set sensor.line.active=32 --set expect.max_error=2

# A waveform has no true signal.
exits 0 run "$ROOT/scenarios/waveforms/scope_export.yaml" --result r.json
holds r.json '.analog_error == null'

# In twos complement, half scale lies between the codes 0xFFFF and 0, which are one apart. This slow
# sensor adds about 65 codes, which takes some pixels across. An event may set the format.
echo '{ideal: true, afe: {part: vsp5610}, sensor: {ideal: false, settling: 10ns, line: {active: 32}},
    scene: {levels: [492mV]}, run: {lines: 2}, expect: {max_error: 100}}' >half.yaml
exits 0 run half.yaml
exits 0 run half.yaml --set afe.registers.adc_dat_frm=1 --set 'events=[{line: 1, write: {adc_dat_frm: 0}}]'

# A test pattern does not follow the input.
exits 0 run noisy.yaml --set afe.registers.test_enable=1
says 'analog error was not measured'
