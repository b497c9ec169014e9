#!/usr/bin/env bash
# The SystemVerilog modules over DPI-C.
# shellcheck source=tests/support/hosts.sh
source "$(dirname "$0")/../support/hosts.sh"
needs verilator make

works verilator --lint-only --timing -Wall -Wno-MULTITOP "$(where svdir)"/afesim_{core,parts}.sv
works "$ROOT/examples/systemverilog/run" verilator
says "PASS: 288 samples"
ulimit -c 0
breaks obj_dir/Vbench +afesim_scenario="$BOARD" +golden=golden.hex +clock_ns=14
says "%Error" "bench.afe" "t_adcw (ADCCK high width) broke at" "56 ns is 6 ns under"

# This bench stops amid the scenario's lines, so the report comes from the module's final block.
clipping=(--set 'scene={levels: [2.5V]}')
exits 1 golden "$BOARD" "${clipping[@]}" -o golden.hex
breaks obj_dir/Vbench +afesim_scenario="$BOARD" +golden=golden.hex \
    "+afesim_set=${clipping[1]};run.lines=5"
says "PASS: 288 samples" "%Error" "clipped (" "on red"

# A VSP3200 sends the same bytes on the top of a bus that is bidirectional.
sed 's/afesim_vsp3210/afesim_vsp3200/; s/\.wrt, \.b$/.wrt, .ps(1'"'"'b0), .rd(1'"'"'b0), .b/
     s/wire \[7:0\] b/wire [15:0] b/; s/afe_data(b)/afe_data(b[15:8])/' \
    "$ROOT/examples/systemverilog/bench.sv" >bench.sv
works verilator --binary --top-module bench "$(where svdir)"/afesim_{core,parts}.sv bench.sv \
    "$ROOT/examples/controller/controller.v" -LDFLAGS "$(pkg-config --libs afesim)" \
    -MAKEFLAGS "OPT_FAST=-O0 OPT_GLOBAL=-O0"
exits 0 golden "$BOARD" --set afe.part=vsp3200 --set afe.registers.demux=1 -o golden.hex
works obj_dir/Vbench +afesim_scenario="$BOARD" +golden=golden.hex \
    "+afesim_set=afe.part=vsp3200;afe.registers.demux=1"
says "PASS: 288 samples"
