#!/usr/bin/env bash
# The schema that we ship is current, takes every scenario that we ship, and marks common slips.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs_python jsonschema yaml

exits 0 schema
cmp -s said "$ROOT/docs/scenario.schema.json" || { rm said && fail "run tools/docs"; }
mv said schema.json

mkdir good bad
number=0
while read -r verdict text; do
    number=$((number + 1))
    echo "$text" >"$verdict/$number.yaml"
    status=0
    [[ $verdict == good ]] || status=2
    exits $status check "$verdict/$number.yaml"
done <<'END'
good {afe: {part: VSP5000, Corner: max}, board: {coupling: 0.1 µF}, timing: {pixel_clock: 2.5e7Hz}}
good {afe: {part: vsp5000, registers: {gain_even: "10'h080", order: true}}, board: {coupling: dc}}
good {afe: {part: vsp5000, registers: {gain_odd: {between: [1, 9]}}}, timing: {shift: {shd: 0}}}
good {afe: {part: tlv990-40, registers: {cdac: -16}}, sensor: {prnu: 5%}, scene: null}
bad {afe: {part: vsp500}}
bad {afe: {part: vsp5000}, timimg: {}}
bad {afe: {part: vsp5000}, timing: {pixel_clock: 25000000}}
bad {afe: {part: vsp5000}, timing: {pixel_clock: 25ns}}
bad {afe: {part: vsp5000}, timing: {pulses: {shp: [8ns]}}}
bad {afe: {part: vsp5000, registers: {gain_even: 1024}}}
bad {afe: {part: vsp5000, registers: {gain_red: 1}}}
bad {afe: {part: vsp5610, params: {noize: 1}}}
bad {afe: {part: vsp3200}, events: [{line: 1, write: {gain_even: 1}}]}
bad {afe: {part: vsp5000}, expect: {violations: [tpd]}}
bad {afe: {part: vsp5000}, sensor: {prnuu: 5%}}
bad {afe: {part: vsp5000}, scene: {waveform: [[1ns, 2]]}}
END

"$PYTHON" - "$ROOT/scenarios" <<'END'
import json, pathlib, sys
import jsonschema, yaml

schema = json.loads(pathlib.Path("schema.json").read_bytes())
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
wrong = 0
for folder, valid in ((sys.argv[1], True), ("good", True), ("bad", False)):
    paths = sorted(pathlib.Path(folder).rglob("*.yaml"))
    assert paths
    for path in paths:
        error = jsonschema.exceptions.best_match(validator.iter_errors(yaml.safe_load(path.read_bytes())))
        if (error is None) != valid:
            print(path, f"{list(error.absolute_path)}: {error.message}" if error else path.read_text())
            wrong += 1
sys.exit(wrong > 0)
END
