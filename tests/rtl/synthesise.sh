#!/usr/bin/env bash
# Yosys makes gates of the RTL, with no latch, loop, clash or undriven net. Memories stay whole, as
# a flow with RAM macros keeps them.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs yosys

# shellcheck disable=SC2016 # these are Yosys's cell names
synthesise() {
    yosys -q -e '.*' -p "read_verilog -sv *.sv; synth -top $1 -run :fine; techmap; opt -fast;" \
        -p 'check -assert; select -assert-none t:$*latch* t:$_DLATCH* t:$sr t:$_SR_*' \
        -p 'select -assert-min 1 t:$_DFF*; tee -o cells stat' >said 2>&1
}

cp "$ROOT"/rtl/*.sv .
synthesise scanner_asic || fail "Yosys does not synthesise the RTL cleanly"
sed -n '/design hierarchy/,$p' cells

rm ./*.sv
echo 'module latch (input e, d, output reg q); always @* if (e) q = d; endmodule' >latch.sv
! synthesise latch || fail "a latch passes"
says "selection is not empty"
