#!/usr/bin/env bash
# The lines that are scanned after the page, for the colour rows to meet, are no part of it.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

echo '{ideal: true, afe: {part: vsp3200}, sensor: {row_gap: 1, line: {active: 4}},
    scene: {levels: [850mV]}, run: {lines: 1}, asic: {image: {bits: 16}}}' >s.yaml

exits 0 run s.yaml --result r.json --pixels run.raw
holds r.json '.samples == 12 and .compared == 36 and .image.compared == 12'
exits 0 golden s.yaml -o golden.raw
cmp run.raw golden.raw
same "$(wc -c <golden.raw)" 24

# Nor are their unknown codes, or their analog error. Here only they see the picture's blue step.
exits 1 run s.yaml --set afe.part=vsp5000 --set sensor.preset=ccd-colour-dual --set afe.registers.standby=1 \
    --result r.json
holds r.json '.unknown == .samples and .samples == 24'
printf 'P3 4 1 1\n0 0 0 0 0 0 0 1 1 0 0 0\n' >step.ppm
exits 0 run s.yaml --set 'scene={image: step.ppm, white: 1V}' --set sensor.ideal=false \
    --set=afe.registers.offset_{red,green,blue}=560 \
    --set sensor.settling=30ns --set expect.max_error=60000 --result r.json
holds r.json '.analog_error.line == 0'
