#!/usr/bin/env bash
# Under Icarus, each AFE's module gives the outputs that the C kernel does, to the picosecond.
# shellcheck source=tests/support/hosts.sh
source "$(dirname "$0")/../support/hosts.sh"
needs iverilog python3

parts=$("$AFESIM" parts --markdown | sed -n -E '/^## Sensors/q; s/^\| \[([a-z0-9-]+)\].*/\1/p')
(($(wc -w <<<"$parts") >= 8)) || fail "parts are missing from: $parts"
for part in $parts; do
    cat >scan.yaml <<YAML
afe: {part: $part}
sensor: {line: {dummy: 8, black: 16, active: 16}}
run: {lines: 1}
YAML
    exits 0 run scan.yaml --trace pins.vcd
    sensor=$(sed -n -E 's/.* with ([a-z0-9-]+) at .*/\1/p' said)
    python3 "$ROOT/tests/hosts/replay_bench.py" "$(where svdir)/afesim_parts.sv" pins.vcd \
        "$part" "$sensor" >bench.sv
    in_icarus -s bench bench.sv
    works vvp bench.vvp +afesim_scenario=scan.yaml
    (($(sed -n 's/ checks$//p' said) > 100)) || fail "$part: too little was compared"
    [[ $part != vsp5000 ]] || breaks vvp bench.vvp +afesim_scenario=scan.yaml +afesim_set=seed=2
done

# With no top module named, every wrapper is elaborated.
in_icarus
