#!/usr/bin/env bash
# What a design does that changes no code: it is listed as unchecked, or breaks a rule of its own.
# CMakeLists.txt has the faults.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

exits 0 run good.yaml --set dut.exposure_spread=0
lacks said unchecked

clamp_stops=(run good.yaml --set dut.ties.0.value=23 --set afe.params.leakage=0)
exits 0 "${clamp_stops[@]}" --set run.lines=8
says "unchecked: clp has not come for the last 8 lines"
exits 1 "${clamp_stops[@]}" --set run.lines=9
says "clamp_missing ("
lacks said unchecked

# A line takes 1 + 896 + 60 x 24 = 2337 clocks of 20 ns, and 24 more are 1.03 %.
uneven=(good.yaml --set dut.ties.0.value=24 --result r.json)
for command in run golden; do
    exits 0 $command "${uneven[@]}"
    says "unchecked: the exposure varies from 46.74" "to 47.22" dut.exposure_spread
    exits 0 $command "${uneven[@]}" --set dut.exposure_spread=1.03%
    lacks said "exposure varies"
    exits 1 $command "${uneven[@]}" --set dut.exposure_spread=1.02%
    holds r.json '[.violations[].rule] == ["dut_exposure"]'
done

# The exposure of 46.74 us is 0.99 % and 1.01 % away from these.
for due in 46.282us 47.207us; do
    exits 0 run good.yaml --set dut.exposure=$due
done
for due in 46.272us 47.217us; do
    exits 1 run good.yaml --set dut.exposure=$due --result r.json
    holds r.json '[.violations[].rule] == ["dut_exposure_time"]'
done

# Reset lasts 8 cycles. The strobe's pulse begins in the fourth, and then in the fifth.
restless=(run good.yaml --set dut.afe.wrt=restless_wrt --result r.json)
exits 0 "${restless[@]}" --set dut.ties.0.value=28
exits 1 "${restless[@]}" --set dut.ties.0.value=29
holds r.json '[.violations[] | [.rule, .count]] == [["dut_reset_write", 1]]'
exits 0 "${restless[@]}" --set dut.ties.0.value=28 --set dut.reset.cycles=7

# The strobe is watched wherever it stands among the pins.
cat >last.yaml <<END
extends: board.yaml
dut:
  plugin: $BUILD/tests/controllers/dut/faulty.so
  clocks: [{port: clk, per_pixel: 24}]
  reset: {port: rst_n, active: low}
  ties: [{port: fault, value: 29}, {port: enable, value: 1}, {port: gain, value: 16}]
  afe: {b: afe_data, wrt: restless_wrt}
  stream: {valid: pixel_valid, code: pixel_code}
END
exits 1 run last.yaml
says "dut_reset_write ("
