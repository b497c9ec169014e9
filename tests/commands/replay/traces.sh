#!/usr/bin/env bash
# Every part's own trace replays as it is, and gives the codes that the ASIC captured.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq

# round_trip PART [ARGUMENT...]
round_trip() {
    cat >scan.yaml <<END
ideal: true
afe: {part: $1}
sensor: {line: {dummy: 8, black: 16, active: 6}}
scene: {levels: [700mV, 550mV, 650mV]}
run: {lines: 1}
END
    exits 0 run scan.yaml --trace scan.vcd --pixels scan.csv "${@:2}"
    exits 0 replay --part "$1" scan.vcd -o out --set ideal=true
    local captured replayed
    captured=$(tail -n +2 scan.csv | cut -d, -f3,4 | xargs)
    replayed=$(cut -d, -f2,3 out/samples.csv | xargs)
    (($(cut -d, -f4 scan.csv | sort -u | wc -l) >= 4)) || fail "$1 gave a flat line"
    [[ $replayed == *"$captured"* ]] || fail "$1: $captured is not in $replayed"
}

for part in vsp5000 vsp5010 vsp3200 vsp3210 tlv990-40 vsp5610 vsp5611 vsp5612; do
    round_trip "$part"
done

# The trace of a two-way bus holds the chip's own codes and answers too.
round_trip vsp3200 --set afe.pins.ps=1 --set afe.registers.gain_blue=9
holds out/result.json '[.accesses[] | select(.fields.gain_blue == 9) | .kind] == ["write", "read"]'

# XLSYNC works both ways. As the line's input, it may not float.
round_trip vsp5612 --set afe.registers.xlsync_sel=1 --set afe.registers.output=cmos_8x2
round_trip vsp5612
awk '$1 == "$var" && $5 == "xlsync" { code = $4 } /^[01]/ && substr($0, 2) == code { next } 1' \
    scan.vcd >floating.vcd
exits 1 replay --part vsp5612 floating.vcd
says "xlsync is X or Z from the start"
awk '$1 == "$var" && $5 == "sdi" { code = $4 } $0 == 0 code && ++zeros > 3 { $0 = "z" code } 1' \
    scan.vcd >floating.vcd
exits 1 replay --part vsp5612 floating.vcd
says "unknown_input"

# A broken rule counts the same in both.
exits 1 run scan.yaml --trace scan.vcd -o run --set afe.part=vsp5000 --set timing.shift.shd=-6ns
exits 1 replay --part vsp5000 scan.vcd -o out
same "$(jq -c .violations out/result.json)" "$(jq -c .violations run/result.json)"
holds out/result.json '.violations[0].rule == "t_pd"'

# Memory does not grow with the recording: 60 MB pass through 48 MB of data segment.
[[ $SANITIZED == ON ]] || ulimit -d 48000
exits 0 replay --part vsp5000 <(
    cat scan.vcd
    awk 'BEGIN { for (t = 1e9; t < 1e9 + 5e6; t++) printf "#%d\n", t }'
) --set 'expect.violations=[t_pd]'
