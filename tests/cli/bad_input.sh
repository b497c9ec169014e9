#!/usr/bin/env bash
# Bad input gets its place and cause, status 2, and costs the user no file.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

# refuses TEXT... <SCENARIO
refuses() {
    cat >bad.yaml
    exits 2 check bad.yaml
    says "$@"
}

# refuses_set SETTING TEXT...
refuses_set() {
    exits 2 check good.yaml --set "$1"
    shift
    says "$@"
}

echo 'afe: {part: vsp5000}' >good.yaml

refuses "bad.yaml:3:3: afe.registres: unknown key" "Did you mean 'registers'?" "Allowed: part," <<'END'
afe:
  part: vsp5000
  registres: {gain_even: 1}
END
refuses "bad.yaml:1:13: afe.part: unknown part 'vsp500'" "Did you mean 'vsp5000'?" <<<'afe: {part: vsp500}'
refuses "bad.yaml:1:45: afe.registers.gain_even" "from 0 to 1023, not '1024'" <<<'afe: {part: vsp5000, registers: {gain_even: 1024}}'
refuses "afe.part is missing" <<<'seed: 1'
refuses "the file is empty" </dev/null
refuses "bad.yaml:1:1: expected a mapping" <<<'- 1'
refuses "bad.yaml:2:1: the key 'seed' is given twice" <<<$'seed: 1\nseed: 2'
refuses "bad.yaml:2:1: not valid YAML" "tabs" <<<$'afe:\n\tpart: vsp5000'
refuses "bad.yaml:3:1: a second document" <<<$'afe: {part: vsp5000}\n---\nseed: 1'
refuses "bad.yaml:1:10: extends" "cycle" <<<'extends: bad.yaml'
refuses "bad.yaml:1:10: extends" "gone.yaml: cannot be read" <<<'extends: gone.yaml'
refuses "one source" <<<$'extends: good.yaml\nscene: {pattern: ramp, levels: [1V]}'

# An error in a file that is extended points into that file.
mkdir sub
echo 'timing: {pixel_clock: 25}' >sub/base.yaml
refuses "sub/base.yaml:1:23: timing.pixel_clock: 25 has no unit" <<<$'extends: sub/base.yaml\nafe: {part: vsp5000}'

refuses_set format=2 "up to format 1"
refuses_set timing.pixel_clock=25ns "expected a frequency"
refuses_set timing.pixel_clock=1GHz "out of range" "50 kHz to"
refuses_set timing.shift.shx=1ns "--set timing.shift.shx=1ns:" "unknown clock" "capture"
refuses_set timing.shift.shd=51ns "-50 ns to 50 ns"
refuses_set timing.pulses.shp=8ns "leading and the trailing edge"
refuses_set 'timing.pulses.shp=[8ns, 8ns]' "wider than 0"
refuses_set 'timing.windows.clpob=[60, 20]' "from 60 to"
refuses_set board.delay.shd=-1ns "out of range"
refuses_set afe.pins.sysclk=1 "unknown strap"
refuses_set afe.params.noize=1 "Did you mean 'noise'?"
refuses_set afe.corner=slow "Allowed: min, typ, max"
refuses_set afe.chips=2 "1 chip, or 3"
refuses_set 'afe={chips: 3, pins: {ca0: 0}}' "chips 0 and 1 have the same address"
refuses_set 'afe={chips: 3, part: vsp3200}' "no chip address"
refuses_set sensor.prnu=5 "0 % to 100 %"
refuses_set sensor.line.activ=5 "Did you mean 'active'?"
refuses_set sensor.frame.active=5 "linear sensor"
refuses_set 'sensor.hot_pixels=[{pixel: 1024, level: 1V}]' "sensor.hot_pixels.0.pixel" "0 to 1023"
refuses_set 'sensor.hot_pixels=[{level: 1V}]' "one of 'pixel' and 'element'"
refuses_set sensor.output_delay=101ns "more than 2 pixel periods"
refuses_set 'scene.levels={red: [1V]}' "unknown channel" "even, odd"
refuses_set 'scene.levels=[]' "at least one level"
refuses_set scene.image=good.yaml "scene.image" "good.yaml"
refuses_set ideal=maybe "true or false"
refuses_set 'events=[{line: 16, write: {order: 1}}]' "last line is 15"
refuses_set 'events=[{line: 1}]' "needs 'line' and 'write'"
refuses_set 'events=[{line: 1, chip: 1, write: {order: 1}}]' "only chip 0"
refuses_set 'expect.violations=[tpd]' "Did you mean 't_pd'?"
refuses_set asic.registers.latancy=9 "Did you mean 'latency'?"
refuses_set seed "expected dotted.key=value"
exits 2 check good.yaml --set afe.part=vsp3200 --set 'events=[{line: 1, write: {one_channel: 1}}]'
says "channels or word size"
exits 2 check good.yaml --set afe.part=tlv990-40 --set sensor.preset=tcd2905d
says "three colour outputs"
exits 2 check good.yaml --set afe.part=vsp3200 --set sensor.preset=ccd-dual
says "even and odd outputs"
exits 2 check good.yaml --set 'scene.levels=[1V]' --set scene.levels.1=2V
says "has no item '1'"

exits 2
exits 2 rnu good.yaml
says "Did you mean 'run'?"
exits 2 run
exits 2 run good.yaml good.yaml
exits 2 run good.yaml --pixel x.csv
says "Did you mean '--pixels'?"
exits 2 run good.yaml --engine systemC++
exits 2 run good.yaml --seed -1
exits 2 run good.yaml --trace
exits 2 golden good.yaml
exits 2 parts vsp5001
exits 0 run --help
says --engine

# A run that fails to start leaves everything as it was.
mkdir out
echo old | tee out/result.json out/scan.png old.csv >old.vcd
before=$(find . -type f ! -name said -exec cksum {} + | sort)
exits 2 run good.yaml -o out --pixels old.csv --trace old.vcd --set run.lines=0
exits 2 run good.yaml -o out --pixels old.csv --trace old.txt
exits 2 run good.yaml -o out --pixels old.csv --trace missing/new.vcd
exits 2 run good.yaml -o out --pixels out/scan.png
exits 2 run good.yaml -o old.csv
exits 2 golden good.yaml -o old.xyz
same "$(find . -type f ! -name said -exec cksum {} + | sort)" "$before"

printf 'P2 2 1 255 0 255\n' >page.pgm
exits 2 golden good.yaml --set scene.image=page.pgm -o ./page.pgm
says "reads that file"

# A full disk is the machine's fault, and the result says so.
ln -s /dev/full full.csv
exits 3 run good.yaml --set run.lines=1 -o out --pixels full.csv
grep -q '"status": "error"' out/result.json || fail "the old result outlived the run"
