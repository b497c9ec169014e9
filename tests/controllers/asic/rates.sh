#!/usr/bin/env bash
# Planned timing is legal, and the ASIC makes it exactly, at periods on and off its 50 ps grid.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"

for case in \
    'vsp5000 500kHz 1.234567MHz 17.77MHz 29.9MHz 30.29MHz 30.30303MHz' \
    'vsp5010 10MHz 31.1MHz 31.22MHz 31.24MHz' \
    'vsp3200 100kHz 1.11111MHz 2.6MHz 2.6666MHz' \
    'vsp3210 777kHz 2.6666MHz' \
    'tlv990-40 100kHz 13.5MHz 27MHz 39.9MHz 39.99MHz'; do
    read -r part rates <<<"$case"
    for rate in $rates; do
        cat >scan.yaml <<END
afe: {part: $part}
sensor: {line: {active: 8}}
scene: {levels: [600mV, 900mV, 0V]}
timing: {pixel_clock: $rate}
run: {lines: 2}
END
        exits 0 run scan.yaml
    done
done

# One picosecond under the shortest period.
exits 1 run "$ROOT/scenarios/vsp5000/worked-example.yaml" --set timing.pixel_clock=30.3039MHz
says t_ckp "32.999 ns"

# Wherever one pulse is placed, the others follow.
for lead in -5 0 7 14 21 28 33; do
    for pulse in shp shd rs; do
        exits 0 run "$ROOT/scenarios/vsp5000/top-rate.yaml" --set run.lines=1 --set sensor.line.active=8 \
            --set "timing.pulses.$pulse=[${lead}ns, $((lead + 7))ns]"
    done
done

# A real sensor's own rules are checked through the whole path.
exits 1 run "$ROOT/scenarios/vsp5000/tcd2905d.yaml" --set run.lines=1 --set timing.pixel_clock=11MHz
says sensor_period

# The OB loop corrects half of its error per clock at 50 kHz, and learns of it 9 clocks late. So it
# swings, unless its capacitor is larger.
slow=("$ROOT/scenarios/vsp5000/top-rate.yaml" --set run.lines=2 --set timing.pixel_clock=50kHz)
exits 1 run "${slow[@]}"
says "analog error of"
exits 0 run "${slow[@]}" --set board.ob_capacitor=10uF
