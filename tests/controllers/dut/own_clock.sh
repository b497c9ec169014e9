#!/usr/bin/env bash
# A design that is clocked by its AFE, drives a bidirectional pin, and has a stream that stalls.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

cat >quad.yaml <<YAML
afe: {part: vsp5610, registers: {output: cmos_8x2}}
sensor: {line: {dummy: 8, black: 8, active: 4}}
timing: {pixel_clock: 5MHz}
run: {lines: 2}
YAML
# Our driver's serial words, up to the one that turns to reading them back.
exits 0 firmware quad.yaml -o firmware.txt
words=$(awk '$1 $2 == "write4c" { if ($3 == 1) exit; printf "{address: 0, data: 0x%s}, ", $3 }' firmware.txt)
cat >reader.yaml <<YAML
extends: quad.yaml
asic: {stall: 50%}
dut:
  plugin: $BUILD/tests/controllers/dut/link_reader.so
  clocks: [{port: clk, per_pixel: 4}, {port: rx_clk, pin: gpio0}]
  reset: {port: rst, active: high}
  ties: [{port: first_pixel, value: 55}]
  afe: {mclk: mclk, xlsync: xlsync, sclk: sclk, sen: sen, sdi: sdi, sdi_enable: sdi_enable, d: rx_data}
  stream: {valid: valid, ready: ready, code: code}
  apb: {psel: psel, penable: penable, pwrite: pwrite, paddr: paddr, pwdata: pwdata, pready: pready}
  writes: [$words {address: 4, data: 1}]
YAML

exits 0 run reader.yaml -o out
holds out/result.json '.samples == 32 and .mismatches == 0'
says "unchecked: the first line comes at" "before a cold chip's DLL has locked"
exits 0 run reader.yaml --set afe.params.lock_periods=10
lacks said DLL
exits 1 run reader.yaml --set dut.ties.0.value=54
says "samples differ"
exits 1 run reader.yaml --set dut.afe.sdi_enable=~sdi_enable --set dut.timeout=200us
says dut_missed

# A beat lasts 25 ns with the clock in its middle, and a pin is unknown within 1 ns of its ends.
exits 0 run reader.yaml --set timing.shift.capture=10ns
exits 1 run reader.yaml --set timing.shift.capture=12ns
exits 2 check reader.yaml --set dut.sensor.rs=sclk
says "timing generator drives this pin"
