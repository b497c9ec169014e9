#!/usr/bin/env bash
# A fault spoils the picture as it would on a board, and fails the run.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs jq

# Even and odd are 160 + 1024 codes per 350 mV.
cat >dual.yaml <<'END'
ideal: true
afe: {part: vsp5000}
sensor: {line: {active: 4}}
scene: {levels: {even: [350mV, 700mV], odd: [0V, 175mV]}}
timing: {pixel_clock: 25MHz}
run: {lines: 2}
END

# scan STATUS SCENARIO SETTING...
scan() {
    local status=$1 scenario=$2 options=() setting
    shift 2
    for setting in "$@"; do
        options+=(--set "$setting")
    done
    exits "$status" run "$scenario" -o out --pixels got.csv "${options[@]}"
    same "$(jq -r .status out/result.json)" "$( ((status)) && echo fail || echo pass)"
}

broke() {
    same "$(jq -r '[.violations[].rule] | sort | join(" ")' out/result.json)" "$*"
}

scan 0 dual.yaml asic.registers.latency=9
same "$(codes got.csv even)" "1184 2208 1184 2208"

# One clock late loses the first pixel, and ends on a trailing element at half of the last one.
scan 1 dual.yaml asic.registers.latency=10
same "$(codes got.csv even)" "2208 1184 2208 1184"
holds out/result.json '.mismatches == 16 and .violations == [] and .digest != .golden_digest'
holds out/result.json '.first_mismatch | [.line, .pixel, .channel, .expected, .got] == [0, 0, "even", 1184, 2208]'
says "16 of 16 samples differ" "expected 1184, got 2208"

# One clock early begins on a transition element, at 4/5 of the first active one.
scan 1 dual.yaml asic.registers.latency=8
same "$(codes got.csv even)" "979 1184 2208 1184"

scan 1 dual.yaml asic.registers.swap_channels=1
same "$(codes got.csv odd)" "1184 2208 1184 2208"
says "got 1184 as odd"
# It is caught even where both channels carry the same codes.
scan 1 dual.yaml asic.registers.swap_channels=1 'scene.levels=[350mV]'

# A word is valid from 9 ns after its edge to 6 ns after the next, 20 ns on. The capture point is
# in the middle, at 17.5 ns, and the flops need 0.5 ns on each side.
scan 0 dual.yaml timing.shift.capture=-8ns
scan 0 dual.yaml timing.shift.capture=8ns
scan 1 dual.yaml timing.shift.capture=-8.001ns
broke asic_setup
holds out/result.json '.violations[0] | .measured == 0.499 and .limit == 0.5 and .count == 16'
scan 1 dual.yaml timing.shift.capture=8.001ns
broke asic_hold
scan 1 dual.yaml timing.shift.capture=10ns
broke asic_unknown
holds out/result.json '.mismatches >= 15'
garbage=$(cat got.csv)
scan 1 dual.yaml timing.shift.capture=10ns
same "$(cat got.csv)" "$garbage"
scan 1 dual.yaml timing.shift.capture=10ns seed=2
[[ $(cat got.csv) != "$garbage" ]] || fail "the garbage does not follow the seed"
# To expect the rule does not excuse the wrong codes.
scan 1 dual.yaml timing.shift.capture=10ns 'expect.violations=[asic_unknown]'
scan 1 dual.yaml board.delay.b=10ns
broke asic_unknown

# A black window on elements at 175 mV takes 512 codes from all, and the capture is faithful.
scan 1 dual.yaml sensor.line.active=64 'scene.levels=[175mV]' 'timing.windows.clpob=[80, 120]'
same "$(codes got.csv even | cut -d' ' -f1-2)" "160 160"
holds out/result.json '.mismatches == 0 and [.violations[].rule] == ["black_on_active"]
    and .analog_error.codes == 512'
says "analog error of 512 codes"
scan 0 dual.yaml sensor.line.active=64 'scene.levels=[175mV]' 'timing.windows.clpob=[80, 120]' expect.max_error=512
scan 1 dual.yaml sensor.line.active=64 'scene.levels=[175mV]' 'timing.windows.clpob=[80, 120]' expect.max_error=511
# So does a window on the transition elements, one that never opens, and a cold start.
scan 1 dual.yaml 'timing.windows.clpob=[60, 68]'
scan 1 dual.yaml 'timing.windows.clpob=[20, 20]'
scan 1 dual.yaml run.start=cold
holds out/result.json '.mismatches == 0 and .analog_error.codes > 100'

