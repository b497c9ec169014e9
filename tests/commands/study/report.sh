#!/usr/bin/env bash
# Reports stand alone, keep users' text as text, change no bits, and show what was measured.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq
needs_python xml.etree.ElementTree

# text_of DIR: its page's text goes into `said`. The page must be well formed, and fetch nothing.
text_of() {
    "$PYTHON" - "$1/report.html" >said <<'EOF'
import sys
import xml.etree.ElementTree as tree

root = tree.parse(sys.argv[1]).getroot()
for element in root.iter():
    assert element.tag not in ("script", "link", "a"), element.tag
    assert element.get("src", "data:").startswith("data:")
    assert not any(word in element.get(name, "") for word in ("nan", "inf") for name in "dxy")
    if element.tag == "tr":
        print(" | ".join(cell.text or "" for cell in element))
print("".join(root.itertext()))
EOF
}

name="a <b>&'.yaml"
cat >"$name" <<'EOF'
description: <script>alert("x")</script> & more
afe: {part: vsp5000}
sensor: {line: {active: 32}, prnu: 0}
scene: {levels: [700mV]}
timing: {pixel_clock: 25MHz, shift: {shd: -0.5ns}}
run: {lines: 3}
EOF

# SHP ends at 10 ns and SHD at 29.5, and each samples 3.5 ns later.
exits 0 run "$name" -o out
text_of out
says PASS '<script>alert("x")</script> & more' "$name" "V at 13.5 ns" "V at 33 ns" \
    "t_pd | afe | 1.5 ns | 9.5 ns | 8 ns | 0" "asic_hold | asic | 8 ns | 8.5 ns | 500 ps | 0"
holds out/result.json '.slack.t_dp == {slack: 2.5, measured: 10.5, limit: 8, unit: "ns", source: "afe"}'

cp out/result.json with.json
exits 0 run "$name" --result without.json
cmp with.json without.json

text_of out
again=$(grep -F ' run ' said | grep -F -- '-o out')
rm -r out
bash -c "$again" >said
cmp with.json out/result.json

exits 0 run "$name" -o systemc --engine systemc
diff <(grep -v '<pre>' out/report.html) <(grep -v '<pre>' systemc/report.html)

# cause TEXT SETTING...
cause() {
    local settings=("${@:2}")
    exits 1 run "$name" -o out "${settings[@]/#/--set=}"
    says "likely cause: $1"
    text_of out
    says FAIL "Likely cause: $1" "Mismatches are pink"
}
cause "the stream is shifted by 2 samples: capture is late" asic.registers.latency=10
cause "the stream is shifted by 2 samples: capture is early" asic.registers.latency=8 ideal=true
cause "channels are swapped: odd has the codes of even" asic.registers.swap_channels=1
cause "each code is moved down by 1 bit" asic.registers.word_lsb=1
cause "the bytes of each code are swapped" afe.part=vsp3210 timing=null asic.registers.swap_bytes=1
cause "128 samples never came" asic.registers.rows=1
cause "the AFE's registers differ" afe.part=vsp3200 timing=null afe.registers.gain_red=9 \
    asic.registers.serial_idle=1
cause "the capture point lies where" timing.shift.capture=8.2ns
says "asic_hold | asic | -200 ps | 300 ps | 500 ps | 192"

for part in vsp5010 vsp3200 tlv990-40 vsp5610 vsp5611 vsp5612; do
    exits 0 run "$name" -o out --set afe.part=$part --set timing=null
    text_of out
    says "reference sample" " V at " "black level, codes" "Captured codes from"
done
# Black, at the bottom of a range in twos complement, could hide an error.
says "end of the range" "data clock"

for vary in board.coupling=1nF,10nF,100nF afe.corner=min,max; do
    exits 0 sweep "$name" -o out --vary $vary
    text_of out
    says "$name" "Analog error, codes"
done
exits 0 sweep "$name" -o out --vary timing.shift.shd=-3ns,0 --vary seed=1,2 --vary afe.corner=min,max
text_of out
says "4 of 8 points pass" "afe.corner=max. What each point fails on first" t_pd
exits 0 margin "$name" -o out --only shd,phi2 --set run.lines=1 --set sensor.phase_overlap=1us
text_of out
says "1.5 ns, t_pd" "2.5 ns, t_dp" "no limit within 40 ns" "& more"
