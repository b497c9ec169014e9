#!/usr/bin/env bash
# Lines of 10,800 pixels in three colours. Calibrating on them would take some fifty lines more.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs jq

cat >long.yaml <<END
afe: {part: vsp3200}
sensor: {preset: tcd2905d, row_gap: 1}
scene: {pattern: ramp, falloff: 25%}
asic: {image: {gamma: 2.2, stall: 30%}}
run: {lines: 1}
END
exits 0 run long.yaml -o out
holds out/result.json '.image | .width == 10800 and .compared == 32400 and .mismatches == 0'
