#!/usr/bin/env bash
# Ports are read by the indices that they are declared with.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"


cat >odd.yaml <<END
extends: board.yaml
dut:
  plugin: $BUILD/tests/controllers/dut/odd_ranges.so
  clocks: [{port: clk, per_pixel: 24}]
  reset: {port: rst_n, active: low}
  sensor: {sh: "ccd[0]", rs: "ccd[1]", phi1: "ccd[2]", phi2: "ccd[3]"}
  afe: {clp: "afe[1]", ck1: "afe[2]", ck2: "afe[3]", adcck: "afe[4]", sd: "afe[5]", sclk: "afe[6]",
        wrt: "afe[7]", b: data}
  stream: {valid: "stream[4]", code: "stream[5:20]", channel: "marks[2:1]", first: "marks[0]",
           last: "marks[-1]"}
END
exits 0 run odd.yaml --pixels odd.hex
lacks said unchecked
exits 0 golden board.yaml -o planned.hex
cmp odd.hex planned.hex
exits 0 run odd.yaml --set 'dut.stream.code="stream[20:5]"'
exits 1 run odd.yaml --set 'dut.sensor={sh: "ccd[3]", rs: "ccd[2]", phi1: "ccd[1]", phi2: "ccd[0]"}'
for bits in 'afe[0]' 'afe[8]' 'marks[-2]' 'marks[1:2]' 'stream[3:5]'; do
    exits 2 run odd.yaml --set "dut.stream.valid=\"$bits\""
    says "has no bits" "afe[1:7]" "marks[2:-1]"
done
