#!/usr/bin/env bash
# Traces show pins and voltages, and recording them changes no bit.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs fst2vcd jq

scenario=$ROOT/scenarios/vsp5000/worked-example.yaml
exits 0 run "$scenario" -o plain
exits 0 run "$scenario" -o traced --trace native.vcd
exits 0 run "$scenario" --trace systemc.vcd --engine systemc
exits 0 run "$scenario" --trace trace.fst
same "$(jq .digest traced/result.json)" "$(jq .digest plain/result.json)"
fst2vcd trace.fst >fst.vcd

# changes VCD SCOPE SIGNAL: its time and value at each change.
changes() {
    awk -v scope="$2" -v name="$3" '
        $1 == "$scope" { inside = $3 == scope }
        $1 == "$var" && inside && $5 == name { id = $4 }
        /^#/ { time = substr($1, 2) }
        /^[br]/ && $2 == id { print time, substr($1, 2) }
        /^[01xz]/ && substr($1, 2) == id { print time, substr($1, 1, 1) }' "$1"
}

for trace in native.vcd systemc.vcd fst.vcd; do
    # At 20 MHz. Code 2208 is valid 9 ns after an edge of SYSCLK.
    same "$(changes $trace afe sysclk | awk '$2 == 1 { if (last) print $1 - last; last = $1 }' | sort -u)" 50000
    first=$(changes $trace afe b | awk '$2 == "100010100000" && !seen++ { print $1 }')
    same "$(changes $trace afe sysclk | grep -c "^$((first - 9000)) ")" 1
    # The sensor rests at 2.5 V, with 0.3 V of feed-through and 350 mV of signal.
    same "$(changes $trace sensor os_even | awk '$1 > 0 { printf "%.3f\n", $2 }' | sort -u | sed -n '1p;$p' | xargs)" "2.150 2.800"
    # The clamp holds the pin near 1.5 V.
    same "$(changes $trace afe ccdin_ev | tail -1 | awk '{ print ($2 > 1.3 && $2 < 1.9) }')" 1
    same "$(changes $trace asic pixel_last | grep -c ' 1$')" 2
done
same "$(changes systemc.vcd afe shp)" "$(changes native.vcd afe shp)"

# A settling voltage is drawn with points on its way.
exits 0 run "$scenario" --trace slow.vcd --set ideal=false --set expect=null
(($(changes slow.vcd sensor os_even | wc -l) > 4 * $(changes native.vcd sensor os_even | wc -l))) ||
    fail "the settling is not drawn"
