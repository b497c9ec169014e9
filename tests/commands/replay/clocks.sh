#!/usr/bin/env bash
# A pixel clock that is dead, dies, runs slow or skips fails in every mode, and a pause does not.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/waveform.sh
source "$ROOT/tests/support/waveform.sh"
needs jq

# scan CONVERSION REFERENCE DATA: 120 pixels in the present mode, after a register write. Each
# argument is an awk condition on a pixel's number n, which says whether that clock pulses in it.
scan() {
    local reference=$2
    [[ $mode == *cds ]] || reference=${unused:-0}
    case $part in
    vsp50*)
        serial_word "$part" 100 0x0880
        pulses sysclk 0 50 37 62 120 "$1"
        pulses shp 1 50 0 12 120 "$reference"
        pulses shd 1 50 25 37 120 "$3"
        ;;
    tlv990*)
        serial_word "$part" 100 0x0410
        pulses adcclk 0 50 50 75 120 "$1"
        pulses sr 1 50 8 20 120 "$reference"
        pulses sv 1 50 30 42 120 "$3"
        ;;
    *)
        serial_word "$part" 100 0x1010
        if [[ $mode == one* ]]; then
            pulses adcck 0 150 0 75 120 "$1"
            pulses ck1 0 150 45 70 120 "$reference"
            pulses ck2 0 150 90 120 120 "$3"
        else
            for lead in 450 600 750; do pulses adcck 0 450 $lead $((lead + 75)) 120 "$1"; done
            pulses ck1 0 450 315 340 120 "$reference"
            pulses ck2 0 450 360 400 120 "$3"
        fi
        ;;
    esac
}

# replays STATUS [ARGUMENT...]: of the changes on standard input.
replays() {
    vcd >in.vcd
    exits "$1" replay --part "$part" in.vcd -o out "${options[@]}" "${@:2}"
}

# A VSP32x0 has a rule of its own for a missing CK1, and S/H mode one that ties SHD to SYSCLK.
fails() {
    replays 1
    holds out/result.json 'any(.violations[].rule; test("^sample_(lost|missing)$|^ck1_missing$|^t_ds$"))'
}

lines='n % 40 < 28'
while read -r part mode settings; do
    read -ra options <<<"$settings"
    scan 1 1 1 | replays 0
    holds out/result.json '.samples >= 100'
    for fault in 0 'n < 60' 'n % 2' 'n % 8 == 0' 'n != 60' 'n != 1' '(n < 60 || n > 62)'; do
        scan "$fault" 1 1 | fails
        [[ $mode != *cds ]] || scan 1 "$fault" 1 | fails
        scan 1 1 "$fault" | fails
    done
    scan 1 'n % 2' 'n % 2' | fails

    # All clocks pause, or the sampling clocks alone, or all stand still.
    scan 1 "$lines" "$lines" | replays 0
    if [[ $part != vsp5010 ]]; then # its SYSCLK has a longest period
        scan "$lines" "$lines" "$lines" | replays 0
        scan "n % 40 < 30" "$lines" "$lines" | replays 0
    fi
    scan 1 'n > 30 && n < 90' 'n > 30 && n < 90' | replays 0
    scan 0 0 0 | replays 0
    says "only the register port was checked"
done <<'END'
vsp5000 cds
vsp5010 cds
vsp5000 held --map cds_sel=low
tlv990-40 cds
tlv990-40 video --set afe.registers.inm=1
vsp3200 three_cds
vsp3210 three_cds --set afe.registers.demux=1
vsp3200 three_cis --set afe.registers.cis=1
vsp3200 one_cds --set afe.registers.one_channel=1
vsp3210 one_cis --set afe.registers.demux=1 --set afe.registers.one_channel=1 --set afe.registers.cis=1
END

part=vsp5000 mode=cds options=()
scan 1 1 0 | replays 1
says "shd never pulses" "--map shp=none --map shd=none"
holds out/result.json '.violations[0] | .rule == "sample_missing" and .subject == "shd"'
scan 1 1 0 | replays 0 --map shp=none --map shd=none
scan 1 1 0 | replays 0 --set 'expect.violations=[sample_missing]'
scan 1 0 0 | replays 1
says "shp never pulses" "shd never pulses"
scan 1 1 1 | replays 1 --map shp=none
says "set for CDS"
# One edge, as a pin comes out of reset, is no pulse.
{ scan 1 0 0 | sed 's/^0 sh\(.\) 1/0 sh\1 0/' && printf '%s\n' "10012 shp 1" "10037 shd 1"; } | replays 1
# A test pattern needs the conversion clock alone.
scan 1 0 0 | replays 0 --set afe.registers.test_enable=1
scan 'n < 60' 1 1 | replays 1 --set afe.registers.test_enable=1

# Clocks that stop together may differ by two pulses, and the last three pixels may go unconverted.
scan 1 'n < 118' 1 | replays 0
scan 1 'n < 116' 1 | replays 1
says "shp stops for good"
scan 'n < 118' 1 1 | replays 0
scan 'n < 116' 1 1 | replays 1
says "sysclk stops for good"
# Standby ends the scan, and does not hide a clock that died before it.
{ scan 1 1 1 && serial_word vsp5000 17000 0x0401; } | replays 0
{ scan 1 1 'n < 60' && serial_word vsp5000 17000 0x0401; } | replays 1

