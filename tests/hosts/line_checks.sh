#!/usr/bin/env bash
# The checks against the sensor's line reach a user's own bench. Icarus stands for those that use the
# SystemVerilog modules.
# shellcheck source=tests/support/hosts.sh
source "$(dirname "$0")/../support/hosts.sh"
needs iverilog

# bench_with SED-SCRIPT: the example bench with that change, and without its comparison of the codes.
bench_with() {
    sed "/code !== golden/d; $1" "$ROOT/examples/systemverilog/bench.sv" >bench.sv
    in_icarus -s bench bench.sv "$ROOT/examples/controller/controller.v"
}
exits 0 golden "$BOARD" -o golden.hex
bench=(vvp bench.vvp +afesim_scenario="$BOARD" +golden=golden.hex)

bench_with ''
works "${bench[@]}"
breaks "${bench[@]}" '+afesim_set=scene={levels: [2.5V]}'
says "clipped (" "on red" "on blue" "list clipped under expect.violations" "a rule has broken"
works "${bench[@]}" '+afesim_set=scene={levels: [2.5V]};expect.violations=[clipped]'
works "${bench[@]}" '+afesim_set=scene={levels: [2.5V, 1V]}'
breaks "${bench[@]}" '+afesim_set=sensor.line={dummy: 1, black: 1, transition: 0}'
says "clamp_on_active ("

bench_with "s/^      \.clp, /      .clp(1'b0), /"
breaks "${bench[@]}"
says "clamp_missing (" "on clp" "a rule has broken"
works "${bench[@]}" +afesim_set=expect.max_error=10%
# This bench stops amid the scenario's lines, so the report comes as the simulation ends.
breaks "${bench[@]}" +afesim_set=run.lines=5
says "PASS: 288 samples" "ERROR: " "clamp_missing ("

bench_with "s/\.phi1, \.phi2$/.phi1, .phi2(phi1)/"
breaks "${bench[@]}"
says "sensor_phase ("
