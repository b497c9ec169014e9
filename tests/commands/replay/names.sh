#!/usr/bin/env bash
# How signals find their pins, and what replay says when they do not.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/waveform.sh
source "$ROOT/tests/support/waveform.sh"
needs jq

{ idle_port && idle_clocks && word 100 0x0880 && pixels 4000 12 0.35; } >good

# replays STATUS [ARGUMENT...]: of the changes on standard input.
replays() {
    vcd >in.vcd
    exits "$1" replay --part vsp5000 in.vcd -o out --set ideal=true "${@:2}"
}

converts() {
    holds out/result.json '.codes.even.max == 2208'
}

sed 's|shd|u_top/SHD|' good | replays 0
converts

sed 's/shd/strobe/' good >renamed
replays 2 <renamed
says "no signal for the vsp5000's shd" "Its signals are:" tb.strobe tb.sysclk
replays 0 --map SHD=Strobe <renamed
converts
sed 's/shd \(.\)/clocks b\100/' good | replays 0 --map 'shd=tb.clocks[2]'
converts

# The port and the conversion clock alone will do, unless a signal is left that could be a pulse.
grep -v ' sh[pd] ' good >unsampled
replays 0 <unsampled
says "no code is known"
{ cat unsampled && echo 0 strobe 1; } | replays 2
says "shp, shd"
grep -v ' sdi ' good | replays 2
says "vsp5000's sdi"
{ grep -v ' shp ' good && echo 0 cds_sel 0; } >held
replays 2 <held
replays 0 --map shp=none <held
converts

# Of two chips, the one in `afe` wins, then the scope with more pins. Equals need a choice.
copy() {
    sed "s/ / $1./" good
}
{ copy left && copy right; } >twins
replays 2 <twins
says "could be left.ccdin_ev or right.ccdin_ev"
replays 0 --scope right <twins
holds out/result.json '.pins.shp == "right.shp"'
replays 2 --scope middle <twins
says "in the scope middle"
replays 2 --map shp=shp <twins
says "could be left.shp or right.shp"
{ cat twins && copy afe; } | replays 0
holds out/result.json '.pins.shp == "afe.shp"'
{ echo 0 timer.shp 0 && cat good; } | replays 0
converts

# A signal with a pin's name that cannot drive it is not passed over.
{ cat good && echo 0 clpob b11; } | replays 2
says "tb.clpob has the name of the pin clpob, but is not a single bit"
{ cat good && echo 0 ccdin_od 1; } >digital
replays 2 <digital
says "is not real-valued"
replays 0 --map ccdin_od=none <digital

{ cat good && echo 0 bus b0000; } | vcd >in.vcd
while IFS='|' read -r options words; do
    read -ra options <<<"$options"
    exits 2 replay in.vcd "${options[@]}"
    says "$words"
done <<'END'
|needs --part
--part vsp500|Did you mean 'vsp5000'
--part vsp5000 --map shd|expected PIN=SIGNAL
--part vsp5000 --map b=bus|no such input
--part vsp5000 --map shd=absent|has no such signal
--part vsp5000 --map shd=bus|4 bits do not fit on 1
--part vsp5000 --map shd=bus[4]|no such bit
--part vsp5000 --map shd[1]=shp|shd has no such bit
--part vsp5000 --map shd=ccdin_ev|needs a logic signal
--part vsp5000 --map ccdin_od=shp|needs a real-valued signal
--part vsp5000 --map ccdin_od=high|only a digital pin
--part vsp5000 --map shd=shp --map shd=sdi|already connected
--part vsp5000 --map shd=low --map shd=sdi|already connected
--part vsp5000 --map ca0=sdi --set afe.pins.ca0=1|both --map and afe.pins
--part vsp5000 --set timing.shift.shd=1ns|takes only these keys
--part vsp5000 --set afe.registers.gain=1|unknown field
END

# A long list of signals is cut, and says so.
for i in {1..400}; do echo "0 some_long_name_$i 0"; done | replays 2
says tb.some_long_name_1, "more, which 'afesim inspect' lists"
