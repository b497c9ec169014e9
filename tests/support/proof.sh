# What the proofs share. It is sourced.
# shellcheck shell=bash source=tests/support/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/script.sh"
needs yosys yosys-smtbmc z3

# elaborate TOP [SED SCRIPT [YOSYS COMMAND]]: writes model.smt2. Yosys has no `bind`, so the
# properties in tests/rtl/MODULE.svh are pasted in at the end of their module.
elaborate() {
    local top=$1 module
    rm -f ./*.sv
    for module in sync_fifo "$top"; do
        {
            sed -e '/^endmodule/d' -e "${2:-}" "$ROOT/rtl/$module.sv"
            cat "$ROOT/tests/rtl/$module.svh"
            echo endmodule
        } >"$module.sv"
    done
    yosys -q -p "read_verilog -sv -formal *.sv; ${3:-}; hierarchy -top $top; proc; flatten;
        prep -top $top; ${CLOCKING:-async2sync}; dffunmap; write_smt2 model.smt2" >said 2>&1 ||
        fail "Yosys cannot read $top"
}

solve() {
    yosys-smtbmc -s z3 --unroll --noprogress "$@" model.smt2 >said 2>&1
}

# For all time: the first steps from reset, then induction.
proves() {
    solve --presat -t 3 || fail "an assertion fails from reset"
    solve -i -t 3 || fail "the induction step fails"
}

# covers STEPS COUNT: that many cover statements are reached, and no other is left.
covers() {
    solve -c -t "$1" || fail "a cover statement is out of reach"
    same "$(grep -c 'Reached cover' said)" "$2"
}

# refutes STEPS: a trace from reset breaks an assertion.
refutes() {
    ! solve -t "$1" || fail "a broken design passes"
    says "Assert failed"
}
