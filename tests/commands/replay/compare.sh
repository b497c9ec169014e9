#!/usr/bin/env bash
# --compare finds what differs in the recorded outputs, and the parameter that would fit.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/waveform.sh
source "$ROOT/tests/support/waveform.sh"
needs jq

# compares STATUS [ARGUMENT...]: a VSP5000, with the changes on standard input.
compares() {
    vcd >in.vcd
    exits "$1" replay --part vsp5000 in.vcd -o out --compare "${@:2}"
}

first_is() {
    holds out/result.json ".status == \"fail\" and .mismatches > 0 and (.comparison.first | $1)"
}

# chip LATENCY DELAY [EXPRESSION]: 60 pixels, and the bus as an analyser shows it, from the datasheet.
# Pixel n has (n % 5) x 87.5 mV on the even input, which is 256 codes a step over a black of 160. The
# awk expression may change the even `code` of pixel n. Words change DELAY ns after SYSCLK's edges.
chip() {
    idle_clocks && pixels 100 60 0 | grep -v ccdin && echo "0 ccdin_od r1.5"
    awk -v latency="$1" -v delay="$2" '
        function put(time, value, bit, text) {
            for (bit = 11; bit >= 0; bit--) text = text int(value / 2 ^ bit) % 2
            print time, "b", "b" text
        }
        BEGIN {
            put(0, 0)
            for (n = 0; n < 60; n++) {
                print 118 + 50 * n, "ccdin_ev", "r" 1.5 - n % 5 * 0.0875
                print 145 + 50 * n, "ccdin_ev", "r1.5"
                code = 160 + n % 5 * 256
                '"${3:-}"'
                if (n + latency < 60) {
                    put(137 + 50 * (n + latency) + delay, code)
                    put(162 + 50 * (n + latency) + delay, 160)
                }
            }
        }'
}
ideal=(--set ideal=true)

# A word may change from 6 ns (t_oh) to 9 ns (t_od) after its edge.
for delay in 6 9; do
    chip 9 $delay | compares 0 "${ideal[@]}"
    holds out/result.json '.pins.b == "tb.b" and .mismatches == 0 and (.comparison |
        .codes >= 101 and .tolerance == 0 and .first == null and .would_match == [])'
done
chip 9 10 | compares 1 "${ideal[@]}"
first_is '.kind == "timing" and .pin == "b" and .time_ns == 597'
says "output_valid 10 ns would match: --set afe.params.output_valid=10ns"
chip 9 5 | compares 1 "${ideal[@]}"
says "output_hold 5 ns would match"
chip 10 7 | compares 1 "${ideal[@]}"
says "latency 10 would match"
holds out/result.json '.comparison.would_match == [{params: {latency: "10"}, until_ns: null}]'
chip 10 7 | compares 0 "${ideal[@]}" --set afe.params.latency=10
chip 8 12 | compares 1 "${ideal[@]}"
says "output_valid 12 ns and latency 8 would match"
# Each edge of a sampled capture may be one sample off.
chip 9 10 | compares 0 "${ideal[@]}" --sample-rate 1GHz
chip 9 11 | compares 1 "${ideal[@]}" --sample-rate 1GHz

# Codes: exactly, or within the noise and the non-linearity, which come to 9.
chip 9 7 'code += n == 31' | compares 1 "${ideal[@]}"
first_is '.kind == "code" and .channel == "even" and .expected == 416 and .got == 417 and
    .time_ns == 2146'
says "--set ideal=false would match"
chip 9 7 'code += 4 * (n == 31)' | compares 0
holds out/result.json '.comparison.tolerance == 9'
chip 9 7 'code += 16 * (n == 31)' | compares 1
first_is '.got == 432'
says "no parameter was found"
# Channels may differ by 3 % in gain, so each by 1.5 %. Full scale at 1.28 V gives 280 codes a step.
chip 9 7 'code += int(n % 5 * 3.6)' | compares 0
chip 9 7 'code += n % 5 * 24' | compares 1
says "full_scale 1.2" "gain_error 0."
chip 9 7 'code += n % 5 * 24' | compares 1 "${ideal[@]}"
says "full_scale 1.28 V would match"
chip 9 7 'code += 20' | compares 1

