#!/usr/bin/env bash
# Crashes, time limits, Ctrl-C, kill -9 and a full disk lose nothing, and never pass.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq pgrep xmllint
trap 'stop_background; rm -rf "$scratch"' EXIT

slow_child() {
    pgrep -P "$started" -f s/b.yaml
}

is_gone() {
    [[ $(ps -o stat= -p "$1") != [RSD]* ]]
}

# held_up: starts a regression, and waits until its second job runs.
held_up() {
    in_background regress s -j 1 -o out
    await slow_child
    child=$(slow_child)
}

resumed() {
    jq -c '[.cases[].resumed]' out/result.json
}

tiny s/a.yaml
tiny s/b.yaml
tiny s/c.yaml
exits 0 regress s -o out
verdicts out >whole.json

endless s/b.yaml
exits 1 regress s/b.yaml --timeout 0.3s -o limited
says 'timeout: still ran after 0.3 s'

held_up
exits 2 regress s -o out
says 'another afesim is at work'
kill -KILL "$child"
ends_with 1
holds out/result.json '[.cases[].status] == ["pass", "crash", "pass"]'

held_up
kill -INT "$started"
ends_with 130
says 'INCOMPLETE: 1 passed, 0 failed, 2 not run' --resume
is_gone "$child" || fail "Ctrl-C left a child"
holds out/result.json '.status == "incomplete" and [.cases[].status] == ["pass", "not run", "not run"]'
same "$(xmllint --xpath 'count(//error)' out/junit.xml)" 2

tiny s/b.yaml
exits 0 regress s -o out --resume
same "$(resumed)" '[true,false,false]'

endless s/b.yaml
held_up
kill -KILL "$started"
ends_with 137
await is_gone "$child"
holds out/result.json '.status == "incomplete"'
tiny s/b.yaml
exits 0 regress s -o out --resume
same "$(resumed)" '[true,false,false]'
verdicts out | diff whole.json -

# A power cut may leave a record short.
truncate -s 100 "$(grep -l s/c.yaml out/jobs/*.json)"
exits 0 regress s -o out --resume
same "$(resumed)" '[true,true,false]'

# What a scenario reads counts as much as its own text, and so does the program.
tiny base.yaml
printf 'P2 2 1 255 10 20\n' >page.pgm
echo 'extends: ../base.yaml' >s/a.yaml
echo '{extends: ../base.yaml, scene: {image: ../page.pgm}}' >s/b.yaml
exits 0 regress s -o out --resume
same "$(resumed)" '[false,false,true]'
printf 'P2 2 1 255 10 21\n' >page.pgm
exits 0 regress s -o out --resume
same "$(resumed)" '[true,false,true]'
echo 'description: changed' >>base.yaml
exits 0 regress s -o out --resume
same "$(resumed)" '[false,false,true]'
cat "$AFESIM" base.yaml >other
chmod +x other
AFESIM=$PWD/other exits 0 regress s -o out --resume
same "$(resumed)" '[false,false,false]'

# A limit on file size stands in for a full disk. The first reports fit, and b's record does not.
tiny s/b.yaml "description: $(printf '%040000d' 0)"
(
    trap '' XFSZ
    ulimit -f 32
    exits 3 regress s -j 1 -o full
)
says 'cannot write'
holds full/result.json '.status == "incomplete"'
same "$(find full -name '*.part' | wc -l) $(find full/jobs -name '*.json' | wc -l)" '0 1'
exits 0 regress s -o full --resume
says '3 passed' '1 kept'
