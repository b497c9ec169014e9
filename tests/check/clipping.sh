#!/usr/bin/env bash
# Clipped codes are no evidence: a channel that has no others fails, and gives no margin.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"

# The power-on offset of -500 mV holds both levels under code 0, which would hide a wrong latency.
cat >s.yaml <<END
ideal: true
afe: {part: vsp3200}
sensor: {line: {active: 4}}
scene: {levels: [50mV, 400mV]}
run: {lines: 2}
END
breaks clipped asic.registers.latency=9
holds r.json '.codes.red == {samples: 8, min: 0, mean: 0, max: 0, clipped: 8}
    and .violations[0].count == 3 and .violations[0].subject == "red"
    and .analog_error == null and .all_clipped and .trace_window_ns == null'
judged 0 run 'expect.violations=[clipped]'
unchecked "blue is clipped throughout, so"
unchecked "analog error was not measured: every code is clipped"
exits 1 margin s.yaml --only ck2 -o out
exits 1 margin s.yaml --only ck2 -o out --set 'expect.violations=[clipped]'
says "no code can show a margin"
holds out/result.json '.status == "fail" and .margins == null and (.failures | length) == 1'

# One code is 2 V / 65536 = 30.5 uV. So 500.03 mV rounds to code 1, and 2499.95 mV to 65534.
sound 'scene.levels=[50mV, 500.03mV]'
holds r.json '.codes.green == {samples: 8, min: 0, mean: 0.5, max: 1, clipped: 4} and .all_clipped == false'
noted "4 of 8 codes of green (50 %) are clipped"
sound 'scene.levels=[2499.95mV]'
holds r.json '.codes.blue == {samples: 8, min: 65534, mean: 65534, max: 65534, clipped: 0} and .notes == []'
breaks clipped 'scene.levels=[2499.98mV]'
breaks clipped 'scene.levels=[0V, 2.6V]'
breaks clipped 'scene.levels={red: [1V], green: [1V], blue: [0V]}'
holds r.json '.violations[0].subject == "blue" and .all_clipped == false and .analog_error.channel == "red"'
judged 1 golden 'scene.levels=[1V]' 'expect.violations=[clipped]'
says "clipped is in expect.violations, but never broke"

# Noise lifts some codes off the rail, but analog error is measured without it.
judged 0 run ideal=false sensor.ideal=true afe.params.zero_error=0 afe.params.inl=0 'scene.levels=[499.9mV]' \
    sensor.line.active=40
unchecked "red is clipped throughout the page, noise aside"
holds r.json '.all_clipped and .analog_error == null'

# A line that is longer than the meter's lanes, and no multiple of them.
sound 'scene.levels=[1V, 1.5V, 0V]' sensor.line.active=99
holds r.json '.codes.red == {samples: 198, min: 0, mean: 16384, max: 32768, clipped: 66}'

# A VSP5000's gain follows its converter: 160 + (16383 - 640) x 32 / 256 = 2128 is its top at a half.
small vsp5000
breaks clipped ideal=true 'scene.levels=[1.5V]' afe.registers.gain_even=32
holds r.json '.codes.even.min == 2128 and .codes.even.clipped == 48 and .codes.odd.min == 4095'
small tlv990-40
breaks clipped 'scene.levels=[1.1V]'
holds r.json '.codes.ccd.min == 1023'

# In twos complement the rails are 0x8000 and 0x7FFF, and an event may change the format.
small vsp5610 ccd-mono
breaks clipped afe.registers.ofdac_1=-128 'scene.levels=[100mV]' 'events=[{line: 1, write: {adc_dat_frm: 1}}]'
holds r.json '.codes.ain1.max == 0'

for part in vsp5000 vsp5010 vsp3200 vsp3210 tlv990-40 vsp5610 vsp5611 vsp5612; do
    echo "afe: {part: $part}" >s.yaml
    sound sensor.line.active=64
    holds r.json '.unchecked == []'
done
