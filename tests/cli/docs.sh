#!/usr/bin/env bash
# The manual is current, its links lead somewhere, and its examples work.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

"$ROOT/tools/docs" "$AFESIM" "$PWD/parts"
diff -r parts "$ROOT/docs/parts" || fail "run tools/docs"

for page in "$ROOT/README.md" "$ROOT"/docs/*.md "$ROOT/docs/parts/README.md"; do
    while read -r link; do
        [[ -e $(dirname "$page")/$link ]] || fail "$page links to $link, which is missing"
    done < <(grep -oP '\]\(\K(?!https?:)[^)#]+' "$page")
done

first_example "$ROOT/README.md" >scan.yaml
exits 0 run scan.yaml --set run.lines=2
exits 1 run scan.yaml --set run.lines=2 --set timing.shift.shd=-1ns
says t_pd "minimum of 8 ns"

echo 'afe: {part: vsp5000}' >base.yaml
first_example "$ROOT/docs/scenarios.md" >step.yaml
exits 0 run step.yaml --set run.lines=5
