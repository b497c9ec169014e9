#!/usr/bin/env bash
# No design that is wrong can pass. CMakeLists.txt has the faults.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

# fails_by FAULT [OPTION...]
fails_by() {
    exits 1 run good.yaml --set "dut.ties.0.value=$1" -o out "${@:2}"
}
broke() {
    holds out/result.json "[.violations[].rule] | index(\"$1\")"
}
only_samples_differ='.mismatches > 0 and .violations == []'
flat=(--set 'scene={levels: [500mV]}')

fails_by 1
broke dut_stopped
same "$(grep -c '%Error.*Assertion failed' said)" 1
fails_by 2
holds out/result.json "$only_samples_differ"
fails_by 3 "${flat[@]}" # one pixel late, which only the noise can show
holds out/result.json "$only_samples_differ"
fails_by 4 # charge arrives ahead of the reference sample, and every code is captured faithfully
holds out/result.json '.mismatches == 0 and .violations == []'
says "analog error"
fails_by 5
broke t_cnv_3
fails_by 6 # every other line is thrown away
broke dut_missed
fails_by 7 --set run.lines=1
broke asic_marker
fails_by 8 --set dut.timeout=200us
says timeout
fails_by 9 # a stream of the right shape, from an AFE that never converts
broke dut_missed
fails_by 10
holds out/result.json "$only_samples_differ"
fails_by 11 --set timing.shift.ck1=-60ns
broke dut_lookahead
fails_by 13
says "first in cis"

# With no clamp the capacitors never charge, so a settled start must not hide that.
high=(--set sensor.dc_level=6V)
exits 0 run good.yaml "${high[@]}"
fails_by 12 "${high[@]}"
broke input_limit

fails_by 0 --set dut.ties.2.value=17
says dut_registers "first in gain_" "0x11 instead of 0x10"
exits 1 golden good.yaml --set dut.ties.2.value=17 -o golden.hex
fails_by 0 --set 'dut.clocks=[{port: clk, frequency: 40MHz}]'
broke dut_period
fails_by 0 --set dut.afe.oe=~ccd_sh
broke dut_strap

exits 1 run apb.yaml --set dut.writes.4.line=1
says dut_registers
exits 1 run apb.yaml --set dut.writes.4.address=8
says dut_bus_error
exits 1 run apb.yaml --set dut.writes.1.until=15 --set dut.timeout=20us
says timeout dut_bus_unfinished
