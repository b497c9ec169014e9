#!/usr/bin/env bash
# A file replaces the register map, the bit mapping and the latency. The pins then carry other bits,
# and the picture stays the same.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

cat >s.yaml <<'END'
ideal: true
afe: {part: vsp5612, registers: {rst_all: 1, apg_2: 5, dpg_3: 77, ofdac_4: 9}}
sensor: {line: {dummy: 8, black: 4, transition: 0, active: 8, trailing: 2}}
run: {lines: 2}
events: [{line: 1, write: {apg_1: 2}}]
END

# Every field moves to the top bits of a register of its own, in another order.
{
    echo "latency: 13"
    echo "fields:"
    "$AFESIM" parts vsp5612 --markdown | awk -F' *\\| *' '$5 ~ /^(ours|(address )?published)$/ {
        gsub("`", "", $2)
        width = split($4, ends, ":") == 2 ? ends[1] - ends[2] + 1 : 1
        printf "  %s: {address: %d, lsb: %d}\n", $2, (++n * 389 + 11) % 1024, 20 - width }'
    cat <<'END'
outputs:
  lvds_3x7:
    ta: [d3, line, d15, d8, high, d1, d12]
    tb: [channel1, d0, d7, d10, d5, d14, low]
    tc: [d9, d2, channel0, d13, d4, d11, d6]
    tclk: [0, 1, 1, 1, 0, 0, 0]
  lvds_2x8: {ta: [d8, d1, d10, d3, d12, d5, d14, d7], tb: [d0, d9, d2, d11, d4, d13, d6, d15]}
  cmos_8x2: {d0: [d0, d8], d7: [d7, d15]}
  cmos_4x4: {d0: [d15, d11, d7, d3], d3: [d0, d4, d8, d12]}
END
} >shuffled.yaml
same "$(grep -c address shuffled.yaml)" 253

# changes TRACE PIN: the values that a pin of the AFE takes.
changes() {
    awk -v pin="$2" '$1 == "$var" && $5 == pin && !id { id = $4 }
        id && (($1 ~ /^b/ && $2 == id) || (NF == 1 && substr($1, 2) == id && $1 !~ /^#/)) { print $1 }' "$1"
}

for output in lvds_3x7 lvds_2x8 cmos_8x2 cmos_4x4; do
    exits 0 run s.yaml --set afe.registers.output=$output --pixels ours.raw --trace ours.vcd
    says "afe.map replaces them"
    exits 0 run s.yaml --set afe.registers.output=$output --set afe.map=shuffled.yaml \
        --pixels theirs.raw --trace theirs.vcd
    lacks said "afe.map replaces" # a whole map leaves nothing of ours
    cmp ours.raw theirs.raw || fail "the map changed the codes of $output"
    for pin in sdi d; do
        [[ $(changes ours.vcd $pin) != "$(changes theirs.vcd $pin)" ]] || fail "$pin is as before"
    done
done
exits 0 run s.yaml --set afe.map=shuffled.yaml --set asic.registers.latency=13
exits 1 run s.yaml --set afe.map=shuffled.yaml --set asic.registers.latency=8

# refused TEXT MAP
refused() {
    echo "$2" >bad.yaml
    exits 2 check s.yaml --set afe.map=bad.yaml
    says bad.yaml "$1"
}

refused "overlaps lint in register 7" 'fields: {apg_1: {address: 7, lsb: 3}}'
refused "Did you mean 'apg_1'" 'fields: {agp_1: {address: 300, lsb: 0}}'
refused "needs 'address' and 'lsb'" 'fields: {apg_1: {address: 300}}'
refused "14" 'fields: {apg_1: {address: 300, lsb: 15}}'
refused "1023" 'fields: {apg_1: {address: 1024, lsb: 0}}'
refused "has 6 bits" 'fields: {apg_1: {address: 300, lsb: 0, width: 7}}'
refused "d0 is sent 0 times" 'outputs: {cmos_8x2: {d0: [d8, d8]}}'
refused "a list of 7" 'outputs: {lvds_3x7: {ta: [d0]}}'
refused "rise once" 'outputs: {lvds_2x8: {tclk: [1, 0, 1, 0, 1, 0, 1, 0]}}'
refused "latency" 'latency: 99'
refused "Did you mean 'fields'" 'field: {}'
refused "expected a mapping" '[1, 2]'
exits 2 check s.yaml --set afe.map=missing.yaml
says missing.yaml
exits 2 check s.yaml --set afe.part=vsp5000 --set afe.map=shuffled.yaml
says "is published"
