#!/usr/bin/env bash
# The SystemVerilog modules over VPI.
# shellcheck source=tests/support/hosts.sh
source "$(dirname "$0")/../support/hosts.sh"
needs iverilog

works "$ROOT/examples/systemverilog/run" icarus
says "PASS: 288 samples"
breaks vvp bench.vvp +afesim_scenario="$BOARD" +golden=golden.hex +clock_ns=14
says "ERROR" "t_adcw (ADCCK high width) broke at" "56 ns is 6 ns under" "Scope: bench.afe"
breaks vvp bench.vvp +afesim_scenario="$BOARD" +golden=golden.hex +afesim_set=afe.part=vsp3200
says "has a vsp3200 and a ccd-colour, but no 'vsp3210'"
breaks vvp bench.vvp +golden=golden.hex
says "no scenario file is named"

# A contact sensor's signal counts from 2.5 V, and 2 V is full scale. This bench ends with a plain
# $finish, so only the violation can make it fail.
cp "$BOARD" board.yaml
in_icarus -s steady "$ROOT/tests/hosts/steady.sv"
breaks vvp bench.vvp
says "3.0 V is 16384" "4.0 V is 49152" "changing xxxxxxxx, off zzzzzzzz" ": ck2" "Scope: steady.on"
same "$(grep -c ERROR said)" 1
