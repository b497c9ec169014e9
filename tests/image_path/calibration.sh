#!/usr/bin/env bash
# Calibration finds the codes that the datasheets predict, and says why when it cannot.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs jq

cat >ideal.yaml <<END
ideal: true
sensor: {line: {active: 4}}
scene: {levels: [150mV], white: 600mV}
run: {lines: 1, calibrate: true, shading_lines: 2}
END

# chooses PART REGISTERS: white goes to 90 % of full scale, and a quarter of it comes out as such.
chooses() {
    exits 0 run ideal.yaml --set "afe.part=$1" -o out --image out.csv
    holds out/result.json ".calibration | .status == \"done\" and .channels[0].registers == $2"
    awk -F, 'NR > 1 && ($4 < 16384 - 80 || $4 > 16384 + 80) { exit 1 }' out.csv ||
        fail "a quarter of white is not 16384 on the $1"
}

# 600 mV is 1755 codes, and 3686 - 160 are wanted: 64 x 2.009 is 128.6.
chooses vsp5000 '{ob_level_even: 80, gain_even: 128}'
says "gain_even 128" "gain_odd 128"
# 614 codes, and 921.6 - 64 are wanted: 2.90 dB is 64.5 steps.
chooses tlv990-40 '{vb: 64, pga: 64}'
# 19661 codes, and 58982 - 1024 are wanted: 80 / (80 - 52) is the last gain under 2.948. An offset
# step is then 91.4 codes, and eleven of them come nearest to 1024.
chooses vsp3200 '{offset_red: 523, gain_red: 52}'
# 39322 codes at unity, and 57958 are wanted: 1.474. Analog code 20 is 1.4375, and digital code 6
# makes that 1.471. An offset step is then 188 codes; five leave black at 942.
chooses vsp5610 '{ofdac_1: 5, apg_1: 20, dpg_1: 6}'

# The ASIC wrote those over the pins: had it not, the AFE would have ended unlike the golden one.
# And it chose them from its own pixels: with the bytes swapped, it sees no sense in them.
exits 1 run ideal.yaml --set afe.part=vsp3210 --set asic.registers.swap_bytes=1 -o out
holds out/result.json '.calibration.channels[0].registers | (.offset_red | numbers) != 523 or (.gain_red | numbers) != 52'

# fails STATUS TEXT SETTING...: both commands fail alike, and leave earlier pictures alone.
fails() {
    local status=$1 text=$2
    shift 2
    echo earlier | tee kept.raw >kept.png
    exits 1 golden ideal.yaml "${@/#/--set=}" -o kept.raw --image kept.png
    says "calibration failed" "$text"
    exits 1 run ideal.yaml "${@/#/--set=}" -o out --pixels kept.raw
    says "calibration failed" "$text"
    holds out/result.json ".status == \"fail\" and .calibration.status == \"$status\" and .mismatches == 0"
    same "$(cat kept.raw kept.png | xargs)" "earlier earlier"
}

for part in vsp5000 vsp3200 tlv990-40 vsp5610; do
    fails too_dim "too dim" "afe.part=$part" scene.white=5mV
    fails too_bright "clips" "afe.part=$part" scene.white=2.3V sensor.saturation=3V
done
fails too_dim "too dim" afe.part=vsp5000 scene.white=0V
fails too_dim "lower scene.falloff" afe.part=vsp5000 scene.falloff=95%
fails too_bright "saturates" afe.part=vsp3200 sensor.saturation=500mV
fails black_out_of_reach "end of its range" afe.part=vsp3200 sensor.preset=cis-mono board.coupling=dc \
    sensor.dc_level=3.4V
fails unsettled "has not settled" afe.part=vsp5000 run.start=cold board.ob_capacitor=10uF