# A bus that freezes is blamed from there on, although the fit is over the whole recording.
chip 9 7 'code += int(n % 5 * 3.6); if (n > 30) code = 160' | compares 1
first_is '.time_ns == 2146'

# With no voltage, only the timing is compared. With some bits, those are.
chip 9 7 'code = 77' | grep -v ccdin | compares 0
says "unchecked: the values of"
lacks said "dead bus"
chip 9 7 'code = 160' | grep -v ccdin | compares 0
says "every recorded code is 160"
{ chip 9 7 && printf '%s\n' "0 outenb 0" "1000 outenb 1"; } | compares 0
says "while the model has them off"
chip 9 10 | grep -v ccdin | compares 1
chip 9 7 | sed 's/ b b/ probe b/' >probed
compares 0 --map 'b[9]=probe[9]' --map 'b[8]=probe[8]' <probed
compares 1 --map 'b[9]=probe[8]' --map 'b[8]=probe[9]' <probed
says "is 0bXX"
compares 1 --map 'b=~probe' <probed
compares 2 <probed
says "finds no signal for any of the vsp5000's outputs"
# A whole bus is connected by position, and a bus that has the pin's name by index.
vcd <probed | sed 's/ probe / probe [0:11] /' >in.vcd
exits 0 replay --part vsp5000 in.vcd --compare --map b=probe
sed -i 's/ probe / b /' in.vcd
exits 1 replay --part vsp5000 in.vcd --compare
# A flat scene proves no latency, and a bus that never has a word proves nothing.
chip 10 7 'code = 160' | sed 's/r1\..*/r1.5/' | compares 1
chip 8 7 'code = 160' | sed 's/r1\..*/r1.5/' | compares 0
says "unchecked: the latency"
{ idle_port && word 100 0x0880 && echo 0 b b000000000000; } | compares 1
says "compared nothing"

# read_back VALUE: register 2 holds 0x080. Each bit is valid 30 ns after SCLK's rise.
read_back() {
    idle_port && word 100 0x0880 && word 4000 0x2800 && echo 0 rdo 0
    echo "8000 wrt 0" && echo "10200 wrt 1"
    for bit in {0..9}; do
        printf '%s\n' "$((8100 + 200 * bit)) sclk 1" "$((8200 + 200 * bit)) sclk 0" \
            "$((8120 + 200 * bit)) rdo $(($1 >> (9 - bit) & 1))"
    done
}
read_back 0x080 | compares 0
holds out/result.json '.comparison.read_back_bits == 10'
read_back 0x081 | compares 1
first_is '.kind == "read_back" and .pin == "rdo" and .expected == 0 and .got == 1'
says "in the read-back of register 2, which holds 0x080"

# The rest are our own traces, of a chip with other parameters.
cat >scan.yaml <<'END'
sensor: {line: {dummy: 8, black: 16, active: 40}}
scene: {pattern: ramp}
run: {lines: 1}
END
# traced PART [SETTING...]
traced() {
    local setting options=()
    for setting in "${@:2}"; do options+=(--set "$setting"); done
    "$AFESIM" run scan.yaml --set "afe.part=$1" --trace scan.vcd "${options[@]}" >said 2>&1 ||
        (($? == 1)) || fail "the run did not finish"
}
while IFS='|' read -r part settings words; do
    # shellcheck disable=SC2086  # a list of settings
    traced "$part" $settings
    exits 1 replay --part "$part" scan.vcd --compare
    says "$words would match"
