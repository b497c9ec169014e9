#!/usr/bin/env bash
# A sampled capture breaks a rule for every true position of its edges, for none, or is undecided.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/waveform.sh
source "$ROOT/tests/support/waveform.sh"
needs jq

# replays VERDICT PART RATE [ARGUMENT...]: of the changes on standard input.
replays() {
    local status=1
    [[ $1 != pass ]] || status=0
    vcd >in.vcd
    exits $status replay --part "$2" in.vcd -o out --sample-rate "$3" "${@:4}"
    holds out/result.json ".status == \"$1\""
}

# lists BROKEN UNDECIDED
lists() {
    same "$(jq -r '[.violations, .undecided] | map([.[].rule] | sort | join(" ")) | join("|")' \
        out/result.json)" "$1|$2"
}

# shd_of WIDTH: at 10 MHz, where all else has room. The datasheet asks for 6 ns.
shd_of() {
    pulses sysclk 0 100 76 126 30 && pulses shp 1 100 0 20 30 && pulses shd 1 100 50 $((50 + $1)) 30
}
shd_of 8 | replays pass vsp5000 500MHz
shd_of 6 | replays undecided vsp5000 500MHz
lists "" t_wd
says "UNDECIDED" "? t_wd"
holds out/result.json '.failures == [] and .sample_rate_hz == 5e8 and (.undecided[0] |
    .count == 30 and .measured == 6 and .limit == 6 and .first_time_ns == 10056)'
shd_of 4 | replays fail vsp5000 500MHz
lists t_wd ""
shd_of 6 | replays pass vsp5000 exact
shd_of 6 | replays undecided vsp5000 500MHz --set 'expect.violations=[t_wd]'
shd_of 4 | replays pass vsp5000 500MHz --set 'expect.violations=[t_wd]'
# A broken rule outweighs an undecided one, and one broken case all of that rule's others.
{ shd_of 6 && printf '%s\n' "5000 shp 0" "5002 shp 1"; } | replays fail vsp5000 500MHz
lists t_wp t_wd
{ shd_of 6 && printf '%s\n' "5000 shd 0" "5002 shd 1"; } | replays fail vsp5000 500MHz
lists t_wd ""

# sampled PICOSECONDS [PHASE]: moves each edge to the analyser's next sample. The times are in ps
# afterwards, so replay needs --timescale 1ps.
sampled() {
    awk -v step="$1" -v phase="${2:-0}" '$1 { $1 = (int(($1 * 1000 + phase) / step) + 1) * step } 1' CONVFMT=%.0f
}

# A legal 30 MHz is 333 ps over t_ckp. The rate that is offered then decides it.
at_30_mhz() {
    awk 'BEGIN { print "0 shp 1\n0 shd 1\n0 sysclk 0"
        for (t = 1000; t < 4000; t += 100 / 3)
            printf "%f shp 0\n%f shp 1\n%f shd 0\n%f shd 1\n%f sysclk 1\n%f sysclk 0\n",
                t, t + 7.6, t + 16.7, t + 24.3, t + 25, t + 25 + 50 / 3 }'
}
at_30_mhz | sampled 2000 | replays undecided vsp5000 500MHz --timescale 1ps
holds out/result.json '.undecided[] | select(.rule == "t_ckp") | .measured == 32 and
    .deciding_rate_hz >= 5.5e9 and .deciding_rate_hz <= 7e9'
at_30_mhz | sampled 160 | replays pass vsp5000 6.25GHz --timescale 1ps
at_30_mhz | sampled 2000 | vcd >in.vcd
exits 1 replay --part vsp5000 in.vcd --timescale 1ps
says "grid of 2 ns" "--sample-rate 500MHz"
at_30_mhz | sampled 1000 | vcd >in.vcd
exits 0 replay --part vsp5000 in.vcd --timescale 1ps --set 'afe.params.t_adc=15ns'
lacks said "--sample-rate"
at_30_mhz | sampled 2000 | replays fail vsp5000 5GHz --timescale 1ps
says "coarser than the sample rate"
# At 24 MHz, a file in nanoseconds has no exact grid.
{ idle_port && word 100 0x0880; } | sampled 41666.667 | awk '{ $1 = int($1 / 1000 + 0.5) } 1' >rounded
vcd <rounded >in.vcd
exits 0 replay --part vsp5000 in.vcd
says "--sample-rate 24MHz"
replays pass vsp5000 24MHz <rounded
says "known to 42.667 ns"

