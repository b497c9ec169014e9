#!/usr/bin/env bash
# Verilator finds nothing to warn of, and Icarus compiles the RTL.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs verilator iverilog

verilator --lint-only -Wall --assert --top-module scanner_asic "$ROOT"/rtl/*.sv >said 2>&1 ||
    fail "Verilator warns"
iverilog -g2012 -Wall -s scanner_asic -o asic.vvp "$ROOT"/rtl/*.sv >said 2>&1 ||
    fail "Icarus fails"
# Icarus 11 says so whenever always_comb reads part of a vector, and then wakes for all of it.
if grep -v 'sorry: constant selects in always_\* processes' said; then
    fail "Icarus warns"
fi
