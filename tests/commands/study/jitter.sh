#!/usr/bin/env bash
# Clock jitter is seeded, has the size that was asked for, and is the same for the ASIC on both
# engines and for the golden stream, whether or not that is asked to work at the pins.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq

# A slow sensor is still moving when it is sampled, so that jitter shows in the codes.
cat >slow.yaml <<'EOF'
afe: {part: vsp5000, ideal: true}
sensor: {line: {active: 32}, settling: 5ns}
scene: {levels: [900mV]}
run: {lines: 3}
events: [{line: 1, write: {gain_even: 60}}]
expect: {max_error: 100%}
EOF

exits 0 golden slow.yaml -o steady.raw
exits 0 golden slow.yaml --set timing.jitter=0 -o none.raw
cmp steady.raw none.raw
exits 0 golden slow.yaml --set timing.jitter=100ps -o golden.raw
differ steady.raw golden.raw
exits 0 golden slow.yaml --set timing.jitter=100ps --pin-level -o pins.raw
cmp golden.raw pins.raw
for engine in native systemc; do
    exits 0 run slow.yaml --set timing.jitter=100ps --engine $engine --pixels $engine.raw
    cmp golden.raw $engine.raw
done

# shd_offsets SEED: how far each of SHD's rises lies from its place, 37.5 ns into a 50 ns pixel.
shd_offsets() {
    exits 0 run slow.yaml --seed "$1" --set timing.jitter.shd=200ps --set run.lines=8 --trace t.vcd
    awk '$1 == "$var" && $5 == "shd" && !id { id = $4 }
         /^#/ { now = substr($1, 2) }
         $0 == "1" id && now % 50000 > 30000 { print now % 50000 - 37500 }' t.vcd
}
shd_offsets 1 >first
shd_offsets 2 >second
differ first second
awk '{ sum += $1; squares += $1 * $1 }
     END { exit !(NR > 1000 && (sum / NR) ^ 2 < 20 ^ 2 && (sqrt(squares / NR) - 200) ^ 2 < 15 ^ 2) }' \
    first || fail "SHD's jitter is not 200 ps rms about its place"

# t_pd is 12.5 ns as planned and must be 8 ns, so this leaves it one sigma.
exits 0 run slow.yaml --set timing.shift.shd=-4.3ns
exits 1 run slow.yaml --set timing.shift.shd=-4.3ns --set timing.jitter.shd=200ps
says "t_pd ("

# Edges that jitter would swap keep their order, so the ASIC still sees what the golden run sees.
exits 1 run slow.yaml --set 'timing.pulses.shp=[12ns, 12.5ns]' --set timing.jitter.shp=1ns -o sliver
holds sliver/result.json '.mismatches == 0 and ([.violations[].rule] | index("t_wp"))'

exits 2 check slow.yaml --set timing.jitter=2.6ns
says timing.jitter "2.5 ns"
exits 2 check slow.yaml --set timing.jitter.capture=1ps
says capture shd
exits 2 check slow.yaml --set 'timing.jitter=[1ps]'
