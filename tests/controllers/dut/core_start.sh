#!/usr/bin/env bash
# A settled start holds until a design loads its first line, and a cold one is truly cold.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

high=(--set run.lines=1 --set sensor.dc_level=6V)
exits 0 run good.yaml "${high[@]}"
exits 1 run good.yaml "${high[@]}" --set run.start=cold
exits 1 run good.yaml "${high[@]}" --set dut.ties.0.value=12
says '* input_limit'
