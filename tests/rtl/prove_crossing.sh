#!/usr/bin/env bash
# The FIFO between the AFE's clock and the core's keeps its words, however the two clocks run.
# shellcheck source=tests/support/proof.sh
source "$(dirname "$0")/../support/proof.sh"

CLOCKING='memory_map; opt_clean; clk2fflogic'

sized() {
    elaborate async_fifo "${3:-}" "chparam -set Width $1 -set AddressBits $2 async_fifo"
}

read -r width address_bits < <(grep -h -A2 '^ *async_fifo #' "$ROOT"/rtl/*.sv | grep -oP '\(\K\d+(?=\))' | xargs)
sized "$width" "$address_bits"
proves

sized 2 2
covers 14 2
sized 2 2 's/!= GrayLap/!= 1/'
refutes 14
