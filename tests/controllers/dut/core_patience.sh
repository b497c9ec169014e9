#!/usr/bin/env bash
# Without dut.timeout, a design has 2 ms, its waits, and ten of our lines for each that it reads.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

# It is never enabled. One of our lines takes 54.24 us, and its clock has an edge every 250 ns.
exits 1 run apb.yaml --set run.lines=1 --set events=null --set 'dut.writes=[{wait: 100us}]' \
    --set dut.skip_lines=1 --set dut.clocks.0.frequency=2MHz --result r.json
holds r.json '.timed_out and .end_time_ns > 3184800 and .end_time_ns <= 3185050'
