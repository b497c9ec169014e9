#!/usr/bin/env bash
# Which scenarios and seeds a regression runs, and what it refuses.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

# runs CASES ARGUMENT...: it passes, with just these "scenario:seed".
runs() {
    local wanted=$1
    shift
    exits 0 regress -o out "$@"
    same "$(jq -r '[.cases[] | "\(.scenario):\(.seed)"] | join(" ")' out/result.json)" "$wanted"
}

tiny s/a.yaml 'tags: [smoke]'
tiny s/deep/b.yml 'tags: [smoke, slow]' 'seed: 7'
echo 'run: {lines: 2}' >s/base.yaml
echo '{extends: base.yaml, afe: {part: vsp3210}, sensor: {line: {active: 4}}}' >s/c.YAML
echo broken >s/notes.txt
echo broken >s/.hidden.yaml
ln -s .. s/deep/loop

runs 's/a.yaml:1 s/c.YAML:1 s/deep/b.yml:7' s s/a.yaml
says 'PASS: 3 passed, 0 failed' '1 passed over'
runs 's/a.yaml:1 s/a.yaml:2 s/deep/b.yml:7 s/deep/b.yml:8' s --tag smoke --seeds 2 -j 3
runs 's/a.yaml:40 s/a.yaml:41' s --tag none,smoke --skip-tag slow --seeds 2 --seed 40
runs 's/c.YAML:1 s/deep/b.yml:7' s --name 'deep/*.yml,c.Y'
tiny ./-dash.yaml
runs '-dash.yaml:1' -- -dash.yaml

mkdir empty
while IFS='|' read -r message words; do
    read -ra words <<<"$words"
    exits 2 regress "${words[@]}"
    says "$message"
done <<'END'
no scenario found|empty -o out
no scenario is left of the 4 found|s --tag none -o out
missing: cannot read|s missing -o out
needs -o DIR|s
--seeds: expected a whole number|s --seeds 0 -o out
-j: expected a whole number|s -j many -o out
--timeout: expected a time|s --timeout 5kg -o out
--seed: expected a whole number|s --seed -1 -o out
expected dotted.key=value|s --set gain -o out
unknown engine|s --engine none -o out
--partition needs --slurm|s --partition short -o out
ends in .xml|--junit s/a.yaml s -o out
leave out --resume|s --accept --resume -o out
the most is 1000000|s --seeds 500000 -o out
expected a file or a folder|/dev/null -o out
END
holds out/result.json '.status == "error"'

# A file that cannot be read has no tags to be filtered by, and must not vanish.
echo 'afe: [' >s/torn.yaml
echo 'run: {lines: 2}' >s/unused.yaml
exits 1 regress s --tag slow -o out
says 's/torn.yaml' 'not valid YAML' '1 passed, 1 failed'
exits 1 regress s --name unused -o out
says 'afe.part'
