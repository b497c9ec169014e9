#!/usr/bin/env bash
# Every output format and channel count, at its top rate: both engines equal the golden stream, the
# codes are the datasheet's, and a faster clock breaks that mode's rule.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"

cat >s.yaml <<'END'
ideal: true
afe:
  part: vsp5612
  registers: {adc_dat_frm: 1, apg_1: 32, apg_2: 32, apg_3: 32, apg_4: 32}
sensor: {line: {dummy: 4, black: 0, transition: 0, active: 2, trailing: 0}}
scene:
  levels: {ain1: [100mV, 400mV], ain2: [150mV], ain3: [333mV, 10mV], ain4: [499mV]}
run: {lines: 2}
END

while read -r part output channels mhz; do
    mode=(s.yaml --set "afe.part=$part" --set "afe.registers.output=$output"
        --set "afe.registers.ain_ch_sel=$((4 - channels))")
    exits 0 golden "${mode[@]}" --set "timing.pixel_clock=${mhz}MHz" -o golden.csv
    # 131072 codes per volt
    same "$(codes golden.csv ain1 1) $(codes golden.csv ain3 1)" "13107 52429 43647 1311"
    same "$(wc -l <golden.csv)" $((4 * channels + 1))
    for engine in native systemc; do
        exits 0 run "${mode[@]}" --set "timing.pixel_clock=${mhz}MHz" --engine $engine --pixels run.csv
        cmp run.csv golden.csv || fail "$output with $channels channels differs on $engine"
    done
    exits 1 golden "${mode[@]}" --set "timing.pixel_clock=${mhz}1MHz" -o fast.csv
    says "rate_${output/#lvds*/lvds}_${channels}ch"
done <<'END'
vsp5612 lvds_3x7 2 23.33
vsp5612 lvds_3x7 3 23.33
vsp5612 lvds_3x7 4 17.50
vsp5612 lvds_2x8 2 23.33
vsp5612 lvds_2x8 3 23.33
vsp5612 lvds_2x8 4 17.50
vsp5612 cmos_8x2 2 20.00
vsp5612 cmos_8x2 3 13.30
vsp5612 cmos_8x2 4 10.00
vsp5612 cmos_4x4 2 10.00
vsp5612 cmos_4x4 3 6.70
vsp5612 cmos_4x4 4 5.00
vsp5611 lvds_3x7 3 16.66
vsp5611 lvds_2x8 4 12.50
vsp5611 cmos_8x2 2 16.66
vsp5610 lvds_3x7 2 11.66
vsp5610 lvds_2x8 4 8.75
vsp5610 cmos_8x2 3 11.66
vsp5610 cmos_8x2 4 8.75
END
