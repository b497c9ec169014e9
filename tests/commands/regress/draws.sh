#!/usr/bin/env bash
# Random values follow from the seed and the key, and stay within their constraints.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

tiny base.yaml
cat >s.yaml <<'END'
extends: base.yaml
one_of:
  - {afe: {corner: min}, timing: {pixel_clock: 10MHz}}
  - {afe: {corner: max}, timing: {pixel_clock: {between: [20MHz, 21MHz], step: 500kHz}}}
afe:
  registers:
    gain_even: &gain {between: [0x40, 70], step: 3}
    gain_odd: *gain
    order: {one_of: [0, 1], weights: [0, 5]}
timing: {shift: {sysclk: {between: [-0.1ns, 0.1ns], step: 100ps}}}
scene: {levels: {one_of: [[100mV], [200mV, 300mV]]}}
events:
  - {line: 1, write: {one_of: [{gain_odd: 1}, {one_of: [{gain_odd: 2}, {gain_odd: 3}]}]}}
END
exits 0 regress s.yaml --seeds 40 -o out

# takes FILTER VALUES: over all seeds, it takes just these.
takes() {
    same "$(jq -c "[.cases[].drawn | $1] | unique" out/result.json)" "$2"
}
takes '."afe.registers.gain_even"' '[64,67,70]'
takes '."afe.registers.gain_even" == ."afe.registers.gain_odd"' '[false,true]'
takes '."afe.registers.order"' '[1]'
takes '."timing.shift.sysclk"' '["-100 ps","0 s","100 ps"]'
takes '."scene.levels"' '[["100mV"],["200mV","300mV"]]'
takes '."events.0.write.gain_odd"' '[1,2,3]'
takes '."afe.corner" + " " + ."timing.pixel_clock"' \
    '["max 20 MHz","max 20.5 MHz","max 21 MHz","min 10MHz"]'

# What is recorded is what ran: 350 mV at a gain of N / 64 is code 160 + 1024 x N / 64.
for seed in 1 2 3; do
    exits 0 run s.yaml --seed "$seed" --set 'scene.levels=[350mV]' --set afe.corner=typ \
        --pixels p.csv --result r.json
    holds r.json ".drawn.\"afe.registers.gain_even\" | 160 + 16 * . ==
        $(codes p.csv even | cut -d ' ' -f 1)"
    # Pinning two keys takes them off the record, and moves no other draw.
    same "$(jq -S .drawn r.json)" \
        "$(jq -S ".cases[$seed - 1].drawn | del(.\"scene.levels\", .\"afe.corner\")" out/result.json)"
done

# Seeds must keep their draws. The XXH64 of "run.lines/0" is 613794ed0c163fd3, which is 595 mod 1000.
exits 0 check base.yaml --seed 0 --set 'run.lines={between: [1, 1000]}'
says 'draws run.lines=596'
exits 0 check base.yaml --set 'sensor.prnu={between: [0, 5%]}'
grep -qE 'sensor.prnu=[0-5](\.[0-9]{1,2})? %' said || fail "the step is not 0.01 %"

first_example "$ROOT/docs/random.md" >manual.yaml
exits 0 regress manual.yaml --seeds 5 -o manual

while IFS='|' read -r message line; do
    tiny bad.yaml "$line"
    exits 2 check bad.yaml
    says bad.yaml:6: "$message"
done <<'END'
asic.setup.between: the lower end comes first|asic: {setup: {between: [2ns, 1ns]}}
two numbers in one unit|asic: {setup: {between: [1ns, 2V]}}
two numbers in one unit|asic: {setup: {between: 1ns}}
a step in the same|asic: {setup: {between: [1ns, 2ns], step: 1}}
a step above 0|asic: {setup: {between: [1ns, 2ns], step: 0}}
too fine|asic: {setup: {between: [1ns, 2ns], step: 1e-20s}}
only step may stand beside|asic: {setup: {between: [1ns, 2ns], stp: 1ns}}
out of range|asic: {setup: {between: [1s, 2s]}}
a list to draw from|asic: {setup: {one_of: []}}
a list of 2 whole numbers|asic: {setup: {one_of: [1ns, 2ns], weights: [1]}}
not all 0|asic: {setup: {one_of: [1ns], weights: [0]}}
expected a mapping of keys|one_of: [1]
seed: cannot be drawn|seed: {between: [1, 9]}
tags: cannot be drawn|tags: [{one_of: [a, b]}]
END
