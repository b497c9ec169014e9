#!/usr/bin/env bash
# A rule that only names the cause of a spoilt picture passes if the scenario expects such a picture.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"

# The usual limit is 1 % of 4096, or 40.96 codes. The black window lies on the active elements, so it
# takes their level from every code: 41 codes at 14.01 mV, and 40 at 13.67 mV.
tiny s.yaml 'timing: {pixel_clock: 25MHz, windows: {clpob: [80, 120]}}'
for command in run golden; do
    judged 0 $command sensor.line.active=64 'scene.levels=[14.01mV]' expect.max_error=2%
    noted "black_on_active"
    judged 1 $command sensor.line.active=64 'scene.levels=[14.01mV]'
    says '* black_on_active'
    judged 1 $command sensor.line.active=64 'scene.levels=[13.67mV]' expect.max_error=9.9%
    judged 0 $command sensor.line.active=64 'scene.levels=[13.67mV]' expect.max_error=10%
done

# The error may lie in the last line alone: at twice the gain, 30 codes become 60.
judged 0 golden sensor.line.active=64 'scene.levels=[10.25mV]' expect.max_error=2% \
    'events=[{line: 1, write: {gain_even: 128}}]'

# It excuses no rule of a datasheet.
judged 1 run sensor.line.active=64 timing.shift.shd=-2.001ns expect.max_error=100%
says '* t_pd'
noted black_on_active
