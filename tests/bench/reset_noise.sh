#!/usr/bin/env bash
# CDS cancels a sensor's reset noise, and sample-and-hold does not.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

cat >scan.yaml <<'END'
afe: {part: vsp5000, ideal: true}
sensor:
  line: {active: 1000}
  reset_noise: 3.5mV
  electron: 0V
  read_noise: 0V
  prnu: 0%
  transfer_inefficiency: 0%
scene: {levels: [350mV]}
run: {lines: 1}
END

# rms CDS_SEL: of the codes, to the nearest one.
rms() {
    exits 0 run scan.yaml --pixels got.csv --set "afe.pins.cds_sel=$1"
    awk -F, 'NR > 1 { n++; sum += $4; squares += $4 * $4 }
        END { printf "%.0f", sqrt(squares / n - (sum / n) ^ 2) }' got.csv
}

same "$(rms 1)" 0
# 3.5 mV of 1.4 V is 10.24 codes of 4096.
same "$(rms 0)" 10
