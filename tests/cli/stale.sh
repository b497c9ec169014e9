#!/usr/bin/env bash
# After exit status 2 or 3, or a signal, no earlier verdict stands where this run's would.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"

small vsp5000
echo 'afe: [' >torn.yaml

withdrawn() {
    holds out/result.json '.status == "error" and (.error | length) > 0'
    lacks out/report.html PASS
}

while read -ra words; do
    exits 0 run s.yaml -o out --pixels out/kept.csv
    cp out/scan.png before.png
    exits 2 "${words[@]}"
    withdrawn
    cmp out/scan.png before.png
    [[ -s out/kept.csv && -s out/kept.csv.manifest.json ]] || fail "a stream is gone"
done <<END
run torn.yaml -o out
run missing.yaml --output=out
run --no-such-option s.yaml -o out
run s.yaml -o out --set run.lines=-1
rnu s.yaml -o out
margin torn.yaml -o out
qualify torn.yaml -o out
replay missing.vcd --part vsp5000 -o out
characterize vsp9 -o out
END

exits 0 regress s.yaml -o out
exits 2 regress s.yaml --tag 'a<b' -o out
withdrawn
grep -qF 'errors="1"' out/junit.xml || fail "junit.xml has no error"
lacks out/junit.xml 'a<b'
exits 0 regress s.yaml -o out --resume --junit elsewhere.xml
says "1 kept from an earlier run"
exits 2 regress missing -o out --junit elsewhere.xml
grep -qF 'errors="1"' elsewhere.xml || fail "the named file has no error"
judged 0 golden
judged 2 golden run.lines=0
holds r.json '.status == "error"'

# The run itself passes, and then its status is 3.
status=0
"$AFESIM" run s.yaml -o out >/dev/full 2>said || status=$?
same $status 3
withdrawn

# What afesim did not write is left alone, and no folder is made for an error.
mkdir mine
echo '{"status": "pass"}' | tee mine/result.json mine/junit.xml mine/report.html >before
exits 2 run torn.yaml -o mine
for file in mine/*; do cmp before "$file"; done
exits 2 run torn.yaml -o new
[[ ! -e new ]] || fail "a folder was made"

# A CI server's time limit ends a run by a signal.
ended_by() {
    env --default-signal "$AFESIM" run s.yaml -o "$2" --set run.lines=50000 --pixels "$2/long.csv" >said 2>&1 &
    local started=$! status=0
    until compgen -G "$2/.afesim-*.part" >/dev/null; do
        kill -0 $started
        sleep 0.01
    done
    kill "-$1" $started
    wait $started || status=$?
    same $status $((128 + $(kill -l "$1")))
}
for signal in TERM HUP; do
    exits 0 run s.yaml -o out
    ended_by $signal out
    [[ ! -e out/result.json && ! -e out/report.html ]] || fail "a pass outlived SIG$signal"
    cmp out/scan.png before.png
done
ended_by TERM mine
for file in mine/*; do cmp before "$file"; done

# --resume looks at a stored stream, and at the manifest beside it.
echo 'expect: {golden: kept.csv}' >>s.yaml
exits 0 golden s.yaml --accept
resumed() {
    exits "$1" regress s.yaml -o out --resume
    holds out/result.json ".cases[0].resumed == $2"
}
resumed 0 false
resumed 0 true
cp kept.csv.manifest.json manifest.json
jq '.geometry.lines = 9' manifest.json >kept.csv.manifest.json
resumed 1 false
cp manifest.json kept.csv.manifest.json
resumed 0 false
sed -i '2s/[0-9]*$/7/' kept.csv
resumed 1 false
