#!/usr/bin/env bash
# Each simulator's FST gives the same signals and changes as its VCD of the same run.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs iverilog vvp vcd2fst fst2vcd verilator

# Changes at one time come in no fixed order, but those of one signal keep theirs.
changes() {
    "$BUILD/tests/test_formats_recordings_fst" "$1" | LC_ALL=C sort -s -k1,1n -k1,2
}

# agree VCD FST LINE...: these lines are among the changes.
agree() {
    changes "$1" >from_vcd
    changes "$2" >from_fst
    diff from_vcd from_fst >said || fail "$2 differs from $1"
    cp from_fst said
    says "${@:3}"
}

cat >scan.yaml <<END
afe: {part: vsp5000}
sensor: {line: {dummy: 8, black: 16, active: 4}}
run: {lines: 1}
END
exits 0 run scan.yaml --trace scan.vcd
exits 0 run scan.yaml --trace scan.fst
agree scan.vcd scan.fst 'afe.b kind 0 width 12'
agree scan.vcd <(cat scan.fst) 'afe.b kind 0 width 12'
gzip -k scan.fst
agree scan.vcd scan.fst.gz 'afe.b kind 0 width 12'

# Beyond 64 KiB of changes in one signal, FastLZ uses its second level.
cat >tb.v <<'END'
`timescale 1ns / 1ps
module inner(input clock, input [0:2] up);
endmodule
module tb;
  reg clock = 0;
  reg [2:0] count = 0;
  reg [0:39] wide = 0;
  reg [15:0] noise = 1;
  wire copy = ~(~clock);
  real volts = 0.5;
  inner u(clock, count);
  initial begin
    $dumpfile(`FILE);
    $dumpvars;
    repeat (30000) begin
      #1.25 clock = ~clock;
      count = count + 1;
      wide = {clock, 36'b0, count};
      noise = noise[12:0] * 13'd5 + 13'd1 & 16'hfff;
      volts = volts + 0.25;
    end
`ifndef VERILATOR
    #1 count = 3'bxz1;
    #1 $dumpflush;
    #1 $dumpoff;
    #1 $dumpon;
`endif
    #1 $finish;
  end
endmodule
END
expected=('1250 tb.count 001' '1250 tb.u.up 100' '1250 tb.volts 0.75'
    '1250 tb.wide 00000000000000000000000000000001')
iverilog -DFILE='"icarus.vcd"' -o vcd.vvp tb.v
iverilog -DFILE='"icarus.fst"' -o fst.vvp tb.v
vvp vcd.vvp >log
for option in -fst -fst-space -fst-speed -fst-space-speed; do
    vvp fst.vvp $option >log
    agree icarus.vcd icarus.fst "${expected[@]}" '37501000 tb.u.up 1zx' 'off 37503000'
done
for option in -4 -F -Z -4c -Fc -Zc -p; do
    vcd2fst $option icarus.vcd converted.fst >log
    agree icarus.vcd converted.fst "${expected[@]}" 'off 37503000'
done

# Beyond 4 MiB of names, they are packed twice.
# shellcheck disable=SC2016  # these are VCD's keywords
{
    echo '$timescale 1ns $end'
    seq 5000 | awk '{ printf "$var wire 1 ! n%01000d $end\n", $1 }'
    printf '%s\n' '$enddefinitions $end' '#0' '1!' '#1'
} >names.vcd
vcd2fst names.vcd names.fst >log
agree names.vcd names.fst '05000 1'

# Verilator's VCD is not built here, as that would double the time. GTKWave reads its FST instead.
verilator --binary --trace-fst -Wno-fatal -DFILE='"verilator.fst"' tb.v \
    -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' >said 2>&1 || fail "Verilator failed"
obj_dir/Vtb >log
fst2vcd verilator.fst >verilator.vcd
agree verilator.vcd verilator.fst "${expected[@]/ tb./ TOP.tb.}"
