#!/usr/bin/env bash
# How `extends`, `--set` and `--seed` combine.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

mkdir -p base here
printf 'P2 2 1 4 1 2\n' >base/page.pgm
cat >base/base.yaml <<'END'
ideal: true
afe: {part: vsp5000, registers: {gain_even: 128, gain_odd: 32}}
scene: {image: page.pgm, white: 1.4V}
END
cat >here/scan.yaml <<'END'
extends: ../base/base.yaml
afe: {registers: {gain_odd: 64}}
END

# first_pixel OPTION...: its even and odd codes.
first_pixel() {
    exits 0 golden here/scan.yaml -o got.csv "$@"
    sed -n 2,3p got.csv | cut -d, -f4 | xargs
}

# The image is found beside the file that names it. Its columns are 350 mV and 700 mV.
same "$(first_pixel)" "2208 2208"
same "$(first_pixel --set afe.registers.gain_odd=0x10)" "2208 672"
same "$(first_pixel --set afe.registers.gain_even=null)" "1184 2208"
same "$(first_pixel --set AFE.Registers.Gain_Odd=16 --set afe.registers.gain_odd=32)" "2208 1184"
same "$(first_pixel --set 'scene.levels=[175mV]' --set scene.levels.0=0V)" "160 160"
same "$(first_pixel --set 'events=[{line: 0, write: {gain_even: 64}}]')" "1184 2208"

noisy() {
    exits 0 golden here/scan.yaml -o got.raw --set ideal=false --set sensor.line.active=32 "$@"
    cksum <got.raw
}
same "$(noisy --seed 7)" "$(noisy --set seed=7)"
[[ $(noisy --seed 7) != "$(noisy --seed 8)" ]] || fail "the seed changes nothing"

exits 0 check here/scan.yaml --set sensor.prnu=5% --set 'timing.pulses.shp=[8.01ns, 16ns]'
says "prnu has no effect" "8.01ns becomes 8 ns"
