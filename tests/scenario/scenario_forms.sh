#!/usr/bin/env bash
# A scenario gives the same stream however it is spelt or saved.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs iconv

cat >clean.yaml <<'END'
afe:
  part: vsp5000
  registers: {gain_even: 128, gain_odd: 128}
board: {coupling: 100nF, ob_capacitor: 100nF}
sensor: {line: {active: 16}, prnu: 5%}
scene: {levels: [350mV]}
timing: {pixel_clock: 25MHz}
run: {lines: 1, start: cold}
END
exits 0 golden clean.yaml -o clean.raw

# alike <SCENARIO
alike() {
    cat >other.yaml
    exits 0 golden other.yaml -o other.raw
    cmp -s clean.raw other.raw || fail "another stream from: $(cat -v other.yaml)"
}

# spelt OLD NEW...
spelt() {
    local new text
    text=$(<clean.yaml)
    for new in "${@:2}"; do
        alike <<<"${text/"$1"/"$new"}"
    done
}

# refused OLD NEW MESSAGE
refused() {
    local text
    text=$(<clean.yaml)
    echo "${text/"$1"/"$2"}" >bad.yaml
    exits 2 check bad.yaml
    says "$3"
}

spelt 25MHz '25 MHz' 25mhz 2.5e7Hz 2.5E+7HZ 25000kHz 25_000_000Hz '"25 MHz"' $'25\u00a0MHz' $'25\u202fMHz'
spelt 100nF 0.1uF '0.1 µF' '0.1 μF' .1UF 1e-7F 100000pF
spelt 350mV 0.35V '+350 mv' 350000uV
spelt 5% '5 %' 0.05
spelt 128 0x80 0X80 0b1000_0000 0o200 "10'h080" "10'b00_1000_0000" '"128"' +128 128.0
spelt vsp5000 VSP5000 '"Vsp5000"'
spelt gain_even GAIN_EVEN
spelt 'start: cold' 'Start: COLD'
spelt '128, gain_odd: 128' '&gain 128, gain_odd: *gain'
spelt 'gain_odd: 128' '<<: {gain_even: 1, gain_odd: 128}' '<<: [{gain_odd: 128}, {gain_odd: 1}]'
alike <<<$'---\n'"$(<clean.yaml)"$'\n...\n'

sed 's/100nF/0.1 µF/; s/$/\r/' clean.yaml >windows.yaml
alike <windows.yaml
alike < <(tr -d '\n' <windows.yaml)
alike < <(printf '\xef\xbb\xbf' && cat windows.yaml)
for encoding in UTF-16 UTF-16LE UTF-16BE WINDOWS-1252; do
    alike < <(iconv -f UTF-8 -t $encoding windows.yaml)
done

refused gain_odd GAIN_EVEN "given twice"
refused 25MHz 25000000 "has no unit"
refused 100nF 100n "expected a capacitance"
refused 350mV 350mA "expected a voltage"
refused 25MHz '12,5 MHz' "pixel_clock"
refused 128 0x400 "0 to 1023"
refused 128 "4'h80" "4'h80"
refused 128 0200 "0o200"
refused 128 128.5 "whole number"
sed 's/350mV/0,5V/' clean.yaml >comma.yaml
exits 0 check comma.yaml
says "decimal comma"
echo 'extends: b.yaml' >a.yaml
echo 'extends: ./a.yaml' >b.yaml
exits 2 check a.yaml
says cycle
