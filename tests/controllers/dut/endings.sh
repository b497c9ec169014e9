#!/usr/bin/env bash
# What a design does amid a line, after its last sample, and as the simulation ends.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"


# with STATUS FAULT [OPTION...]; CMakeLists.txt has the faults.
with() {
    exits "$1" run good.yaml --set "dut.ties.0.value=$2" -o out "${@:3}"
}
only() {
    holds out/result.json "[.violations[].rule] == [\"$1\"] and .mismatches == 0"
}

with 1 15
only dut_stopped
holds out/result.json '(.violations[0].text | contains("<b>3 words are left")) and (.failures[0] | contains("3 words"))'
lacks out/report.html '<b>3 words'
exits 1 golden good.yaml --set dut.ties.0.value=15 -o golden.hex
says "dut_stopped" "3 words are left"
with 0 15 --set 'expect.violations=[dut_stopped]'
with 1 22
says "dut_stopped" "Assertion failed"

# A line of this design lasts 97 pixels, with its register writes.
with 1 16
only dut_stopped
holds out/result.json '.violations[0].text | contains("a late error")'
with 1 19
only asic_marker
with 0 17
with 1 18
holds out/result.json '.violations[0].text | test("[$]finish$")'

with 0 25 --set dut.stops=true
with 0 26
with 1 26 --set dut.stops=true
only asic_marker

with 0 20
with 0 20 --set 'expect.violations=[serial_registers]'
says "note: serial_registers is in expect.violations, but does not apply"
with 1 21
only dut_registers
holds out/result.json '.violations[0] | .source == "offset_red" and .count == 3 and .measured == 561'
holds out/result.json '.analog_error.codes < .analog_error.limit'

exits 0 golden good.yaml --result r.json
holds r.json 'any(.unchecked[]; contains("own pixel stream was not compared"))'
exits 0 qualify good.yaml -o out
holds out/result.json '.counts.missed == 0 and .counts.caught >= 60'
holds out/result.json '[.faults[] | select(.name | test("^register[1-6]")) | .check]
    | length == 12 and unique == ["dut_registers"]'
