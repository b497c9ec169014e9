#!/usr/bin/env bash
# A design must set the AFE up as the scenario says, and finish its bus's steps.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

one=(--set run.lines=1)
exits 1 run good.yaml "${one[@]}" --set dut.ties.0.value=13
says '* dut_registers' 'first in cis'
exits 1 run good.yaml "${one[@]}" --set dut.ties.2.value=17
says '* dut_registers' 'broke 3 times'
exits 1 run good.yaml "${one[@]}" --set dut.afe.oe=~ccd_sh
says '* dut_strap' '0x1 instead of 0x0'
exits 1 run apb.yaml --set dut.writes.4.address=8
says '* dut_bus_error' '* dut_registers'
exits 1 run apb.yaml --set dut.writes.1.until=15 --set dut.timeout=20us
says '* dut_bus_unfinished'
