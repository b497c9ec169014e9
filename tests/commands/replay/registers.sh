#!/usr/bin/env bash
# Register values are judged with no line and no clock, and absent inputs follow the mode.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/waveform.sh
source "$ROOT/tests/support/waveform.sh"
needs jq

# breaks PART RULES [ARGUMENT...]: the changes on standard input break just these, or with "" none.
breaks() {
    vcd >in.vcd
    exits $((${#2} > 0)) replay --part "$1" in.vcd -o out --set ideal=true "${@:3}"
    same "$(jq -r '[.violations[].rule] | sort | join(" ")' out/result.json)" "$2"
}

# The VSP561x's port alone, with the addresses of its page. Each wrong value has its legal neighbour.
while IFS='|' read -r rules writes; do
    # shellcheck disable=SC2086  # a list of writes
    vsp561x_writes 100 $writes | breaks vsp5612 "$rules"
done <<'END'
tap_range|91=0x0330
|91=0x032F
tap_range|91=0x0330 91=0x032F
tap_range|88=1 92=0x0318
|88=1 92=0x0317
|92=0x0318
reserved_value|4=0x08
reserved_value|4=0x08 4=0x04
reserved_value|2=3
|2=2
toggle_order|7=100 120=2 121=50 122=50
|7=100 120=2 121=50 122=51
|120=2 122=51 121=60 122=70 7=100
toggle_range|7=50 120=2 121=50
|7=51 120=2 121=50
|120=2 121=50
sample_overlap|32=0x2108 33=0x2820
|32=0x2008 33=0x2820
sample_missing|33=0x2020
line_clamp_sh|16=1 18=1
unclamped_cds|16=2
|16=2 18=1
ref_direction|16=8
|16=8 19=4
cmos_clock|2=0x20
|2=0x20 4=1
t_line|3=1 7=1
|3=1 7=2
|3=1
END

# Amid a line, at 20 MHz: one tap is 1.04 ns, and XRS must be high for 2 ns.
taps='shp_a_rise: 8, shp_a_fall: 16, shd_a_rise: 32, shd_a_fall: 40, shp_b_rise: 8, shp_b_fall: 16,
    shd_b_rise: 32, shd_b_fall: 40'
amid_line() {
    { pulses mclk 0 50 0 25 600 && pulses xlsync 0 0 525 725 1 && vsp561x_writes 12000 "${@:2}"; } |
        breaks vsp5612 "$1" --set "afe.registers={$taps, lint: 1000, en_out: 1, ain_ch_sel: 2}"
}
amid_line t_w_rs 91=0x0100 91=0x0A00
amid_line "" 91=0x0200 91=0x0A00
# SHP moves onto SHD and back; or SHD follows it, which completes the move.
amid_line sample_overlap 32=0x2418 32=0x1008
amid_line "" 32=0x2418 33=0x2E28

# Preloaded values, beside a write to another register.
while IFS='|' read -r part word rules fields; do
    serial_word "$part" 100 "$word" | breaks "$part" "$rules" --set "afe.registers={$fields}"
done <<'END'
tlv990-40|0x0810|pga_range|pga: 768
tlv990-40|0x0810||pga: 767
tlv990-40|0x0810|wt_range|wt: 9
tlv990-40|0x0810||wt: 8
vsp3200|0x1010|channel_select|one_channel: 1, channel: 3
vsp3200|0x1010||one_channel: 1, channel: 2
vsp5010|0x0880|dlyedge_order|dlyedge1: 15, dlyedge2: 0
vsp5010|0x0880||dlyedge1: 8, dlyedge2: 0
vsp5610|0x1400009|tap_range|xrs_rise: 48
vsp5610|0x1400009|toggle_order|xsh1_tgl_en: 1, xsh1_t0: 9, xsh1_t1: 8, lint: 49
vsp5610|0x1400009||lint: 49, xlsync_sel: 1
END

# A cold chip keeps what was written before its first clock edge. The signal is 204 codes, a coarse
# step 4 codes at 0 dB, and the two DACs are left at -10 and -100.
{
    time=100
    for word in 0x0060 0x110A 0x1564 0x0000; do
        serial_word tlv990-40 $time $word
        time=$((time + 3600))
    done
    {
        pulses adcclk 0 50 50 75 20 && pulses sr 1 50 8 20 20 && pulses sv 1 50 30 42 20
        pulses ccdin 0 50 28 52 20 | sed 's/ 0$/ r1.2/; s/ 1$/ r1.00078125/'
    } | awk '$1 { $1 += 5000 } 1'
} | breaks tlv990-40 "" --set run.start=cold
holds out/result.json '.codes.ccd | .min == 64 and .max == 64'

# An absent input is a zero signal after a write has changed the mode or the clamp level. On the
# VSP561x, that is code 0 in offset binary; on a VSP3200, with its offset at 512 + 64, it is 62.5 mV.
for writes in "18=0x11 16=0x06" "18=0x01 16=0x03" "18=0x11 19=0x04 16=0x0A" "18=0x11 19=0x02 16=0x06"; do
    # shellcheck disable=SC2086  # a list of writes
    { vsp561x_writes 100 $writes && pulses mclk 0 100 20000 20050 30; } |
        breaks vsp5612 "" --set "afe.registers={$taps, adc_dat_frm: 1}"
    holds out/result.json '.codes.ain1.max == 0'
done
while read -r word code; do
    {
        serial_word vsp3200 100 "$word"
        pulses adcck 0 150 150 225 20 && pulses ck1 0 150 45 70 20 && pulses ck2 0 150 90 120 20
    } | breaks vsp3200 "" --set afe.registers.offset_red=576
    holds out/result.json ".codes.red | .min == $code and .max == $code"
done <<'END'
0x009 2048
0x00B 1365
0x00D 2048
END
says "no signal drives vref"
{ serial_word tlv990-40 100 0x2827 && pulses adcclk 0 50 50 75 20 && pulses sv 1 50 30 42 20; } |
    breaks tlv990-40 "" --map sr=none --set run.start=cold
holds out/result.json '.codes.ccd.max == 0'
says "no signal drives videoin"
