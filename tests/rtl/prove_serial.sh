#!/usr/bin/env bash
# The serial master frames every word of 1 to 32 bits correctly.
# shellcheck source=tests/support/proof.sh
source "$(dirname "$0")/../support/proof.sh"

elaborate serial_master
proves
covers 14 3
elaborate serial_master "s/steps_left_q == 7'd2/steps_left_q == 7'd3/"
refutes 8