# A gate that never opens gives a black page, which the sensor truly holds.
scan 1 dual.yaml 'timing.windows.sh=[-10, -10]'
broke sensor_lines
exits 1 golden dual.yaml --set 'timing.windows.sh=[-10, -10]' --set run.lines=6 -o shut.raw
says sensor_lines "broke 6 times"
for gate in sh v1 v2; do
    scan 1 "$ROOT/scenarios/tlv990-40/worked-example.yaml" "timing.windows.$gate=[-10, -10]"
    broke sensor_lines sensor_v_order
done

# A gate that opens after the line brings each line a row late, on either path.
for path in "" --pin-level; do
    exits 1 golden dual.yaml --set 'timing.windows.sh=[84, 86]' -o late.raw $path
    says sensor_lines
done

# A sensor that is too slow for the pixel rate is legal, and wrong.
scan 1 dual.yaml sensor.ideal=false sensor.settling=10ns
holds out/result.json '.mismatches == 0 and .violations == []'

# SHD trails SHP by 10 ns at this rate.
scan 0 dual.yaml timing.shift.shd=-2ns
scan 1 dual.yaml timing.shift.shd=-2.001ns
broke t_pd
says "t_pd" "7.999 ns is 1 ps under the minimum of 8 ns"
exits 1 golden dual.yaml -o golden.csv --set timing.shift.shd=-2.001ns
scan 0 dual.yaml timing.shift.shd=-2.001ns 'expect.violations=[t_pd]'
scan 1 dual.yaml 'expect.violations=[t_pd]'
says "never broke"

# The ASIC's own blocks.
scan 1 dual.yaml asic.registers.phi2_mode=off
same "$(codes got.csv even)" "160 160 160 160"
scan 1 dual.yaml asic.registers.port_step=1
holds out/result.json '.violations | any(.rule == "serial_t_ckp")'
scan 1 dual.yaml asic.registers.line_samples=7
broke asic_marker
scan 1 dual.yaml asic.registers.rows=3
broke asic_marker
scan 1 dual.yaml asic.registers.rows=1
holds out/result.json '.samples == 8 and .mismatches == 8 and .first_mismatch.got == null'
scan 1 dual.yaml asic.stall=90% sensor.line.active=400 scene.pattern=ramp
holds out/result.json '.violations | any(.rule == "asic_overflow")'
# The 64 samples that the FIFO holds by then stay whole.
holds out/result.json '.first_mismatch.pixel >= 32'
scan 1 dual.yaml asic.stall=100%
holds out/result.json '.timed_out and .samples == 0'
says timeout
scan 1 dual.yaml board.delay.rdo=160ns
broke serial_readback

scan 1 dual.yaml afe.registers.standby=1 'expect.violations=[asic_unknown]'
holds out/result.json '.unknown == 16 and .compared == 0'
says "nothing was compared"
exits 1 golden "$ROOT/scenarios/vsp5000/standby.yaml" -o golden.csv --set expect=null
says "codes are unknown"

# 500 mV is 0x8000, 250 mV is 0x4000.
colour=$ROOT/scenarios/vsp3200/worked-example.yaml
levels='scene.levels={red: [500mV], green: [250mV]}'
scan 1 "$colour" "$levels" afe.part=vsp3210 asic.registers.swap_bytes=1
same "$(sed -n 2,3p got.csv | cut -d, -f3,4 | xargs)" "red,128 green,64"
scan 1 "$colour" "$levels" asic.registers.swap_channels=1
same "$(sed -n 2,4p got.csv | cut -d, -f3,4 | xargs)" "blue,32768 green,16384 red,0"

scan 1 "$ROOT/scenarios/tlv990-40/worked-example.yaml" asic.registers.serial_idle=1
holds out/result.json '.violations | any(.rule == "serial_idle") and any(.rule == "serial_registers")'
scan 1 "$colour" asic.registers.serial_idle=1
holds out/result.json '.mismatches > 0 and (.violations | any(.rule == "serial_t_ds"))'
