#!/usr/bin/env bash
# A design's scan is watched from its first sample until well after its last.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

# The last sample leaves at 45.775 us, and the design is watched for one of our lines, or 54.24 us.
exits 0 run good.yaml --set run.lines=1 --result r.json
holds r.json '.compared == 96 and .analog_error.codes <= 1 and .analog_error != null
    and (.timed_out | not) and (.end_time_ns - 100015 | fabs) < 15'

# Every other line is thrown away, over more lines than the monitor keeps.
exits 1 run good.yaml --set dut.ties.0.value=6 --set run.lines=10 --result r.json
holds r.json '.compared == 480 and (.violations | map([.rule, .count, .measured, .limit])
    == [["dut_missed", 5, 0, 96]]) and .violations[0].first_time_ns < 31000'
