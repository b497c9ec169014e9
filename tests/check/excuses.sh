#!/usr/bin/env bash
# A scenario that shows a spoilt picture on purpose keeps its verdict. A limit that is only a little
# wide excuses nothing, and no limit excuses a datasheet's rule.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"

small vsp5000
no_clamp='timing.windows.inputclp=[0, 0]'
lit_black=('timing.windows.clpob=[28, 40]' ideal=true 'scene.levels=[35mV]') # 102 codes, or 2.5 %
for command in run golden; do
    judged 1 "$command" "$no_clamp" expect.max_error=9.9%
    judged 0 "$command" "$no_clamp" expect.max_error=10%
    noted "passes only because expect.max_error"
    holds r.json '.violations[0] | .rule == "clamp_missing" and .expected'
    judged 0 "$command" "${lit_black[@]}" expect.max_error=3%
    judged 1 "$command" "${lit_black[@]}" 'scene.levels=[10mV]' expect.max_error=3%
    judged 1 "$command" "${lit_black[@]}" expect.max_error=1%
    judged 1 "$command" timing.shift.shd=-6ns expect.max_error=100%
done
judged 0 run "$no_clamp" 'expect.violations=[clamp_missing]'
holds r.json '.notes == []'
