#!/usr/bin/env bash
# A run that cannot finish is an error, and never leaves a pass behind.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

# The program is copied away from its SystemC engine.
tiny s.yaml
exits 0 run s.yaml --result r.json
cp "$AFESIM" alone
AFESIM=$PWD/alone exits 3 run s.yaml --engine systemc --result r.json
holds r.json '.status == "error" and (.error | test("SystemC")) and .failures == []'
