# What the tests of other benches share. They find this build through pkg-config, as a user would.
# shellcheck shell=bash
# shellcheck source=tests/support/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/script.sh"
needs pkg-config
export PKG_CONFIG_PATH=$BUILD
export BOARD=$ROOT/examples/controller/board.yaml

where() {
    pkg-config --variable="$1" afesim
}

# works COMMAND... and breaks COMMAND...: as `exits`, for any program.
works() {
    "$@" >said 2>&1 || fail "$* failed"
}

breaks() {
    ! "$@" >said 2>&1 || fail "$* did not fail"
}

# in_icarus SOURCE...: compiles them with our modules, into bench.vvp.
in_icarus() {
    works iverilog -g2012 -o bench.vvp -L "$(where vpidir)" -m afesim \
        "$(where svdir)"/afesim_{core,parts}.sv "$@"
}
