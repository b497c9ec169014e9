#!/usr/bin/env bash
# The fast path gives the pins' stream, and says when and why it is not taken.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

cat >page.yaml <<'END'
afe: {part: vsp5000}
sensor: {line: {active: 100}}
run: {lines: 12}
END

# both STATUS TEXT [ARGUMENT...]: the two paths agree in all but that remark.
both() {
    local status=$1 text=$2
    shift 2
    exits "$status" golden page.yaml -o codes.csv --pin-level "$@"
    says "at pin level: --pin-level asks for it"
    grep -v 'at pin level' said >pins.txt
    mv codes.csv pins.csv
    exits "$status" golden page.yaml -o codes.csv "$@"
    says "$text"
    cmp codes.csv pins.csv || fail "the paths differ with: $*"
    grep -v 'at pin level\|fast path' said | diff - pins.txt || fail "the verdicts differ with: $*"
}

both 0 "10 lines took the fast path (portable)" --vectors portable
both 0 "7 lines took the fast path" --set 'events=[{line: 6, write: {gain_even: 96}}]'
both 0 "too few lines in a row are alike" --set run.lines=2
both 0 "the clocks have jitter" --set timing.jitter.shd=0.1ps
both 0 "the outputs do not show the converter's codes" --set afe.registers.test_enable=1
both 1 "a rule breaks" --set timing.shift.shd=-7ns

# Only the sixth line is bright enough to take the pin below its limit.
printf 'P2 1 8 9 0 0 0 0 0 9 0 0\n' >flash.pgm
both 1 "a rule may break in mid-page" --set 'scene={image: flash.pgm, white: 3V}' \
    --set sensor.saturation=3V
says input_limit

# SYSCLK a whole period late breaks no rule. The flat lines that are surveyed cannot show it.
both 0 "the codes leave in another element's place" --set ideal=true --set timing.pixel_clock=20MHz \
    --set board.delay.sysclk=50ns --set 'scene={image: flash.pgm, white: 1V}'

exits 0 run page.yaml --pin-level
says "at pin level: --pin-level asks for it"
exits 2 golden page.yaml -o codes.csv --vectors neon
says "--vectors: unknown name 'neon'"
