#!/usr/bin/env bash
# A run measures the black level after a cold start, and for a report.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

tiny s.yaml
exits 1 run s.yaml --set run.start=cold --result r.json
says 'from cold, black is still'
holds r.json '.start_up.black_error > 1'

exits 0 run s.yaml -o out
same "$(grep -c 'from cold' said)" 0
grep -q 'black is within one code from the start' out/report.html || fail "the report has no black level"
grep -q 'A pixel of the first line' out/report.html || fail "the report has no timing diagram"

# Calibration's own lines have let it settle, so nothing is said of it.
exits 0 run s.yaml --set run.start=cold --set run.calibrate=true --set run.shading_lines=1 --set afe.part=vsp3200
same "$(grep -c 'from cold' said)" 0

# Nor can it be measured on a given waveform.
exits 0 run "$ROOT/scenarios/waveforms/scope_export.yaml" --set run.start=cold
same "$(grep -c 'from cold' said)" 0
