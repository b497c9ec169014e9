#!/usr/bin/env bash
# ngspice simulates the VSP3200's input: coupling capacitor, 4 kohm clamp switch to 2.5 V, 10 pF and
# leakage. Fed with the source that ngspice exports, our pin must follow ngspice's within 1 % of the
# 1 V step between reference and data level, while the clamp pulls it in and while it then droops.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs ngspice jq
needs_python numpy

# simulate LEAKAGE: 250 ns pixels. CK1 is high from 50 to 110 ns, and CLP for elements 4 to 123.
simulate() {
    cat >clamp.cir <<END
VSP3200 input clamp
vrest a 0 5
vreset b a pulse(0 0.4 5n 2n 2n 20n 250n)
vdata c b pulse(0 -1 130n 2n 2n 116n 250n)
rslow c d 100
cslow d 0 40p ic=5
ebuffer ccd 0 d 0 1
ccouple ccd pin 220p ic={5*10/230}
cpin pin 0 10p ic={5*220/230}
ileak pin 0 $1
vlevel level 0 2.5
vck1 ck1 0 pulse(0 1 49.95n 0.1n 0.1n 59.9n 250n)
vclp clp 0 pulse(0 1 1u 1n 1n 30u 1)
bgate gate 0 v=v(ck1)*v(clp)
sclamp pin level gate 0 switch
.model switch sw vt=0.5 ron=4k roff=1e15
.control
tran 2n 75u uic
set wr_singlescale
set wr_vecnames
set numdgt=12
wrdata clamp.txt v(ccd) v(pin)
quit
.endc
.end
END
    ngspice -b clamp.cir >said 2>&1 || fail "ngspice failed"
}

cat >clamp.yaml <<'END'
afe:
  part: vsp3200
  registers: {one_channel: 1}
board: {coupling: 220pF}
sensor:
  output_impedance: 0ohm
  line: {dummy: 126, black: 0, transition: 0, active: 172, trailing: 2}
scene:
  capture: {file: clamp.txt, column: v(ccd), offset: 0s, repeat: none}
timing:
  pixel_clock: 4MHz
  pulses: {ck1: [50ns, 110ns]}
  windows: {clp: [4, 124]}
run: {lines: 1, start: cold}
END

# distance FROM_SECONDS [SETTING...]
distance() {
    exits 0 run clamp.yaml --trace clamp.vcd "${@:2}"
    "$PYTHON" "$ROOT/tests/bench/clamp_distance.py" clamp.vcd clamp.txt 1.05e-6 "$1"
}

# is WHAT VOLTS COMPARISON
is() {
    echo "$1: $2 V"
    jq -ne "$2 $3" >/dev/null || fail "$1: $2 V is not $3 V"
}

simulate 10n
is "datasheet values" "$(distance 0)" "< 0.01"
is "our switch 5 % off" "$(distance 0 --set afe.params.clamp_resistance=4.2kohm)" "> 0.01"

# Enough leakage to see. Our run starts earlier than ngspice's, so the clamp must first undo that.
simulate 300n
is "30 times the leakage" "$(distance 20e-6 --set afe.params.leakage=300nA)" "< 0.01"
is "that leakage in ngspice only" "$(distance 20e-6)" "> 0.01"

# ngspice's other ways of saving give the same waveform.
cat >forms.cir <<'END'
Two ramps
v1 1 0 pwl(0 0 100n 2)
r1 1 out 1k
r2 out 0 1k
.tran 1n 100n
.print tran v(1) v(out)
.end
END
sed 's/^\.print.*/.control\nrun\nwrdata pairs.txt v(1) v(out)\nwrite binary.raw v(1) v(out)\nset filetype=ascii\nwrite text.raw v(1) v(out)\nquit\n.endc/' forms.cir >saves.cir
ngspice -b forms.cir >printed.txt 2>/dev/null
ngspice -b saves.cir >/dev/null 2>&1
for file in printed.txt pairs.txt text.raw binary.raw; do
    exits 0 inspect $file
    holds said '.points > 100 and .end_s == 1e-7 and [.columns[] | .min, .max] == [0, 2, 0, 1]'
done

# A batch run saves every analysis in one file, and the transient one is picked out.
sed 's/^\.print.*/.op\n.ac dec 2 1k 1meg/' forms.cir >several.cir
sed '/^\.tran/d' several.cir >no_transient.cir
for text in 0 1; do
    SPICE_ASCIIRAWFILE=$text ngspice -b -r several.raw several.cir >/dev/null 2>&1
    exits 0 inspect several.raw
    holds said '.end_s == 1e-7 and [.columns[] | .name, .unit, .min, .max] ==
        ["v(1)", "V", 0, 2, "v(out)", "V", 0, 1, "i(v1)", "A", -0.001, 0]'
    SPICE_ASCIIRAWFILE=$text ngspice -b -r no_transient.raw no_transient.cir >/dev/null 2>&1
    exits 2 inspect no_transient.raw
    says "has complex values over 'frequency', not time"
done
