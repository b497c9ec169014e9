#!/usr/bin/env bash
# A sweep runs every point of its grid, and refuses a bad one before it starts.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq

cat >s.yaml <<'EOF'
afe: {part: vsp5000}
sensor: {line: {dummy: 8, black: 8, transition: 0, active: 8, trailing: 0}}
scene: {levels: [900mV, 100mV]}
timing: {pixel_clock: 25MHz}
run: {lines: 1}
EOF

column() {
    tail -n +2 out/sweep.csv | cut -d, -f"$1" | xargs
}

# Both gaps are 10 ns, and must be 8. TO is included, though 0.1 has no exact binary form.
exits 0 sweep s.yaml -o out --vary timing.shift.shd=-2.1ns:2.1ns:0.7ns
same "$(head -1 out/sweep.csv | cut -d, -f1-5)" timing.shift.shd,status,mismatches,violations,analog_error
same "$(column 1)" "-2.1ns -1.4ns -0.7ns 0ns 0.7ns 1.4ns 2.1ns"
same "$(column 2)" "fail pass pass pass pass pass fail"
same "$(column 7)" "t_pd t_dp"
says "5 of 7 points pass"

exits 0 sweep s.yaml -o out --vary timing.shift.shd=1ns:0:400ps
same "$(column 1)" "1000ps 600ps 200ps"
exits 0 sweep s.yaml -o out --vary afe.registers.gain_even=0x40:0x42:1
same "$(column 1)" "64 65 66"

# A row is what `run` gives, the last key changes fastest, and the number of jobs changes nothing.
grid=(--vary 'asic.registers.latency=9, 10' --vary 'sensor.settling=1ns,3ns,6ns')
exits 0 sweep s.yaml -o out "${grid[@]}" -j 3
same "$(column 1,2,3)" "9,1ns,pass 9,3ns,pass 9,6ns,fail 10,1ns,fail 10,3ns,fail 10,6ns,fail"
says "6ns  A M" "1ns  . M"
exits 1 run s.yaml --set asic.registers.latency=10 --set sensor.settling=6ns --result one.json
same "$(tail -1 out/sweep.csv | cut -d, -f4,6)" "$(jq -r '"\(.mismatches),\(.analog_error.codes)"' one.json)"
exits 0 sweep s.yaml -o alone "${grid[@]}" -j 1
cmp out/sweep.csv alone/sweep.csv

parts=vsp5000,vsp5010,vsp3200,vsp3210,tlv990-40,vsp5610,vsp5611,vsp5612
exits 0 sweep s.yaml -o out --set timing=null --vary afe.part=$parts --vary timing.jitter=0,10ps
says "16 of 16 points pass"

exits 0 sweep s.yaml -o out --vary 'timing.pulses.shp=[0, 10ns],[0, 5ns]'
grep -qF '"[0, 5ns]",fail,0,' out/sweep.csv || fail "a list is not one value"

# A shift of 50 ns is allowed at 10 MHz only. That makes one row an error, and no more.
exits 0 sweep s.yaml -o out --vary timing.pixel_clock=10MHz,25MHz --vary timing.shift.phi2=0,50ns \
    --set sensor.phase_overlap=100ns
same "$(column 3)" "pass pass pass error"
says "1 point has no verdict"

exits 0 sweep s.yaml -o out --vary 'description==1+1,a"b,<i>x</i>,-2 mV' --vary seed=1 --vary run.lines=1
same "$(tail -n +2 out/sweep.csv | cut -d, -f1 | paste -sd'|')" "'=1+1|\"a\"\"b\"|<i>x</i>|-2 mV"
lacks out/report.html '<i>'

cp -r out kept
# refused VARY TEXT...
refused() {
    exits 2 sweep s.yaml -o out --vary seed=1,2 --vary "$1"
    says "${@:2}"
    diff -r out kept
}
refused timing.shift.shx=0:1ns:1ns "--vary timing.shift.shx=0ns" "Did you mean"
refused timing.shift.shd=0:50ns:10ns "--vary timing.shift.shd=50ns" "40 ns"
refused afe.corner=typ,slow "afe.corner=slow"
refused timing.shift.shd=-1:1ns:1ns "each with its unit"
refused timing.shift.shd=0:1ns:1mV "one kind"
refused timing.shift.shd=0:1ns:0 "never leads"
refused timing.shift.shd=0:1ns:-1ns "never leads"
refused timing.shift.shd=0:1ns "FROM:TO:STEP"
refused timing.shift.shd "FROM:TO:STEP"
refused run.lines=1,,2 "empty"
refused run.lines=1:1e9:1 "more than 100000 values"
refused run.lines=1:60000:1 "more than 100000 points"
refused run.lines=1e15:1e15:1 "too fine"
refused SEED=3 "varied already"
exits 2 sweep s.yaml -o out
exits 2 sweep s.yaml --vary seed=1
cp s.yaml out/sweep.csv
exits 2 sweep out/sweep.csv -o out --vary seed=1
cmp s.yaml out/sweep.csv
