#!/usr/bin/env bash
# The worked studies give what the datasheet leads one to expect.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq
studies=$ROOT/scenarios/studies

# near COLUMN TOLERANCE WANTED...
near() {
    tail -n +2 out/sweep.csv | awk -F, -v column="$1" -v tolerance="$2" -v wanted="${*:3}" '
        BEGIN { count = split(wanted, value, " ") }
        $column == "" || ($column - value[NR]) ^ 2 > tolerance ^ 2 { wrong = 1 }
        END { exit wrong || NR != count }' || fail "column $1 is not near ${*:3}"
}

# The loop's 40.7 us at 100 nF are 27.75 lines of 44 black pixels. Black starts 64 codes low, and
# rounds to within one after ln(64 / 1.5) = 3.75 of those.
exits 0 sweep "$studies/ob-capacitor.yaml" -o out --vary board.ob_capacitor=22nF,100nF \
    --set ideal=true --set run.lines=120 --set expect.settled_by=119
near 6 4 23 104

exits 1 run "$studies/ob-capacitor.yaml" --set run.lines=28 --set expect=null --set ideal=true -o out
says "black is still"
holds out/result.json '.start_up | .black_lines == null and (.black_error - 64 / 2.718 | fabs) < 1.5'
exits 0 run "$studies/ob-capacitor.yaml" --set run.start=settled --set run.lines=2 --set expect=null -o out
holds out/result.json 'has("start_up") and .start_up == null'

# 10 nA for the 378 us from the black elements to the line's end, into the capacitor and the pin's
# 15 pF, at 2926 codes per volt. CDS takes it all away.
exits 0 sweep "$studies/coupling-droop.yaml" -o out --vary board.coupling=220pF,1nF
near 5 1.5 47 11
exits 0 run "$studies/coupling-droop.yaml" --set board.coupling=220pF --set afe.pins.cds_sel=1

# A word lasts 16.65 ns, of which 4 are lost at max and 3 go to the ASIC.
exits 0 margin "$studies/capture-eye.yaml" -o out --corners --only capture
holds out/result.json '.margins.capture | .early_ns + .late_ns - 9.65 | fabs < 0.051'
holds out/result.json '.centred_shift_ns.capture - 3 | fabs < 0.051'

# The gaps of 12.5 ns leave 4.5 either way, and a slower sensor needs SHD later.
exits 0 sweep "$studies/shd-settling.yaml" -o out --vary timing.shift.shd=-5ns,-4.5ns,4.5ns,5ns \
    --vary sensor.settling=1ns,2.7ns
says "2.7ns  R A . R" "1ns  R . . R"
