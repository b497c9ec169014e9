#!/usr/bin/env bash
# A sample after the last is one too many, unless the design has gone on to its next line.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../support/dut.sh"

one=(--set run.lines=1 --result r.json)

# It does not put the end off, and a row that was skipped does not make it the next line's.
exits 1 run good.yaml "${one[@]}" --set dut.ties.0.value=7 --set dut.skip_lines=1
holds r.json '.samples == 97 and (.end_time_ns - 61135 | fabs) < 15'

# A slower pixel clock has it watched for 64 us more, which is well into its next line.
exits 0 run good.yaml "${one[@]}" --set timing.pixel_clock=500kHz --set 'expect.violations=[dut_period]' \
    --set 'dut.clocks=[{port: clk, frequency: 50MHz}]'
holds r.json '.samples == 96 and .end_time_ns > 109000'
