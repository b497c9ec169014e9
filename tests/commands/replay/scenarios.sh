#!/usr/bin/env bash
# The traces of the scenarios replay and compare clean. tools/round-trip has the long ones too.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq

scenarios=("$ROOT"/scenarios/{vsp*,tlv*,waveforms}/*.yaml)
[[ $SANITIZED == OFF ]] || scenarios=("$ROOT"/scenarios/*/worked-example.yaml)
"$ROOT/tools/round-trip" "${scenarios[@]}" >said || fail "a trace differs"
"$ROOT/tools/round-trip" --seeds 3 "$ROOT"/scenarios/random/*.yaml >said || fail "a trace differs"
says "12 of 12 traces"

# The tool itself notices a difference: replay is not told this latency.
echo 'afe: {part: vsp5000, params: {latency: 10}}' >late.yaml
if "$ROOT/tools/round-trip" late.yaml >said; then
    fail "another latency went unnoticed"
fi
says "latency 10 would match" "0 of 1 traces"
