#!/usr/bin/env bash
# An error takes back every pass and every earlier verdict, and leaves what this run has failed.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"

# unheard OPTION...: the scan ends, and then its words cannot be printed.
unheard() {
    local status=0
    "$AFESIM" run s.yaml "$@" >/dev/full 2>said || status=$?
    same $status 3
}
tiny s.yaml
wrong=(--set asic.registers.swap_channels=1)

unheard --result r.json
holds r.json '.status == "error"'
unheard -o out
lacks out/report.html PASS

exits 1 run s.yaml "${wrong[@]}" --result r.json
exits 2 run missing.yaml --result r.json
holds r.json '.status == "error"'

unheard "${wrong[@]}" --result r.json
holds r.json '.status == "fail"'

echo '{"status": "pass"}' | tee mine.json >before
exits 2 run missing.yaml --result mine.json
cmp before mine.json

# A JUnit file is a verdict by itself, and a sweep's page is none.
exits 0 regress s.yaml -o night --junit alone.xml
exits 2 regress missing.yaml -o elsewhere --junit alone.xml
grep -qF 'errors="1"' alone.xml || fail "the earlier JUnit file stands"
exits 0 sweep s.yaml -o swept --vary seed=1
cp swept/report.html before
exits 2 sweep missing.yaml -o swept --vary seed=1
cmp before swept/report.html
