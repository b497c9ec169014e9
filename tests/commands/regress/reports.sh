#!/usr/bin/env bash
# Failures are grouped by cause, and each report says how to see them again.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq xmllint fst2vcd

odd=$'s/it\'s <b>&"$(touch hit)\xff.yaml'
tiny s/good.yaml
tiny s/rule1.yaml 'timing: {pixel_clock: 30MHz, shift: {shd: -1ns}}'
tiny "$odd" 'timing: {pixel_clock: 30MHz, shift: {shd: -2ns}}'
tiny s/latency.yaml 'asic: {registers: {latency: 3}}'
tiny s/typo.yaml 'tming: {}'
exits 1 regress s --seeds 2 --junit junit.xml -o out
says 'FAIL: 2 passed, 8 failed' '4 x vsp5000: t_pd broke' '2 x vsp5000: samples differ' '2 x refused'
holds out/result.json '.status == "fail" and [.groups[].count] == [4, 2, 2]'
holds out/result.json '.counts | .pass == 2 and .fail == 6 and .refused == 2'

# The command is fit for a shell, and gives the same failure.
command=$(grep -am1 'reproduce: ' said | cut -d ' ' -f 4-)
status=0
bash -c "$command" >said || status=$?
same "$status" 1
says t_pd 'with seed 1'
[[ ! -e hit ]] || fail "a file's name was run"

xpath() {
    xmllint --xpath "$1" junit.xml
}
same "$(xpath 'count(//testcase)') $(xpath 'count(//failure)') $(xpath 'count(//error)')" '10 6 2'
same "$(xpath 'concat(/*/@tests, " ", /*/@failures, " ", /*/@errors)')" '10 6 2'
same "$(xpath 'count(//testcase[@name="s/good.yaml seed 2" and not(failure | error)])')" 1
grep -qF '&lt;b&gt;&amp;' out/report.html || fail "the page lacks the odd name"
lacks out/report.html 's <b>'

# Only the first of each group pays for a trace and a picture.
same "$(find out -name '*.fst' | wc -l) $(find out -name scan.png | wc -l)" '2 2'

# spans FST: the first and the last time in a trace, in ns.
spans() {
    fst2vcd "$1" | sed -n 's/^#//p' | sed -n '1p;$p' | jq -sc 'map(. / 1000)'
}

# In a long scan the trace is 320 pixels of 50 ns, and holds the failure.
tiny late.yaml 'events: [{line: 30, write: {standby: 1}}]'
exits 1 regress late.yaml --set run.lines=40 -o late
trace=late/$(jq -r '.groups[0].trace' late/result.json)
grep -qF "href=\"${trace#late/}\"" late/report.html || fail "the page does not link the trace"
holds "${trace%/*}/result.json" "$(spans "$trace") as [\$from, \$to] | .violations[0].first_time_ns
    | \$from > 100000 and \$from < . and . < \$to and (\$to - \$from | round) == 16000"

# A stored stream has no times, so they are worked out. Here one sample is lit, and the AFE's
# outputs show it 256 pixels into the window, give or take the pipelines.
tiny spot.yaml 'expect: {golden: spot.csv}' 'events: [{line: 1, write: {gain_even: 64}}]'
long=(--set sensor.line.active=900 --set 'scene.levels=[0V]')
exits 0 run spot.yaml "${long[@]}" --accept
exits 1 regress spot.yaml "${long[@]}" -o spot \
    --set "scene.levels={even: [$(printf '0V,%.0s' {1..500}) 350mV]}"
says 'first line 0, pixel 500, even'
fst2vcd spot/failures/*/trace.fst >spot.vcd
lit_ps=$(awk '/^#/ { now = substr($0, 2); if (!from) from = now }
              /^b0*10010100000 / { print now - from; exit }' spot.vcd)
((lit_ps > 236 * 50000 && lit_ps < 286 * 50000)) || fail "code 1184 came after '$lit_ps' ps"

exits 2 run late.yaml --set run.lines=40 --trace-window 1us:2us
says 'needs --trace'
exits 2 run late.yaml --set run.lines=40 --trace t.vcd --trace-window 2us:1us
says 'two rising times'
