#!/usr/bin/env bash
# The Python package, alone and under cocotb.
# shellcheck source=tests/support/hosts.sh
source "$(dirname "$0")/../support/hosts.sh"
export PATH=$ROOT/build/venv/bin:$PATH PYTHONDONTWRITEBYTECODE=1
needs cocotb-config iverilog make

cp "$BOARD" board.yaml
exits 0 golden board.yaml --seed 7 -o golden.raw
PYTHONPATH=$(where pythondir) works python3 "$ROOT/tests/hosts/package_test.py"

works make -f "$ROOT/examples/cocotb/Makefile"
says "TESTS=1 PASS=1"
CLOCK_NS=14 make -f "$ROOT/examples/cocotb/Makefile" >said 2>&1
says "TESTS=1 PASS=0" "Violation: afe: t_adcw (ADCCK high width) broke at" "56 ns is 6 ns under"
