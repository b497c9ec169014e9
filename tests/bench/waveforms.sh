#!/usr/bin/env bash
# Captures and lists of points reach the AFE at the right time. On an ideal VSP5000 a signal of
# 350 mV is 1024 codes above the black level of 160, and a sample is taken 3.5 ns after its pulse.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs jq

cat >base.yaml <<'END'
ideal: true
afe: {part: vsp5000}
sensor:
  line: {dummy: 8, black: 12, transition: 0, active: 4}
timing:
  pixel_clock: 25MHz
  pulses: {shp: [6ns, 14ns], shd: [26ns, 34ns]}
run: {lines: 2}
END

# gives SCENE EVEN_CODES [SETTING...]: in both lines, through the RTL.
gives() {
    exits 0 run base.yaml --set "scene=$1" --pixels got.csv "${@:3}"
    same "$(codes got.csv even 0)" "$2"
    same "$(codes got.csv even 1)" "${second:-$2}"
}

# refuses SCENE MESSAGE...
refuses() {
    exits 2 check base.yaml --set "scene=$1"
    says "${@:2}"
}

# The data sample at 37.5 ns lies halfway along this ramp of 700 mV.
ramp='[[0ns, 3V], [36ns, 3V], [39ns, 2.3V]]'
gives "{waveform: {points: $ramp, black: 3V}}" "1184 1184 1184 1184" -o out
holds out/result.json '.analog_error == null and any(.notes[]; test("no true signal"))'
says "analog error was not measured: a given waveform"
gives "{waveform: {points: $ramp, black: 3V, interpolation: hold}}" "160 160 160 160"
gives "{waveform: {points: $ramp, black: 3V}}" "672 672 672 672" --set board.delay.ccdin_ev=750ps
gives "{waveform: {points: {odd: $ramp}, black: {odd: 3V}}}" "160 160 160 160"
same "$(codes got.csv odd)" "1184 1184 1184 1184"
gives '{waveform: {points: [[60ns, 3V], [60ns, 2.65V], [79ns, 2.65V], [79ns, 3V], [80ns, 3V], [80ns, 3V]], black: 3V, interpolation: hold}}' \
    "160 1184 160 1184"

# The black-level loop takes a signal in the black elements for black.
gives '{waveform: [[0ns, 3V], [20ns, 3V], [22ns, 2.9V], [39ns, 2.9V]]}' "160 160 160 160"
says "also fills the black elements"

# From 1 us: 20 dark pixels, 4 of 175 mV to 700 mV, and dark ones. CH2 is inverted, at a tenth.
awk 'BEGIN {
    print "Time (ns),CH1 (V),CH2 (mV)"
    for (t = 0; t < 20000; t += 2) {
        lit = int((t - 1000) / 40) - 19
        v = (t % 40 >= 20 && lit >= 1 && lit <= 4) ? 0.175 * lit : 0
        print t "," 3 - v "," 100 * v
    }
}' >line.csv
steps="672 1184 1696 2208"
gives '{capture: {file: line.csv, column: ch1, offset: 1us}}' "$steps"
# Hantek's millivolts are found without a scale, and are not scaled twice with one.
awk -F, '$1 ~ /^[0-9]/ { print $1 "e-9," 1000 * $2 }' line.csv >rows
printf '%s\n' "#timebase=2000(ps)" ",#voltbase=500000(uV)" "#size=$(wc -l <rows)" | cat - rows >hantek.csv
gives '{capture: {file: hantek.csv, offset: 1us}}' "$steps"
gives '{capture: {file: hantek.csv, offset: 1us, scale: 0.001}}' "$steps"
gives '{capture: {file: line.csv, column: ch1, offset: 1.04us}}' "1184 1696 2208 160"
gives '{capture: {file: line.csv, column: 2, offset: 1us, scale: -10, level: 3V}}' "$steps"
gives '{capture: {file: line.csv, column: {odd: CH2 (mV), even: CH1}, offset: 1us, scale: 0.5}}' "416 672 928 1184"
same "$(codes got.csv odd)" "135 109 83 58"
gives '{capture: {file: line.csv, column: ch1, offset: 1.84us, repeat: pixel, black: 3V}}' "1184 1184 1184 1184"
gives '{capture: {file: line.csv, column: ch1, offset: 1.8us, repeat: 120ns, black: 3V}}' "672 1184 1696 672"
second="160 160 160 160" gives '{capture: {file: line.csv, column: ch1, offset: 1us, repeat: none}}' "$steps"
second="1184 2208 3232 4095" gives '{capture: {file: line.csv, column: ch1, offset: 1us}}' "$steps" \
    --set 'events=[{line: 1, write: {gain_even: 128}}]'

