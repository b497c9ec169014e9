#!/usr/bin/env bash
# Two-way pins, signals that only share a pin's name, vectors, and the file's unit of time.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/waveform.sh
source "$ROOT/tests/support/waveform.sh"
needs jq

# replays STATUS PART [ARGUMENT...]: of the changes on standard input.
replays() {
    vcd >in.vcd
    exits "$1" replay --part "$2" in.vcd -o out --set ideal=true "${@:3}"
}

# An analyser shows a level on a two-way pin whoever drives it. Only a tie is a second driver.
for pin in xlsync=3=1 gpio0=4=0x01 gpio1=4=0x0C gpio2=4=0x30 gpio3=4=0xC0; do
    for level in 0 1; do
        { vsp561x_writes 100 "${pin#*=}" && echo "0 ${pin%%=*} $level"; } | replays 0 vsp5612
    done
    vsp561x_writes 100 "${pin#*=}" | replays 0 vsp5612
    vsp561x_writes 100 "${pin#*=}" | replays 1 vsp5612 --map "${pin%%=*}=low"
    holds out/result.json ".violations[0] | .rule == \"pin_contention\" and .subject == \"${pin%%=*}\""
done
# A three-wire read, whose answer comes only 5 ns before SCLK rises.
{
    vsp561x_writes 100 4=0x100 7=0xAAAAA 0=1
    serial_word vsp5612 21100 $((7 << 20 | 0xAAAAA)) | awk '$2 == "sdi" && $1 >= 23100 { $1 += 95 } 1'
} | replays 0 vsp5612
holds out/result.json '.accesses[3] | .kind == "read" and .data == 699050'
# An absent XLSYNC stays inactive when its polarity changes, 4 ns before MCLK rises.
{ vsp561x_writes 13796 3=2 && pulses mclk 0 100 0 50 200; } | replays 0 vsp5612
# The VSP3200's bus, which the chip lets go of 20 ns after OE rises.
{
    serial_word vsp3200 100 0x1010
    printf '%s\n' "0 oe 0" "5000 oe 1" "0 b b0000000000000101" "5020 b b0000000000000000" "6000 oe 0"
} | replays 0 vsp3200

# A bench's own signal that has a pin's name.
{ idle_clocks && pixels 100 40 0.35; } >scan
while read -r part pin level effect; do
    { sed 's/sysclk/adcclk/' scan | grep adcclk && serial_word "$part" 100 0x0880 && echo 0 "$pin" "$level"; } >held
    [[ $part != vsp5000 ]] || { cat scan && echo 0 "$pin" "$level"; } >held
    vcd <held >in.vcd
    "$AFESIM" replay --part "$part" in.vcd >said || true
    says "$pin is active" "throughout" "$effect" "--map $pin=none"
done <<'END'
vsp5000 reset 0 in reset
vsp5000 outenb 1 high impedance
tlv990-40 reset 0 in reset
tlv990-40 stby 0 in standby
tlv990-40 oe 1 high impedance
END
{ cat scan && idle_port && echo 50 wrt 0; } | replays 0 vsp5000
says "wrt is active (low) for 98 % of the recording"
{ cat scan && printf '%s\n' "0 reset 0" "1100 reset 1"; } | replays 0 vsp5000
says "reset is active (low) for 52 %"
{ cat scan && printf '%s\n' "0 reset 0" "1000 reset 1"; } | replays 0 vsp5000
lacks said "is active"
{ cat scan && echo 0 reset 0; } | replays 0 vsp5000 --map 'reset=~reset'
lacks said "is active"
holds out/result.json '.pins.reset == "~tb.reset"'

# samples.csv has only what the pins carry. Edge 0 is at 137 ns, so the codes begin at 587 ns.
# The second word of the clock at 1537 ns is still there when the outputs come back.
{ cat scan && printf '%s\n' "0 outenb 0" "1080 outenb 1" "1570 outenb 0"; } | replays 0 vsp5000
holds out/result.json '.samples == 43 and .hidden == 19'
same "$(awk -F, '$1 > 1040 && $1 < 1580' out/samples.csv)" 1537.000,odd,160
# The VSP5010's clock monitor takes B0, which is high in the word that the rise launches.
replays 0 vsp5010 --set afe.registers.adck_monitor=1 <scan
holds out/result.json '.codes.even.max == 1185 and .codes.odd.max == 160'
grep -q "^b010010100001 " out/pins.vcd || fail "1185 is not on the bus in pins.vcd"
replays 1 vsp5010 --set 'afe.registers={dlyedge1: 15, dlyedge2: 0}' <scan
holds out/result.json '.samples == 0'

