#!/usr/bin/env bash
# A sample after the last is one too many, unless the design has gone on to its next line.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

one=(--set run.lines=1 --result r.json)

# It does not put off the end, which is 54.24 us after the last sample at 45.775 us. By then two rows
# have sent 97 samples each. With one row skipped, neither of them is the line after the scan.
exits 1 run good.yaml "${one[@]}" --set dut.ties.0.value=7 --set dut.skip_lines=1
holds r.json '.samples == 194 and (.end_time_ns - 100015 | fabs) < 15'

# A slower pixel clock has it watched for 113 pixels of 2 us, in which it scans four more lines.
exits 0 run good.yaml "${one[@]}" --set timing.pixel_clock=500kHz --set 'expect.violations=[dut_period]' \
    --set 'dut.clocks=[{port: clk, frequency: 50MHz}]'
holds r.json '.samples == 96 and .end_time_ns > 271000'
