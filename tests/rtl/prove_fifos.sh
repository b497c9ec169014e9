#!/usr/bin/env bash
# Each FIFO of the ASIC, at its own size, keeps its words and their order.
# shellcheck source=tests/support/proof.sh
source "$(dirname "$0")/../support/proof.sh"

sized() {
    elaborate sync_fifo "${3:-}" "chparam -set Width $1 -set AddressBits $2 sync_fifo"
}

grep -h -A2 '^ *sync_fifo #' "$ROOT"/rtl/*.sv | grep -oP '\(\K\d+(?=\))' | xargs -n 2 >sizes
same "$(wc -l <sizes)" "$(cat "$ROOT"/rtl/*.sv | grep -c '^ *sync_fifo ')"
while read -r width address_bits; do
    sized "$width" "$address_bits"
    proves
done <sizes

# Filling a large one would take the solver hundreds of steps.
sized 4 2
covers 14 3
sized 4 2 's/if (push_i && !full_o) memory/if (push_i) memory/'
refutes 10

elaborate image_output '' 'chformal -remove -cover sync_fifo'
proves
elaborate image_output 's/overflow_o <= 1.b1/overflow_o <= !overflow_o/'
refutes 6
