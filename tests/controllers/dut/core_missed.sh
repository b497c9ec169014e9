#!/usr/bin/env bash
# A line whose elements are not all converted is reported once, with how many were.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

missed='.violations[] | select(.rule == "dut_missed")'

# CK1 comes so early that one colour in three is lost.
exits 1 run good.yaml --set run.lines=1 --set timing.shift.ck1=-20ns --result r.json
holds r.json ".compared == 64 and .analog_error.codes <= 1 and ($missed | .count == 1 and .measured == 64)"

# An AFE that never converts is noticed while the scan goes on.
exits 1 run good.yaml --set run.lines=9 --set dut.ties.0.value=9 --result r.json
holds r.json ".end_time_ns as \$last | $missed | .count == 9 and .first_time_ns < 0.7 * \$last"
