#!/usr/bin/env bash
# A long run shows its progress on a terminal, and nowhere else. An interrupt costs no file.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs script

echo '{afe: {part: vsp5000}, run: {lines: 100000000}}' >long.yaml
echo old >long.raw

# wait_for COMMAND...
wait_for() {
    for _ in $(seq 1200); do
        if "$@"; then
            return
        fi
        sleep 0.1
    done
    fail "gave up waiting for: $*"
}

"$AFESIM" run long.yaml --pixels long.raw >piped 2>&1 &
piped=$!
# shellcheck disable=SC2016 # the inner shell expands these
script -qfc 'echo $$ >pid; exec "$AFESIM" run long.yaml' terminal >/dev/null </dev/null &
trap 'kill "$piped" "$(cat pid)" 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT
wait_for grep -qs 'line [0-9]* of 100000000' terminal

kill "$piped"
wait "$piped" && fail "an interrupted run passed"
same "$(cat piped long.raw)" old
same "$(find . -name '*.part')" ""
