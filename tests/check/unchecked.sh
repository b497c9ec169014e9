#!/usr/bin/env bash
# A pass says what it does not vouch for: in its result, on the terminal and in its report.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"

small vsp5000
sound
holds r.json '.unchecked == []'
lacks said unchecked
judged 0 golden
unchecked "analog error was not measured: 'afesim run' does that"
sound expect.settled_by=2
unchecked "analog error was not measured before line 2"
sound 'scene={waveform: 2V}'
unchecked "a given waveform has no true signal"
unchecked "mode and polarity"
sound afe.registers.test_enable=1
unchecked "no known code follows the AFE's input"
judged 0 run 'events=[{line: 2, write: {standby: 1}}]' 'expect.violations=[asic_unknown]'
unchecked "32 codes are unknown, and were not compared"

# 1 % of 1.4 V is 14 mV.
exits 0 run s.yaml --set ideal=true --set 'scene.levels=[500mV]' -o out
says "unchecked: the scene is too flat to show a late pixel"
grep -qF "Unchecked: the scene is too flat" out/report.html || fail "the report does not say so"
sound ideal=true 'scene.levels=[500mV, 513mV]'
unchecked "too flat for analog error to show"
sound ideal=true 'scene.levels=[500mV, 515mV]' expect.max_error=5%
holds r.json '.unchecked == []'
sound ideal=true 'scene.levels=[500mV, 513mV]' expect.max_error=2
holds r.json '.unchecked == []'
exits 0 margin s.yaml --only shd --set expect.settled_by=1 -o out
says "unchecked: analog error was not measured before line 1"
grep -qF "Unchecked: analog error" out/report.html || fail "the margins' report does not say so"

# A record holds for one seed.
echo 'expect: {digest: new}' >>s.yaml
exits 0 run s.yaml --accept
exits 0 regress s.yaml -o out
holds out/result.json '.unchecked == [] and .cases[0].unchecked == []'
exits 0 regress s.yaml --seeds 3 -o out
says "unchecked: stored streams and digests were skipped in 2 of 3 jobs"
holds out/result.json '(.unchecked | length) == 1 and [.cases[].unchecked | length] == [0, 1, 1]'
for file in out/report.html out/junit.xml; do
    grep -qF "skipped: it is that of seed 1" $file || fail "$file does not say so"
done
small vsp5000
exits 0 regress s.yaml --digests list.txt --accept -o out
exits 0 regress s.yaml --digests list.txt --seed 5 --set expect.settled_by=1 -o out
says "skipped in 1 of 1 jobs" "1 of 1 jobs left something of their own unchecked"
exits 0 regress s.yaml --seed 5 -o out
lacks said unchecked
