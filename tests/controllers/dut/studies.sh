#!/usr/bin/env bash
# sweep, margin and regress take a user's design as they take our ASIC.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"
short=(--set run.lines=1)

# CK2 falls 60 ns before ADCCK rises, and t_cnv asks for 40.
exits 0 sweep good.yaml "${short[@]}" --vary timing.shift.ck2=20ns,21ns -o sweep
same "$(cut -d, -f2 sweep/sweep.csv | xargs)" "status pass fail"

# A byte is launched 1 ns after a clock and taken 40 ns after it. It is valid from 12 ns after its
# launch until 3 ns after the next, 80 ns later. Setup and hold take 0.5 ns each.
exits 0 margin good.yaml "${short[@]}" --only capture -o margin
holds margin/result.json '.margins.capture | .early_ns == 26.5 and .late_ns == 43.5'

sed 's/fault, value: 0/fault, value: 2/' good.yaml >bad.yaml
exits 1 regress good.yaml bad.yaml "${short[@]}" --junit junit.xml -o nightly
same "$(grep -c '<testcase' junit.xml) $(grep -c '<failure' junit.xml)" "2 1"