# The same samples without their times, and as one curve below another.
cut -d, -f2,3 line.csv >values.csv
gives '{capture: {file: values.csv, column: ch1, offset: 1us, sample_interval: 2ns}}' "$steps"
refuses '{capture: {file: values.csv, column: ch1}}' "no time column" "scene.capture.sample_interval"
refuses '{capture: {file: line.csv, column: ch1, sample_interval: 2ns}}' "has a time column"
refuses '{capture: {file: values.csv, column: ch1, sample_interval: 0s}}' "scene.capture.sample_interval"
{ cut -d, -f1,2 line.csv && printf 'Time (us),CH2 (V)\n0.0005,3\n20,3\n'; } >curves.csv
gives '{capture: {file: curves.csv, column: ch1, offset: 1us}}' "$steps"
says "each is interpolated"

# Two pixels are less than a line, so they repeat unless the scenario says otherwise.
sed -n '902,941p' line.csv | cut -d, -f1,2 | sed 's/,/e-9,/' >short.csv
gives '{capture: {file: short.csv, black: 3V}}' "672 1184 672 1184"
says "its first 80 ns repeat"
exits 0 check base.yaml --set scene.capture=short.csv
exits 0 check base.yaml --set 'scene.capture={file: short.csv, repeat: line}'
says "ends after 80 ns"
exits 0 check base.yaml --set 'scene.capture={file: short.csv, repeat: 70ns}'
says "drifts"

# Every part takes a waveform, and `golden` plays it whether or not it is kept to the pins.
zigzag=$(awk 'BEGIN { for (i = 0; i < 400; i++) printf "[%dns, %dmV], ", 37 * i, 1000 + i * i * 7 % 11 * 100 }')
for part in $("$AFESIM" parts --markdown | sed -n -E 's/^\| \[((vsp|tlv)[0-9-]+)\].*/\1/p'); do
    cat >any.yaml <<END
afe: {part: $part}
sensor: {line: {active: 32}}
scene: {waveform: {points: [$zigzag], black: 1.5V}}
run: {lines: 3}
events: [{line: 1, write: {}}]
END
    exits 0 run any.yaml --pixels run.raw
    exits 0 golden any.yaml -o default.raw
    exits 0 golden any.yaml -o pins.raw --pin-level
    cmp run.raw pins.raw || fail "$part: the run differs from the golden stream"
    cmp pins.raw default.raw || fail "$part: --pin-level changes the stream"
    rm -f flat.raw
    "$AFESIM" golden any.yaml -o flat.raw --set scene.waveform=1V >said || says "clipped ("
    differ run.raw flat.raw
done
[[ -e run.raw ]] || fail "no part was tried"

printf 'time\tI(R1)\n0\t0\n1e-6\t1e-3\n' >current.txt
printf '0,350\n1e-6,700\n' >millivolts.csv
refuses '{capture: line.csv}' "name a 'column'" "'CH1', 'CH2'"
refuses '{capture: {file: line.csv, column: CH3}}' "scene.capture.column" "'CH1', 'CH2'"
refuses '{capture: {file: line.csv, column: 1, offset: 1ms}}' "runs from 0 s to 19.998 us"
refuses '{capture: {file: short.csv, repeat: 1us}}' "lasts 80 ns"
refuses '{capture: {file: short.csv, repeat: 3}}' "expected line, pixel"
refuses '{capture: {file: short.csv, ofset: 1ns}}' "Did you mean 'offset'?"
refuses '{capture: {column: 1}}' "'file'"
refuses '{capture: gone.csv}' "gone.csv: cannot read"
refuses '{capture: current.txt}' "'I(R1)' is in A"
refuses '{capture: millivolts.csv}' "scale: 0.001"
refuses '{capture: short.csv, pattern: ramp}' "one source"
refuses '{waveform: [[2ns, 1V], [1ns, 1V]]}' "time goes back"
refuses '{waveform: [[2ns, 1]]}' "has no unit"
refuses '{waveform: [1V, 2V]}' "a time and a voltage"
refuses '{waveform: []}' "expected points"
exits 0 check base.yaml --set 'scene.capture={file: current.txt, scale: 1000}'
exits 2 check base.yaml --set scene.capture=short.csv --set expect.max_error=2
says "no true signal"
exits 2 golden base.yaml --set scene.capture=short.csv -o short.csv
says "reads that file"
