#!/usr/bin/env bash
# Each fault is caught, missed or harmless, and a retry counts only if it is caught.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../../support/verdict.sh"

# qualified RS: a test pattern needs neither the clamp nor the sensor. So only the sensor's own rule
# catches a late RS, and only if the pulse then covers the transfer at 300 ns. A pixel takes 500 ns.
qualified() {
    echo "{ideal: true, afe: {part: vsp5000, registers: {test_enable: 1}}, run: {lines: 2},
        sensor: {line: {dummy: 4, black: 8, active: 4}},
        timing: {pixel_clock: 2MHz, pulses: {phi1: [100ns, 300ns], phi2: [100ns, 300ns], rs: $1}}}" >s.yaml
    exits 1 qualify s.yaml -o out
    jq '.faults | INDEX(.name)' out/result.json >faults.json
}

qualified '[165ns, 185ns]'
holds faults.json '.rs_late | .status == "caught" and .check == "sensor_t_rs_phi"
    and (.failure | startswith("sensor_t_rs_phi")) and (.about | contains("comes a quarter"))
    and (.command | contains("--fault=rs_late_quarter"))'
holds faults.json '.sh_dead | .status == "missed" and .check == null and (.advice | contains("uneven scene"))'
holds faults.json '.inputclp_dead | .status == "harmless" and .check == null and (.reason | contains("test pattern"))'

qualified '[10ns, 30ns]'
holds faults.json '.rs_late | .status == "missed" and (.about | contains("comes half"))'