done <<'END'
vsp3200|afe.params.latency=7|latency 7
vsp3210|afe.params.latency=9 seed=5|latency 9
tlv990-40|afe.params.latency=7|latency 7
vsp5612|afe.params.latency=10 seed=5|latency 10
vsp5610|afe.params.latency=6 afe.registers.output=cmos_8x2|latency 6
vsp5010|afe.params.rise_launches=second|rise_launches second
vsp5000|afe.registers.test_enable=1 afe.params.gradation=codes_per_pixel|gradation codes_per_pixel
vsp5000|afe.params.read_delay=45ns|read_delay 45 ns
vsp5612|afe.params.mck_delay=4ns|mck_delay 4 ns
vsp5612|afe.params.lvds_skew=500ps|lvds_skew 500 ps
vsp5612|afe.params.port_delay=30ns|port_delay 30 ns
vsp3200|afe.registers.offset_red=700 afe.params.offset_step=1.2mV|offset_step 1.2 mV
END
traced vsp3200 afe.params.noise=40 afe.registers.offset_red=600
exits 1 replay --part vsp3200 scan.vcd --compare -o out
holds out/result.json '.comparison.would_match[0].params.noise | tonumber | . > 30 and . < 50'

# One low bit that is stuck, or shorted to the next, moves no code by more than the tolerance.
traced vsp5000 sensor.line.active=200
# shellcheck disable=SC2016  # these are awk's fields
for fault in 'bit = 0|stands still' 'bit = substr($1, 11, 1)|follows the bit above it'; do
    awk '$1 == "$var" && $5 == "b" { code = $4 }
        /^b[01]+ / && $2 == code { '"${fault%|*}"'; $1 = substr($1, 1, 11) bit substr($1, 13) } 1' \
        scan.vcd >in.vcd
    exits 1 replay --part vsp5000 in.vcd --compare -o out
    first_is '.kind == "wiring" and .bit == 1'
    says "${fault#*|}"
done

# SDO may float between two reads, but not in one.
sdo_read() {
    vsp561x_writes 100 4=0x30 7=0xFFFFF 0=1 7=0
    printf '%s\n' "0 gpio2 z" "23105 gpio2 $1" "27105 gpio2 z"
}
sdo_read 1 | vcd >in.vcd
exits 0 replay --part vsp5612 in.vcd --compare
sdo_read z | vcd >in.vcd
exits 1 replay --part vsp5612 in.vcd --compare
says "gpio2 is Z where the model has 1, in the read-back of register 7"

# A generator's pins may be skewed as far as the corners allow, unless a corner is named.
traced vsp5612 afe.corner=max
exits 0 replay --part vsp5612 scan.vcd --compare
exits 1 replay --part vsp5612 scan.vcd --compare --set afe.corner=typ
# without PIN CONDITION: the trace, less the changes of that pin for whose number n the condition holds.
without() {
    awk -v pin="$1" '$1 == "$var" && $5 == pin { code = $4 }
        /^[01]/ && substr($0, 2) == code { n++; if ('"$2"') next } 1' scan.vcd >in.vcd
}
for pin in xrs xp1 xsh1; do
    without $pin 'n == 2 || n == 3'
    exits 1 replay --part vsp5612 in.vcd --compare -o out
    first_is ".pin == \"$pin\""
done
# A pulse of 3 ns lies wholly within the leeway, and must still come.
traced vsp5612 timing.pixel_clock=14MHz afe.registers.xcp_rise=4 afe.registers.xcp_fall=6
exits 0 replay --part vsp5612 scan.vcd --compare
without xcp 'n == 40 || n == 41'
exits 1 replay --part vsp5612 in.vcd --compare -o out
first_is '.pin == "xcp" and .kind == "level"'

# A cold start is recognised, unless the user says otherwise. A pipe is read once.
traced vsp5000 run.start=cold
exits 0 replay --part vsp5000 <(cat scan.vcd) --compare
says "seems to start cold"
exits 1 replay --part vsp5000 scan.vcd --compare --set run.start=settled
TMPDIR=absent exits 3 replay --part vsp5000 scan.vcd --compare
says "temporary copy"

# The manual's example.
awk '/^```/ { if (inside) exit; inside = /sh/; next } inside' "$ROOT/docs/compare.md" >example
PATH=$(dirname "$AFESIM"):$PATH bash example >said && fail "the example passed"
says "$(grep 'note: latency' "$ROOT/docs/compare.md")"
