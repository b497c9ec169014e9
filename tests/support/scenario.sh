#!/usr/bin/env bash
# One scenario passes on both engines, and both give the golden stream. That stream is also the one
# that tests/digests.txt has on record.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/script.sh"
needs jq

exits 0 golden "$ROOT/$1" -o golden.raw
for engine in native systemc; do
    exits 0 run "$ROOT/$1" --engine "$engine" --pixels "$engine.raw" -o "$engine"
    jq 'del(.engine)' "$engine/result.json" >"$engine.json"
done
cmp native.raw systemc.raw || fail "the engines captured different codes"
diff native.json systemc.json || fail "the engines gave different results"
if [[ $(jq .unknown native.json) == 0 ]]; then
    cmp native.raw golden.raw || fail "the run differs from the golden stream"
fi

line="$(jq -r .golden_digest native.json) $1"
grep -qxF "$line" "$ROOT/tests/digests.txt" || fail "tests/digests.txt does not have: $line"
