#!/usr/bin/env bash
# sigrok's SPI decoder, which knows nothing of our models, reads the writes that replay reports.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs sigrok-cli jq

# libsigrok 0.5 stops at the first vector or real, so it gets the port's signals alone.
only_signals() {
    awk -v wanted=" $* " '
        $1 == "$var" { if (index(wanted, " " $5 " ")) { kept[$4] = 1; print }; next }
        /^[$#]/ || (/^[01xz]/ && substr($0, 2) in kept)'
}

# compare PART SELECT CLOCK DATA WORD_BITS DATA_BITS REGISTERS WORD [FILTER]
# The layout and one expected word come from the datasheet. The filter drops sigrok's reads.
compare() {
    local part=$1 spi="spi:cs=$2:clk=$3:mosi=$4:wordsize=$5" word
    cat >scan.yaml <<END
afe: {part: $part, registers: {$7}}
sensor: {line: {dummy: 8, black: 16, active: 4}}
run: {lines: 1}
expect: {max_error: 100%} # the registers are chosen for their bits, and may clip
END
    exits 0 run scan.yaml --trace scan.vcd
    only_signals "$2" "$3" "$4" <scan.vcd >port.vcd
    local sigrok=(sigrok-cli -I vcd:downsample=2000:compress=2000 -i port.vcd)
    "${sigrok[@]}" -P "$spi" -A spi=mosi-data | while read -r _ word; do echo $((16#$word)); done |
        jq -sc "${9:-.}" >theirs
    holds theirs "length >= 2 and any(. == $(($8)))"

    local words="[.accesses[] | select(.kind == \"write\") | .address * $((1 << $6)) + .data]"
    exits 0 replay --part "$part" scan.vcd -o out
    same "$(jq -c "$words" out/result.json)" "$(<theirs)"

    # And from a file that sigrok itself wrote.
    "${sigrok[@]}" -O vcd >analyser.vcd
    exits 0 replay --part "$part" analyser.vcd -o out --sample-rate exact
    same "$(jq -c "$words" out/result.json)" "$(<theirs)"
}

# A3 asks for a read, and the ten clocks that answer make no word of 16 bits.
for part in vsp5000 vsp5010; do
    compare $part wrt sclk sdi 16 10 "gain_odd: 0x2A5, ob_level_even: 77" 0x0EA5 'map(select(. < 8192))'
done
for part in vsp3200 vsp3210; do
    compare $part wrt sclk sd 13 10 "gain_red: 37, offset_blue: 0x2A5" 0x0EA5
done
compare tlv990-40 cs sclk sdin 16 10 "pga: 0x0A5, vb: 77" 0x04A5

# EN_OUT is bit 10 of register 2. While SPI_RW is set, words for other registers are reads.
# shellcheck disable=SC2016  # these are jq's variables
writes='reduce .[] as $word ({}; if $word < 1048576 then .reading = ($word % 2 == 1) else . end |
    if .reading and $word >= 1048576 then . else .words += [$word] end) | .words'
compare vsp5610 sen sclk sdi 30 20 "apg_3: 37" 0x200400 "$writes"

# sigrok's files state their rate. Our driver runs the VSP5000's port at its very limit, which no
# sampled capture can confirm.
compare vsp5000 wrt sclk sdi 16 10 "gain_odd: 0x2A5, gain_even: 3" 0x0EA5 'map(select(. < 8192))'
sigrok-cli -I vcd:downsample=2000:compress=2000 -i port.vcd -O csv:label=channel >analyser.csv
for file in analyser.vcd analyser.csv; do
    exits 1 replay --part vsp5000 $file -o out
    holds out/result.json '.status == "undecided" and .sample_rate_hz == 5e8 and .violations == [] and
        [.undecided[].rule] == ["serial_t_ckp"] and any(.accesses[]; .fields.gain_odd == 677)'
done
