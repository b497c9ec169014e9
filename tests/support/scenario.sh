#!/usr/bin/env bash
# One scenario passes through `regress` with the digest that tests/digests.txt has on record. The
# SystemC engine gives the same result, and `golden` the same stream.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/script.sh"
needs jq

ln -s "$ROOT/scenarios" scenarios
exits 0 regress "$1" --digests "$ROOT/tests/digests.txt" -o native
# Only the first run is held to a record.
alike='del(.engine, .stored) | .unchecked |= map(select(startswith("the record") | not))'
jq ".result | $alike" native/jobs/*.json >native.json

exits 0 run "$1" --engine systemc --pixels systemc.raw -o systemc
jq "$alike" systemc/result.json | diff native.json - ||
    fail "the engines gave different results"

exits 0 golden "$1" -o golden.raw --set "expect.digest=$(jq -r .golden_digest native.json)"
if [[ $(jq .unknown native.json) == 0 ]]; then
    cmp systemc.raw golden.raw || fail "the run differs from the golden stream"
fi

if jq -e .image native.json >/dev/null; then
    exits 0 golden "$1" --image golden.png
    cmp systemc/image.png golden.png || fail "the run's picture differs from the model's"
    line="$(jq -r .image.model_digest native.json) $1"
    grep -qxF "$line" "$ROOT/tests/image_path/digests.txt" || fail "tests/image_path/digests.txt does not have: $line"
fi
