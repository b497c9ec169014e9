#!/usr/bin/env bash
# An event may change the order in which a design's channels are due.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

# Its stream names no channels, so they follow the order that an event asks for. It does not write
# that field, and on a flat page only the register shows it.
exits 1 run apb.yaml --set events.0.write.mux_bgr=1 --set ideal=true --set 'scene={levels: [500mV]}' \
    --result r.json
holds r.json '.mismatches == 0 and [.violations[].rule] == ["dut_registers"]'