# Inverted probes.
awk '$2 == "shd" { $2 = "shd_n"; $3 = 1 - $3 } 1' scan >inverted
replays 0 vsp5000 --map 'shd=~shd_n' <inverted
holds out/result.json '.codes.even.max == 1184'
replays 1 vsp5000 --map shd=shd_n <inverted
sed 's/shd/~SHD/' scan | replays 0 vsp5000 --map 'shd=~SHD'
replays 2 vsp5000 --map 'ccdin_od=~ccdin_ev' <scan
says "not a voltage"
replays 2 vsp5000 --map 'reset=~high' <scan

# Vectors go by their declared indices. The leftmost bit of `clocks` is SHP, and the rightmost SHD.
sort -s -n -k1,1 scan | awk '$2 !~ /^(sh|sys)/ { print; next }
    { level[$2] = $3; if (NR > 2) print $1, "clocks", "b" level["shp"] level["sysclk"] level["shd"] }' |
    vcd >bus.vcd
while read -r range shp sysclk shd; do
    sed "s/ clocks / clocks $range /" bus.vcd >in.vcd
    exits 0 replay --part vsp5000 in.vcd --map "shp=clocks[$shp]" --map "sysclk=clocks[$sysclk]" \
        --map "shd=clocks[$shd]"
    exits 1 replay --part vsp5000 in.vcd --map "shp=clocks[$shd]" --map "sysclk=clocks[$sysclk]" \
        --map "shd=clocks[$shp]"
done <<'END'
[2:0] 2 1 0
[0:2] 0 1 2
[8:6] 8 7 6
[1:3] 1 2 3
END
# By name too: in ca[0:1], b10 is chip address 1.
{ idle_port && word 100 0x4880 && echo 0 ca b10; } | vcd | sed 's/ ca / ca [0:1] /' >in.vcd
exits 0 replay --part vsp5000 in.vcd

# A tick of 1 s is refused. As 100 ps, the clock runs at 200 MHz.
vcd <scan | sed 's/1ns/1s/' >in.vcd
exits 2 replay --part vsp5000 in.vcd
says "one tick is 1 s" "--timescale 1ns"
exits 0 replay --part vsp5000 in.vcd --timescale 1ns
lacks said "implausibly"
exits 1 replay --part vsp5000 in.vcd --timescale 100ps
says t_ckp
exits 2 replay --part vsp5000 in.vcd --timescale 1
says "expected a time"
# A hundredth of 20 MHz is still believed.
exits 0 replay --part vsp5000 in.vcd --timescale 100ns
lacks said "implausibly"
exits 0 replay --part vsp5000 in.vcd --timescale 101ns
says "sysclk runs at no more than 198 kHz, which is implausibly slow"
{ idle_port && word 100 0x0880; } | replays 0 vsp5000 --timescale 1us
says "sclk runs at no more than 5 kHz"

# Saleae's export, with seconds from the trigger and with ISO time stamps.
sort -s -n -k1,1 scan | awk '$2 ~ /^(sh|sys)/ { level[$2] = $3; row[$1] = level["sysclk"] "," level["shp"] "," level["shd"] }
    END { for (time in row) print time, row[time] }' | sort -n >rows
for format in "%.9f|-1e-6" "2026-03-01T12:00:%012.9f+00:00|7"; do
    awk -v format="${format%|*}" -v zero="${format#*|}" '
        BEGIN { print "Time [s],Channel 0,Channel 1,Channel 2" }
        { printf format ",%s\n", zero + $1 / 1e9, $2 }' rows >digital.csv
    exits 0 replay --part vsp5000 digital.csv -o out --map 'sysclk=Channel 0' --map 'shp=Channel 1' \
        --map 'shd=Channel 2'
    says "times count from the file's first row"
    same "$(sed -n 2p out/samples.csv | cut -d, -f1)" 587.000
done
