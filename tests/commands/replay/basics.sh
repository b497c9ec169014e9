#!/usr/bin/env bash
# Replay of waveforms that afesim did not write: what it decodes, converts and refuses to pass.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/waveform.sh
source "$ROOT/tests/support/waveform.sh"
needs jq

# replays STATUS [ARGUMENT...]: of the changes on standard input.
replays() {
    vcd >in.vcd
    exits "$1" replay --part vsp5000 in.vcd -o out --set ideal=true "${@:2}"
}

# 350 mV is 1024 codes. At gain 128 / 64, over a black of 160, that is 2208.
{ idle_port && idle_clocks && word 100 0x0880 && pixels 4000 29 0.35; } >good
replays 0 <good
says "gain_even=128" "no signal drives ccdin_od"
holds out/result.json '.status == "pass" and .samples == 40 and .unknown == 18 and
    .violations == [] and .pins.shp == "tb.shp" and .pins.clpob == null and
    .accesses == [{time_ns: 3500, kind: "write", address: 2, data: 128, fields: {gain_even: 128}}] and
    .codes.even == {samples: 20, min: 2208, mean: 2208, max: 2208} and .codes.odd.max == 160'
same "$(sed -n 2p out/accesses.csv)" 3500.000,write,2,128,gain_even=128
# Edge 0 is at 4037 ns, and nine clocks follow.
same "$(sed -n 2p out/samples.csv)" 4487.000,even,2208
grep -q "^b100010100000 " out/pins.vcd || fail "2208 is not on the bus in pins.vcd"
digest=$(jq .digest out/result.json)

# The same from a pipe, gzipped, from its own pins.vcd, and from a recording that begins late.
exits 0 replay --part VSP5000 <(gzip <in.vcd) -o piped --set ideal=true
exits 0 replay --part vsp5000 out/pins.vcd -o again --set ideal=true
awk '{ $1 += 7000 } 1' good | replays 0
for run in piped again out; do
    holds $run/result.json ".digest == $digest"
done

# Preloaded registers count, and a window that is absent stays shut in either polarity: an open
# CLPOB would pull the 350 mV down. Level register 50 puts black at 100.
{ idle_clocks && pixels 100 200 0.35; } |
    replays 0 --set 'afe.registers={gain_even: 32, ob_level_even: 50, clpob_pol: 1}'
holds out/result.json '.codes.even.min == 612 and .codes.even.max == 612 and .access_count == 0'
{ idle_port && idle_clocks && word 100 0x0002 && pixels 4000 200 0.35; } | replays 0
holds out/result.json '.codes.even.min == 1184'
{ idle_clocks && echo 0 clpob 0 && pixels 100 200 0.35; } | replays 0
holds out/result.json '.codes.even.min | numbers < 1150'
{ idle_clocks && pixels 100 20 0.35; } | replays 0 --set run.start=cold
holds out/result.json '.codes.even.max == 1024'
{ cat good && printf '%s\n' "0 reset 1" "10 reset 0" "50 reset 1"; } |
    replays 0 --set afe.registers.gain_odd=1
says "undoes afe.registers"

# SHD leads 7 ns after SHP's end, where the datasheet asks for 8.
{ idle_clocks && pixels 100 20 0.35 19; } >early
replays 1 <early
holds out/result.json '.status == "fail" and (.violations | length == 1) and (.violations[0] |
    .rule == "t_pd" and .count == 20 and .first_time_ns == 119 and .measured == 7 and .limit == 8)'
replays 0 --set 'expect.violations=[t_pd]' <early

# An input that never has a level fails, although the model exempts time 0.
for change in "0 clpob x" "0 reset z" "0 ccdin_od rnan"; do
    { cat good && echo "$change"; } | replays 1
    says "is X or Z from the start"
    holds out/result.json '.violations[0].rule == "unknown_input"'
done
{ cat good && printf '%s\n' "0 clpob x" "20 clpob z" "50 clpob 1"; } | replays 0
says "clpob has no level until 50 ns"
for change in "4500 shp x" "4500 ccdin_ev rinf"; do
    { cat good && echo "$change"; } | replays 1
    holds out/result.json '.violations[0] | .rule == "unknown_input" and .first_time_ns == 4500'
done
awk '$2 == "sdi" && $1 < 800 { $3 = "x" } 1' good | replays 1
holds out/result.json '.violations[0] | .rule == "unknown_input" and .first_time_ns == 200'

# Nothing done is no pass: idle pins, a word for another chip, a word cut short, too few clocks.
nothing="no sample was converted and no register access was decoded"
{ idle_port && idle_clocks; } | replays 1
says "$nothing"
{ idle_port && word 100 0x4880; } >other
replays 1 <other
says "$nothing"
{ cat other && echo 0 ca b01; } | replays 0
says "only the register port was checked"
holds out/result.json '.pins.ca0 == "tb.ca[0]" and .accesses[0].data == 128'
replays 0 --set afe.pins.ca0=1 <other
replays 0 --map ca0=high <other
{ idle_port && word 100 0x0880; } | sed '$d' | replays 1
says "$nothing" "ends while wrt is low"
{ idle_clocks && pixels 100 9 0; } | replays 1
says "$nothing" "shorter than the latency"

# A file that breaks off is an error, and takes no earlier file with it but the verdict.
replays 0 <good
cp -r out before
echo "#1" >>in.vcd
exits 2 replay --part vsp5000 in.vcd -o out
says "in.vcd:$(wc -l <in.vcd): time runs backwards"
holds out/result.json '.status == "error"'
diff -r -x result.json before out
exits 2 replay --part vsp5000 out/pins.vcd -o out/
says "reads that file"

# The VSP3200's parallel port, as a logic analyser sees it: one signal for each bit. Register 4,
# the red gain, is set to 40 and read back.
{
    printf '%s\n' "0 OE 1" "0 PS 1" "0 WRT 1" "0 RD 0" "200 WRT 0" "300 WRT 1" "500 RD 1" "600 RD 0"
    for bit in {0..12}; do
        printf '%s\n' "0 B$bit 0" "100 B$bit $((0x1028 >> bit & 1))"
        ((bit > 9)) || printf '%s\n' "400 B$bit z" "500 B$bit $((40 >> bit & 1))" "600 B$bit z"
    done
} >parallel
vcd <parallel >parallel.vcd
exits 0 replay --part vsp3200 parallel.vcd -o out
holds out/result.json '[.accesses[] | [.kind, .fields.gain_red]] == [["write", 40], ["read", 40]]'
sed 's/^100 B3/280 B3/' parallel | vcd >parallel.vcd
exits 1 replay --part vsp3200 parallel.vcd -o out
holds out/result.json '[.violations[] | [.rule, .measured, .limit]] == [["t_da", 20, 30]]'

# Signed fields show their sign: 0x110 in the TLV990's fine DAC is -16.
{ idle_port && word 100 0x0060 && word 4000 0x1510; } | sed 's/wrt/cs/; s/sdi/sdin/' | vcd >tlv.vcd
exits 0 replay --part tlv990-40 tlv.vcd
says "fdac=-16"