# Legal clocks never fail, at any rate or phase, although pulses then fall between samples. The same
# with a sampling pulse that is too short never pass.
legal() {
    case $1 in
    vsp5000) pulses sysclk 0 47 37 60 90 && pulses shp 1 47 0 12 90 && pulses shd 1 47 $((25 + $2)) 37 90 ;;
    tlv990-40) pulses adcclk 0 47 47 71 90 && pulses sr 1 47 8 20 90 && pulses sv 1 47 $((30 + $2)) 42 90 ;;
    vsp3200)
        pulses adcck 0 151 151 226 90 && pulses ck1 0 151 45 70 90 && pulses ck2 0 151 $((94 + $2)) 120 90
        ;;
    esac
}
for part in vsp5000 tlv990-40 vsp3200; do
    options=()
    [[ $part != vsp3200 ]] || options=(--set afe.registers.one_channel=1)
    for step in 1000 4000 10000 20000; do
        for phase in 0 700 3100; do
            for fault in 0 7; do
                legal $part $fault | sampled $step $phase | vcd >in.vcd
                "$AFESIM" replay --part $part in.vcd -o out --timescale 1ps "${options[@]}" \
                    --sample-rate $((1000000 / step))MHz >said || true
                holds out/result.json ".status != \"error\" and
                    .status != (if $fault > 0 then \"pass\" else \"fail\" end)"
            done
        done
    done
done
# A dead clock and a skipped pulse still fail where every pulse takes several samples.
shd_of 20 | grep -v '^[1-9].* shd' | replays fail vsp5000 500MHz
shd_of 20 | grep -v '^115[57]0 shd' | replays fail vsp5000 500MHz

# A pulse of 6 ns may hide between samples 10 ns apart, and a whole pixel between those of 25 ns.
shd_of 20 | grep -v '^[1-9].* shd' | replays undecided vsp5000 100MHz
slow() {
    shd_of 20 | grep -v '^115[57]0 shd' | awk '{ $1 *= 10 } 1'
}
slow | replays fail vsp5000 50MHz
slow | replays undecided vsp5000 40MHz
{ idle_clocks && serial_word vsp5000 100 0x0880; } | replays pass vsp5000 100MHz
says "sysclk shows no pulse at this sample rate"

# Two edges in one sample. SYSCLK's rise may have come just before SHP's end, which is legal.
{ pulses sysclk 0 100 20 70 30 && pulses shp 1 100 0 20 30 && pulses shd 1 100 50 70 30; } |
    replays undecided vsp5000 500MHz
holds out/result.json 'any(.undecided[]; .rule == "t_inhibit") and .violations == []'
# Data that changes with the clock breaks its setup or its hold time.
{ idle_port && word 100 0x0880 | awk '$2 == "sdi" { $1 += 100 } 1'; } | replays fail vsp5000 500MHz
# CK2 may fall just before ADCCK rises, or just after.
{ pulses adcck 0 200 200 300 30 && pulses ck1 0 200 55 80 30 && pulses ck2 0 200 100 200 30; } |
    replays undecided vsp3200 500MHz --set afe.registers.one_channel=1
holds out/result.json 'any(.undecided[]; .rule == "ck2_phase")'

# The TLV990-40's bias rule applies above 30 MHz, and 34 ns may be on either side of that.
biased() {
    pulses adcclk 0 "$1" "$1" $(($1 + 15)) 30 && serial_word tlv990-40 100 0x0410
}
biased 36 | replays pass tlv990-40 500MHz
biased 34 | replays undecided tlv990-40 500MHz
lists "" bias
biased 30 | replays fail tlv990-40 500MHz
holds out/result.json 'any(.violations[]; .rule == "bias")'

# A VSP561x's DLL stays locked to a clock that only seems uneven. Two samples of 2 ns in a period of
# 51 ns are more than the 3.5 % of spread that it allows.
master() {
    pulses mclk 0 "$1" 0 25 300 | sampled 2000
}
options=(--timescale 1ps --set 'afe.registers={ain_ch_sel: 2, shp_a_rise: 8, shp_a_fall: 16,
    shd_a_rise: 32, shd_a_fall: 40, shp_b_rise: 8, shp_b_fall: 16, shd_b_rise: 32, shd_b_fall: 40}')
master 51 | replays undecided vsp5612 500MHz "${options[@]}"
lists "" spread_depth
holds out/result.json '.samples > 550'
master 501 | replays pass vsp5612 500MHz "${options[@]}"

exits 2 replay --part vsp5000 in.vcd --sample-rate 5ns
says "--sample-rate 5ns: expected a"
