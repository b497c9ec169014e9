#!/usr/bin/env bash
# Codes that are worked from the datasheets come out of the whole path, RTL included.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

# scan SCENARIO [OPTION...]: leaves the captured codes in got.csv.
scan() {
    local scenario=$1
    shift
    exits 0 run "$ROOT/scenarios/$scenario.yaml" --pixels got.csv --set sensor.line.active=4 "$@"
}

# 350 mV of 1.4 V is 1024 codes of 4096. Twice that, over 2 x 80, is 2208.
scan vsp5000/worked-example
same "$(head -3 got.csv | xargs)" "line,pixel,channel,code 0,0,even,2208 0,0,odd,2208"
same "$(wc -l <got.csv)" 17

# Levels repeat from the first active element. 1.4 V at gain 2 saturates.
scan vsp5000/worked-example --set 'scene.levels={even: [0V, 175mV, 1.4V]}'
same "$(codes got.csv even 1)" "160 1184 4095 160"
same "$(codes got.csv odd 1)" "160 160 160 160"

# An event holds from its line's first element, and the stream keeps the AFE's order.
scan vsp5000/worked-example --set 'events=[{line: 1, write: {gain_even: 96, order: 1}}]'
same "$(codes got.csv even 0) $(codes got.csv even 1)" "2208 2208 2208 2208 1696 1696 1696 1696"
same "$(sed -n 10,11p got.csv | xargs)" "1,0,odd,2208 1,0,even,1696"

# Stripes are the black level and 128 more.
scan vsp5000/worked-example --set sensor.line.active=32 --set 'afe.registers={test_enable: 1, test_pattern: 1}'
same "$(codes got.csv even | xargs -n1 | sort -u | xargs)" "160 288"

# Each of three chips hears only its own address.
scan vsp5000/worked-example --set 'afe.chips=[{}, {registers: {gain_even: 64}}, {registers: {ob_level_odd: 8}}]'
same "$(sed -n 2,7p got.csv | cut -d, -f3,4 | xargs)" \
    "red_even,2208 green_even,1184 blue_even,2208 red_odd,2208 green_odd,2208 blue_odd,2064"

# (500 mV + 0) x 80 / (80 - 40) is half of 2 V. Offset code 0 takes 500 mV away.
for mode in afe.part=vsp3200 afe.part=vsp3210 afe.registers.demux=1 afe.pins.ps=1 sensor.preset=cis-colour; do
    scan vsp3200/worked-example --set "$mode" --set afe.registers.offset_blue=0 \
        --set 'scene.levels={red: [500mV], green: [250mV], blue: [625mV]}'
    same "$(sed -n 2,4p got.csv | cut -d, -f3,4 | xargs)" "red,32768 green,16384 blue,8192"
done
scan vsp3200/worked-example --set afe.registers.mux_bgr=1 --set 'scene.levels={red: [500mV]}' \
    --set 'expect.violations=[clipped]'
same "$(sed -n 2,4p got.csv | cut -d, -f3,4 | xargs)" "blue,0 green,0 red,32768"
scan vsp3200/worked-example --set 'afe.registers={one_channel: 1, channel: green}'
same "$(sed -n 2,3p got.csv | xargs)" "0,0,green,32768 0,1,green,32768"

# 250 mV is 256 codes. 134 steps of 0.045 dB are a gain of 2.002, which makes 513, over 64.
scan tlv990-40/worked-example --set timing.pixel_clock=40MHz
same "$(codes got.csv ccd 1)" "577 577 577 577"
