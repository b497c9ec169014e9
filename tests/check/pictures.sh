#!/usr/bin/env bash
# A picture goes in, through sensor, AFE and RTL, and comes out the same.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs pngtopam pnmtopng pamdepth pamtopnm jq

plain() {
    pamtopnm -plain "$@" | xargs
}

# With black at 0, 1.4 V is 4096 codes. So a value of this image is its code.
cat >grey.yaml <<'END'
ideal: true
afe: {part: vsp5000, registers: {ob_level_even: 0, ob_level_odd: 0}}
scene: {image: page.pgm, white: 1.4V}
END
echo 'P2 4 2 4096 0 1000 2000 4095 7 8 9 10' >page.pgm
exits 0 run grey.yaml -o out --pixels got.pgm
same "$(plain got.pgm)" "P2 4 2 4095 0 1000 2000 4095 7 8 9 10"
same "$(pngtopam out/scan.png 2>/dev/null | plain)" "P2 4 2 4095 0 1000 2000 4095 7 8 9 10"

exits 0 run grey.yaml --pixels got.pgm --set sensor.line.active=3 --set run.lines=3
same "$(plain got.pgm)" "P2 6 3 4095 0 1000 2000 4095 0 0 7 8 9 10 0 0 0 0 0 0 0 0"
says "the image is 4 x 2 and the scan 6 x 3"

echo 'P2 3 1 4 1 2 3' >page.pgm
exits 0 run grey.yaml --pixels got.pgm --set scene.gamma=2
same "$(plain got.pgm)" "P2 4 1 4095 256 1024 2304 0"

# A monochrome sensor sees 0.2126, 0.7152 and 0.0722 of the primaries. Green is 11718 of the
# converter's 16384 codes, and a quarter of that rounds up.
echo 'P3 4 1 1 1 0 0 0 1 0 0 0 1 0 0 0' | pnmtopng >primaries.png
exits 0 run grey.yaml --pixels got.pgm --set scene.image=primaries.png
same "$(plain got.pgm)" "P2 4 1 4095 871 2930 296 0"

# A ramp ends at white, and the bars' luminance falls from left to right.
exits 0 run grey.yaml --pixels got.pgm --set 'scene={pattern: ramp, white: 1.05V}' --set sensor.line.active=2 --set run.lines=1
same "$(plain got.pgm)" "P2 4 1 4095 0 1024 2048 3072"
exits 0 run grey.yaml --pixels got.pgm --set scene.pattern=bars --set sensor.line.active=4 --set run.lines=1
same "$(plain got.pgm)" "P2 8 1 4095 4095 3800 3225 2930 1167 871 296 0"

# 1 V is 32768 codes, so a value of 1 in 4 is 8192.
cat >colour.yaml <<'END'
ideal: true
afe: {part: vsp3210, registers: {offset_red: 512, offset_green: 512, offset_blue: 512}}
scene: {image: page.ppm, white: 1V}
END
echo 'P3 1 2 4 1 2 3 4 0 1' >page.ppm
exits 0 run colour.yaml --pixels got.ppm
same "$(plain got.ppm)" "P3 1 2 65535 8192 16384 24576 32768 0 8192"
# With rows one line apart, green is a line late and blue two.
exits 0 run colour.yaml --pixels got.ppm --set sensor.row_gap=1 --set run.lines=4
same "$(plain got.ppm)" "P3 1 4 65535 8192 0 0 32768 16384 0 0 0 24576 0 0 8192"

# Three chips make one colour picture.
echo 'P3 2 1 4096 1 2 3 4 5 6' >page.ppm
exits 0 run grey.yaml --pixels got.ppm --set afe.chips=3 --set scene.image=page.ppm
same "$(plain got.ppm)" "P3 2 1 4095 1 2 3 4 5 6"

# An area sensor sees the whole image in each frame. 1 V is 1024 codes, over a black of 64.
echo 'P2 2 2 1024 0 100 200 300' >page.pgm
exits 0 run colour.yaml --pixels got.pgm --set afe=null --set afe.part=tlv990-40 --set scene.image=page.pgm --set run.frames=2
same "$(plain got.pgm)" "P2 2 4 1023 64 164 264 364 64 164 264 364"
