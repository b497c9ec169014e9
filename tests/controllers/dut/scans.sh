#!/usr/bin/env bash
# Designs that are right pass, and give the codes that our own timing does.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

exits 0 golden board.yaml -o planned.hex
exits 0 golden good.yaml -o own.hex
cmp own.hex planned.hex || fail "the design's golden stream differs from the planner's"
for engine in native systemc; do
    exits 0 run good.yaml --engine "$engine" --pixels "$engine.hex" -o "$engine" --trace pins.vcd
    cmp "$engine.hex" planned.hex || fail "$engine captured other codes"
    holds "$engine/result.json" '.samples == 288 and .mismatches == 0'
done
grep -q 'scope module dut' pins.vcd || fail "the trace lacks the design's stream"

# (500 mV + 48 x 1000 mV / 1024) x 80 / (80 - gain) x 65536 / 2 V, for gains of 16 and 24.
exits 0 run apb.yaml --set ideal=true --set 'scene={levels: [500mV]}' --pixels apb.csv
same "$(codes apb.csv green 1 | cut -d' ' -f1)" 22400
same "$(codes apb.csv green 2 | cut -d' ' -f1)" 25600

# The line period is the design's own, and so is the dark signal that it gathers.
exits 0 run good.yaml --set sensor.dark_signal=5V --set run.start=cold
exits 0 run good.yaml --set timing.pixel_clock=1MHz
exits 0 run good.yaml --set dut.ties.0.value=14 --set dut.skip_lines=1
exits 1 run good.yaml --set dut.ties.0.value=14
exits 0 run good.yaml --set timing.jitter.ck2=100ps

exits 0 check good.yaml
says "the dut must set demux to 1"
