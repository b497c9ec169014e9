#!/usr/bin/env bash
# With 10 % PRNU and lamp fall-off, every part gives a flat grey page within 0.5 % rms. It prints
# the figures that docs/calibration.md has.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

cat >grey.yaml <<END
sensor: {line: {active: 64}, prnu: 10%}
scene: {levels: [350mV], white: 700mV, falloff: 30%}
asic: {image: {enable: true}}
run: {lines: 16, calibrate: true}
END

# The rms of the columns' means about their mean, in per cent, for the worst colour.
unevenness() {
    awk -F, 'NR > 1 { sum[$3, $2] += $4; columns[$3] = $2 + 1; total[$3] += $4 }
        END {
            for (colour in columns) {
                squares = 0
                for (x = 0; x < columns[colour]; x++)
                    squares += (sum[colour, x] * columns[colour] / total[colour] - 1) ^ 2
                rms = 100 * sqrt(squares / columns[colour])
                worst = rms > worst ? rms : worst
            }
            printf "%.2f", worst
        }' "$1"
}

for part in vsp5000 vsp5010 vsp3200 vsp3210 tlv990-40 vsp5610 vsp5611 vsp5612; do
    exits 0 run grey.yaml --set "afe.part=$part" --image shaded.csv
    exits 0 golden grey.yaml --set "afe.part=$part" --set asic.image.shading=false --image bare.csv
    before=$(unevenness bare.csv) after=$(unevenness shaded.csv)
    echo "$part: $before % rms without shading, $after % with it"
    awk "BEGIN { exit !($before > 8 && $after < 0.5 && $after > 0) }" || fail "the $part's page is not flat"
done
