#!/usr/bin/env bash
# What a design does that no rule forbids by default is listed as unchecked. CMakeLists.txt has the
# faults.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../support/dut.sh"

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
