#!/usr/bin/env bash
# A design's pixel period may be 1 % off, either way.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

# at_rate STATUS FREQUENCY: 50 MHz is right.
at_rate() {
    exits "$1" run good.yaml --set run.lines=1 --set "dut.clocks=[{port: clk, frequency: $2}]"
}
at_rate 0 49.6MHz
at_rate 0 50.4MHz
at_rate 1 49.4MHz
says 'broke 1 time,' 'over the maximum of 484.8'
at_rate 1 50.6MHz
says 'broke 1 time,' 'under the minimum of 475.2'