# A gap of four pixels is a skip, and one of five a pause.
scan 1 '(n < 60 || n > 63)' '(n < 60 || n > 63)' | replays 1
scan 1 '(n < 60 || n > 64)' '(n < 60 || n > 64)' | replays 0
scan 1 '(n < 20 || n > 29) && (n < 50 || n > 59) && (n < 90 || n > 99)' \
    '(n < 20 || n > 29) && (n < 50 || n > 59) && (n < 90 || n > 99)' | replays 0
says "have from 20 to 30 pixels"

# One clock may rest alone after every line, but not once, nor where the other pauses are plain.
for part in vsp5000 tlv990-40; do
    scan "$lines" 1 1 | replays 0
    says "taken as a pause between lines"
    scan 1 1 "$lines" | replays 0
    scan 1 "$lines" 1 | replays 0
    scan 1 '(n < 50 || n > 60)' 1 | replays 1
    says "drops out"
    scan 1 'n > 20' 1 | replays 1
    says "begins only at"
    scan '(n < 50 || n > 60)' "$lines" "$lines" | replays 1
    scan "$lines && n < 60" 1 1 | replays 1
    scan 1 1 "$lines && n < 60" | replays 1
done

# The odd pause among several: it cuts a line in two, has a stray pulse, or holds a whole line.
part=vsp5000
scan 1 "$lines && (n < 50 || n > 56)" "$lines && (n < 50 || n > 56)" | replays 1
says "cuts a line in two"
scan 1 "$lines && n != 67" "$lines" | replays 1
says "shp drops out" "first or last pixel"
scan 1 'n % 40 < 27' "$lines" | replays 0
short='n % 24 < 16'
{ scan 1 "$short" "$short" && pulses clpob 1 1200 -200 100 5; } | replays 0
short="$short && int(n / 24) != 2"
scan 1 "$short" "$short" | replays 0
{ scan 1 "$short" "$short" && pulses clpob 1 1200 -200 100 5; } | replays 1
says "a whole line goes by"

# Sampling stops for good. The conversion clock may run on if it has done so before, or for the
# 22 clocks that are twice the latency and four more.
scan 1 'n < 60' 'n < 60' | replays 0
says "taken as the end of the scan"
scan "$lines || n > 80" "$lines && n < 80" "$lines && n < 80" | replays 1
says "has only run with it so far"
scan "$lines || n > 80" "$lines && n < 100" "$lines && n < 100" | replays 0
mode=held options=(--map cds_sel=low)
scan 1 0 'n < 97' | replays 0
scan 1 0 'n < 96' | replays 1
# It has run before, and other signals show that the lines go on.
dies='n > 9 && n < 60'
scan 1 0 "$dies" | replays 0
{ scan 1 0 "$dies" | grep -v shp && pulses shp 1 50 0 12 120 'n > 9'; } | replays 1
says "the other sampling clock runs on"
unused=1 scan 1 1 "$dies" | replays 0
{ scan 1 0 "$dies" && pulses clpob 1 1000 600 900 6; } | replays 1
says "windows still come"
# picture FIRST END: the input steps in each of those pixels.
picture() {
    awk -v n="$1" -v end="$2" 'BEGIN { for (; n < end; n++) print 10000 + 50 * n, "ccdin_ev", "r" 1 + n % 2 / 10 }'
    echo 0 ccdin_ev r1.5
}
{ scan 1 0 "$dies" && picture 10 120; } | replays 1
says "the input goes on changing"
{ scan 1 0 "$dies" && picture 10 61; } | replays 0
{ scan 1 0 "$dies" && picture 0 120; } | replays 0

# A TLV990-40 needs no SR while it blanks, and blanked pixels do not hide an SR that has died.
part=tlv990-40 mode=cds options=()
blanking() {
    pulses blkg 1 2000 1400 2000 3
}
{ scan 1 "$lines" 1 && blanking; } | replays 0
{ scan 1 'n < 28' 1 && blanking; } | replays 1

# A VSP561x has MCLK alone. It may stop with all else, but not while lines are asked for.
part=vsp5612
options=(--set 'afe.registers={shp_a_rise: 8, shp_a_fall: 16, shd_a_rise: 32, shd_a_fall: 40,
    shp_b_rise: 8, shp_b_fall: 16, shd_b_rise: 32, shd_b_fall: 40, lint: 20}')
lines_of() {
    serial_word vsp5612 100 $((20 << 20 | 9))
    pulses mclk 0 100 0 50 120 "$1"
    pulses xlsync 0 3000 550 950 4 "${2:-1}"
}
lines_of 1 | replays 0
lines_of 0 0 | replays 0
says "only the register port was checked"
lines_of 'n < 55' 'n < 2' | replays 0
for fault in 0 'n < 55' 'n > 25'; do
    lines_of "$fault" | replays 1
    holds out/result.json '.violations[0] | .rule == "dll_lock" and .subject == "mclk"'
done
for fault in 'n != 55' '(n < 55 || n % 2)'; do
    lines_of "$fault" | replays 1
    holds out/result.json 'any(.violations[]; .rule == "spread_depth")'
done
{ lines_of 'n < 25' 0 && picture 0 120 | sed s/ccdin_ev/ain1/; } | replays 1
holds out/result.json '.violations[0].rule == "t_mclk"'
{ lines_of 'n < 25' 0 && picture 0 52 | sed s/ccdin_ev/ain1/; } | replays 0
