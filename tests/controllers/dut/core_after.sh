#!/usr/bin/env bash
# After its last line, a design's final blocks count, and what it writes to the AFE does not.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

exits 0 run good.yaml --set dut.ties.0.value=20 --set 'expect.violations=[serial_registers]' --result r.json
holds r.json '.violations == [] and any(.notes[]; contains("does not apply to a dut"))'
says 'at pin level: a design makes the clocks'
exits 1 golden good.yaml -o g.raw --set run.lines=1 --set dut.ties.0.value=15 \
    --set 'expect.violations=[dut_strap]'
says '* dut_stopped' '3 words are left' '* dut_strap is in expect.violations, but never broke'
