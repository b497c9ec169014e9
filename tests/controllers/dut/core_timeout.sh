#!/usr/bin/env bash
# A design that sends nothing, or stops, ends the scan and fails it.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

silent=(--set run.lines=1 --set dut.ties.0.value=8 --result r.json)
exits 1 run good.yaml "${silent[@]}" --set dut.timeout=100us
says 'timeout: the dut had not finished'
holds r.json '.timed_out and (.end_time_ns - 100005 | fabs) <= 10'

exits 1 run good.yaml --set run.lines=1 --set dut.ties.0.value=1 --result r.json
holds r.json '(.timed_out | not) and any(.violations[]; .rule == "dut_stopped" and .count == 1)
    and any(.violations[]; .rule == "dut_missed")'
holds r.json '[.failures[] | select(contains("Assertion failed")) | startswith("dut_stopped")] == [true]'

# Samples that never came are counted among all that were due, even if their codes are unknown.
exits 1 run good.yaml --set dut.ties.0.value=1 --set run.lines=2
says "of 192 samples differ"
