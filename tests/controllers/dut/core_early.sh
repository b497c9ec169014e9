#!/usr/bin/env bash
# A design's pins may be moved earlier, unless they follow the AFE's data.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

one=(--set run.lines=1)
exits 0 run good.yaml "${one[@]}" --set timing.shift.rs=-25ns
exits 0 run good.yaml "${one[@]}" --set timing.shift.capture=-20ns
exits 1 run good.yaml "${one[@]}" --set timing.shift.capture=-27ns
exits 1 run good.yaml "${one[@]}" --set timing.shift.capture=44ns
exits 1 run good.yaml "${one[@]}" --set timing.shift.ck1=-60ns --set dut.ties.0.value=11
says '* dut_lookahead'

# With a slower pixel clock the scan ends amid the next line, while the early pins are still ahead.
exits 0 run good.yaml "${one[@]}" --set timing.pixel_clock=1MHz --set 'expect.violations=[dut_period]' \
    --set 'dut.clocks=[{port: clk, frequency: 50MHz}]' \
    --set=timing.shift.{adcck,ck1,ck2,clp,rs,phi1,phi2,sh,capture}=-100ns
