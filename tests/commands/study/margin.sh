#!/usr/bin/env bash
# The margins that the search finds are those that follow from each datasheet.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq

cat >base.yaml <<'EOF'
ideal: true
sensor: {line: {dummy: 8, black: 8, transition: 0, active: 8, trailing: 0}}
scene: {levels: [900mV, 100mV, 400mV]}
run: {lines: 1}
EOF

# scenario PART TIMING
scenario() {
    printf 'extends: base.yaml\nafe: {part: %s}\ntiming: {%s}\n' "$1" "$2" >s.yaml
}

# window PULSE EARLY LIMIT LATE LIMIT
window() {
    same "$(jq -r ".margins.$1 | \"\(.early_ns) \(.early_limit) \(.late_ns) \(.late_limit)\"" \
        out/result.json)" "${*:2}"
}

# SHP and SHD are 9 and 11 ns apart, and must be 8. SYSCLK rises 13 ns after SHP, and must be 10.
# A word is valid from 9 ns to 20 + 6, and the ASIC needs 0.5 ns on each side of the middle.
scenario vsp5000 'pixel_clock: 25MHz, pulses: {shp: [0, 10ns], shd: [19ns, 29ns], sysclk: [23ns, 43ns]}'
exits 0 margin s.yaml -o out --only sysclk,shp,shd,capture
window shp 3 t_dp 1 t_pd
window shd 1 t_pd 3 t_dp
window sysclk 3 t_inhibit 8 asic_setup
window capture 8 asic_setup 8 asic_hold
holds out/result.json '.status == "pass" and .samples == 16 and (.margins | length) == 4'

# A margin counts from where the scenario has the pulse, and from the pin.
exits 0 margin s.yaml -o out --only shd --set timing.shift.shd=0.52ns --set board.delay.shd=1ns
window shd 2.5 t_pd 1.45 t_dp

# One step of output delay holds for 9 ns and is valid by 12, or by 13 at max: the middle is 21.
exits 0 margin s.yaml -o out --only shp,shd,capture --corners --set afe.registers.output_delay=1 \
    --set board.delay.b=2ns
window capture 5.5 asic_setup 9.5 asic_hold
holds out/result.json '.margins.capture | .early_corner == "max" and .corners.typ.early_ns == 6.5'
says "asic_setup at max"

# Once SHP has taken up the 1 ns that would centre the pair, SHD must stay.
holds out/result.json '.centred_shift_ns == {shp: -1, shd: 0, capture: 2}'
{ echo 'extends: s.yaml' && sed -n '/^timing:/,/^$/p' said; } >centred.yaml
exits 0 margin centred.yaml -o out --only shd,capture --set afe.corner=max \
    --set afe.registers.output_delay=1 --set board.delay.b=2ns
window shd 2 t_pd 2 t_dp
window capture 7.5 asic_setup 7.5 asic_hold

# The VSP5010's words are valid from 13 ns to 20 + 10.
exits 0 margin s.yaml -o out --only capture --set afe.part=vsp5010 --set asic.setup=2ns
window capture 6.5 asic_setup 8 asic_hold

# At 1 MHz, t_inhibit forbids a stretch of 10 ns that is far shorter than a stride, and all passes
# again beyond it. SYSCLK meets SHP's end after 70 ns.
scenario vsp5000 'pixel_clock: 1MHz, pulses: {shp: [0, 250ns], shd: [500ns, 750ns], sysclk: [180ns, 680ns]}'
exits 0 run s.yaml --set expect.max_error=100% --set timing.shift.sysclk=90ns
exits 0 margin s.yaml -o out --only sysclk --set expect.max_error=100%
holds out/result.json '.margins.sysclk | .late_ns == 69.95 and .late_limit == "t_inhibit"'

# CK2 rises 30 ns after CK1 falls, and must wait 15. It falls 50 ns before ADCCK rises, and needs 40.
for part in vsp3200 vsp3210; do
    scenario $part 'pixel_clock: 2MHz, pulses: {ck1: [250ns, 360ns], ck2: [390ns, 450ns], adcck: [500ns, 583ns]}'
    exits 0 margin s.yaml -o out --only ck2
    window ck2 15 t_ck1ck2_3 10 t_cnv_3
done

# SV begins 5 ns after ADCCLK falls, and needs 3. It ends 3 ns before the rise, and may end 1 after.
scenario tlv990-40 'pixel_clock: 25MHz, pulses: {sr: [0, 10ns], sv: [20ns, 32ns], adcclk: [35ns, 55ns]}'
exits 0 margin s.yaml -o out --only sv --set expect.max_error=100%
window sv 2 t_adc_sv 4 t_sv_adc

# XLSYNC changes half a period from MCLK's rise, and needs 10 ns. A bit lasts 100 / 4 / 7 = 3.57 ns,
# less 0.2 of skew and 0.5 for the ASIC on each side. SHD moves in 48ths of the period.
for part in vsp5610 vsp5611 vsp5612; do
    scenario $part 'pixel_clock: 8MHz'
    exits 0 margin s.yaml -o out --only mclk
    window mclk 52.5 t_xls_s 52.5 t_xls_h
done
scenario vsp5612 'pixel_clock: 10MHz'
exits 0 margin s.yaml -o out --only shd,capture
window capture 1.05 asic_setup 1.05 asic_hold
holds out/result.json '.margins.shd.step_ns * 48 - 100 | fabs < 1e-6'
late=$(jq '.margins.shd.late_ns' out/result.json)
exits 0 run s.yaml --set "timing.shift.shd=${late}ns"
exits 1 run s.yaml --set "timing.shift.shd=$(jq -n "$late + 2.083")ns"

# The data level has 16 ns to settle, with a time constant of 2 ns. From line 5 on, 100 mV is 1170
# codes, and 40.5 of them are left after 2 ln(1170 / 40.5) = 6.73 ns. The first lines, at a quarter
# of that gain, would allow 2.77 ns more.
scenario vsp5000 'pixel_clock: 25MHz'
exits 0 margin s.yaml -o out --only phi1 --set sensor.ideal=false --set sensor.settling=2ns \
    --set sensor.prnu=0 --set sensor.feedthrough=0 --set 'scene.levels=[100mV]' --set run.lines=6 \
    --set 'events=[{line: 5, write: {gain_even: 256}}]' --set sensor.phase_overlap=20ns
holds out/result.json '.margins.phi1 | .late_limit == "analog_error" and (.late_ns - 9.27 | fabs) < 0.11'

exits 1 margin s.yaml -o out --set timing.shift.shd=3ns
says "fails unmoved" t_dp
holds out/result.json '.status == "fail" and .margins == null'
exits 1 margin s.yaml -o out --corners --set afe.registers.output_delay=1 --set timing.shift.capture=-8ns
says "at max, asic_setup"
holds out/result.json '.status == "fail" and .margins == null'

exits 2 margin s.yaml -o out --only shx
says "unknown pulse 'shx'" "shp, shd"
holds out/result.json '.status == "error" and (.error | contains("shx"))'
exits 2 margin s.yaml -o out --set timing.shift.shx=1ns
exits 2 margin s.yaml
exits 2 margin <(cat s.yaml) -o out
says "plain file"

# A run without a verdict ends the study, and the old result with it.
exits 3 margin s.yaml -o out --timeout 1ms --set run.lines=100000
says "time limit"
holds out/result.json '.status == "error" and (.error | contains("time limit"))'
