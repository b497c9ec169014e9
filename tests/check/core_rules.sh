#!/usr/bin/env bash
# A rule must break if and only if it is expected to, and an unknown code is never a pass.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

tiny s.yaml 'timing: {pixel_clock: 25MHz}'
early=(--set timing.shift.shd=-2.001ns)

exits 1 run s.yaml "${early[@]}"
says '* t_pd'
exits 0 run s.yaml "${early[@]}" --set 'expect.violations=[t_pd]'
exits 1 run s.yaml "${early[@]}" --set 'expect.violations=[asic_hold]'
says '* t_pd' '* asic_hold is in expect.violations, but never broke'

# `golden` has no ASIC, so only the rules of its capture need not break there.
exits 0 golden s.yaml -o g.raw --set 'expect.violations=[asic_setup, asic_hold, image_store]'
for rule in t_pd sensor_lines dut_missed dut_lookahead; do
    exits 1 golden s.yaml -o g.raw --set "expect.violations=[$rule]"
    says "$rule is in expect.violations, but never broke"
done

asleep=(--set run.lines=3 --set 'events=[{line: 2, write: {standby: 1}}]')
allowed=(--set 'expect.violations=[asic_unknown]')
exits 1 golden s.yaml -o g.raw "${asleep[@]}"
says '8 of 24 codes are unknown'
exits 0 golden s.yaml -o g.raw "${asleep[@]}" "${allowed[@]}"
exits 1 run s.yaml "${asleep[@]}"
same "$(grep -c '^\* ' said)" 1
exits 1 golden s.yaml -o g.raw --set afe.registers.standby=1 "${allowed[@]}"
says 'nothing can be compared'
exits 1 run s.yaml --set afe.registers.standby=1 "${allowed[@]}"
says 'nothing was compared' 'analog error was not measured'

exits 1 run s.yaml --set 'timing.windows.sh=[-10, -10]'
says '* sensor_lines'
exits 1 run s.yaml --set 'expect.violations=[serial_registers]'
says 'never broke'
exits 1 run s.yaml --fault shd_missing_pulse
says '* sample_missing'

# One channel with known codes is enough.
exits 0 golden s.yaml -o g.raw --set sensor.preset=ccd-mono

# Lines that are alike take the fast path, which gives the same codes.
many=(--set ideal=false --set run.lines=12 --set 'scene.levels=[350mV, 700mV]')
exits 0 golden s.yaml -o g.raw "${many[@]}"
says 'took the fast path'
exits 0 run s.yaml --pixels run.raw "${many[@]}"
cmp g.raw run.raw
