#!/usr/bin/env bash
# Our ASIC gives the same codes with four states as with two, and none without its reset.
# shellcheck source=tests/support/hosts.sh
source "$(dirname "$0")/../support/hosts.sh"
needs iverilog

works "$ROOT/examples/icarus_asic/run"
exits 0 run "$ROOT/examples/icarus_asic/scan.yaml" --pixels native.hex
cmp icarus.hex native.hex || fail "Icarus and the C kernel captured different codes"

breaks "$ROOT/examples/icarus_asic/run" "$ROOT/examples/icarus_asic/scan.yaml" -Pbench.RESET=0
says "the ASIC's state is unknown"

cp "$ROOT/examples/icarus_asic/scan.yaml" .
exits 2 firmware scan.yaml -o scan.yaml
cmp scan.yaml "$ROOT/examples/icarus_asic/scan.yaml" || fail "the scenario was overwritten"
