#!/usr/bin/env bash
# Every pixel format, read by a tool that is not ours, holds the codes that the datasheet gives.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs iverilog vvp pngtopam tifftopnm
needs_python numpy

# check SCENARIO BITS MAGIC STREAM PICTURE CHANNELS: for 2 lines of 2 pixels.
check() {
    local scenario=$1 bits=$2 magic=$3 stream=$4 picture=$5 channels=$6 width=2 shifted='' code
    for extension in csv hex raw npy png tif ppm; do
        exits 0 run "$scenario" --pixels "codes.$extension"
    done

    cat >read.v <<END
module read;
  reg [$bits-1:0] codes [0:4*$channels-1];
  integer i;
  initial begin
    \$readmemh("codes.hex", codes);
    for (i = 0; i < 4*$channels; i = i + 1) \$display("%0d", codes[i]);
  end
endmodule
END
    iverilog -o read.vvp read.v
    same "$(vvp read.vvp | xargs)" "$stream"

    "$PYTHON" >read.txt <<'END'
import csv, numpy
array = numpy.load("codes.npy")
print(array.dtype, *array.shape)
print(*array.flat)
print(*numpy.fromfile("codes.raw", "<u2"))
print(*(row["code"] for row in csv.DictReader(open("codes.csv"))))
END
    same "$(xargs <read.txt)" "uint16 2 2 $channels $stream $stream $stream"

    [[ $magic == P3 ]] || width=4
    for code in $picture; do
        shifted+=" $((code << (16 - bits)))"
    done
    local plain="$magic $width 2 $(((1 << bits) - 1)) $picture"
    same "$(pngtopam -quiet codes.png | pamtopnm -plain | xargs)" "$plain"
    same "$(tifftopnm -quiet -byrow codes.tif | pamtopnm -plain | xargs)" "$magic $width 2 65535$shifted"
    if [[ $magic == P2 ]]; then
        exits 0 run "$scenario" --pixels codes.pgm
        same "$(pamtopnm -plain codes.pgm | xargs)" "$plain"
        same "$(ppmtopgm codes.ppm | pamtopnm -plain | xargs)" "$plain"
    else
        same "$(pamtopnm -plain codes.ppm | xargs)" "$plain"
    fi
}

# 350 mV is 1024 codes above 160. The second line has the odd channel's gain doubled.
cat >grey.yaml <<'END'
ideal: true
afe: {part: vsp5000}
sensor: {line: {active: 2}}
scene: {levels: {even: [0V, 700mV], odd: [350mV, 175mV]}}
run: {lines: 2}
events: [{line: 1, write: {gain_odd: 128}}]
END
codes="160 1184 2208 672 160 2208 2208 1184"
check grey.yaml 12 P2 "$codes" "$codes" 2

# 1 V is 32768 codes, and gain code 40 doubles that.
cat >colour.yaml <<'END'
ideal: true
afe:
  part: vsp3200
  registers: {offset_red: 512, offset_green: 512, offset_blue: 512}
sensor: {line: {active: 2}}
scene: {levels: {red: [125mV, 250mV], green: [500mV, 1V], blue: [750mV, 62.5mV]}}
run: {lines: 2}
events: [{line: 1, write: {gain_blue: 40}}]
END
codes="4096 16384 24576 8192 32768 2048 4096 16384 49152 8192 32768 4096"
check colour.yaml 16 P3 "$codes" "$codes" 3
