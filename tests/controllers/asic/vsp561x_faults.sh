#!/usr/bin/env bash
# What goes wrong between the timing generator, the sensor and the ASIC spoils the picture and is
# reported.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq

cat >s.yaml <<'END'
afe: {part: vsp5612}
sensor: {preset: ccd-colour, line: {dummy: 8, black: 4, transition: 0, active: 24, trailing: 2}}
timing: {pixel_clock: 23.33MHz}
run: {lines: 3}
END
exits 0 run s.yaml --pixels good.raw -o good
holds good/result.json '.violations == [] and .required_fields.en_out == 1'

# spoilt TEXT SETTING...
spoilt() {
    local text=$1
    shift
    exits 1 run s.yaml --pixels bad.raw "${@/#/--set=}"
    says "$text"
    differ good.raw bad.raw
}

spoilt sensor_gate_overlap afe.registers.xsh1_t1=30
spoilt toggle_range afe.registers.xsh1_t1=5000
spoilt sensor_lines afe.registers.xsh1_tgl_en=0
spoilt sensor_lines afe.registers.en_out=0
exits 1 golden s.yaml --set run.lines=9 --set 'events=[{line: 7, write: {xsh1_tgl_en: 0}}]' -o bad.raw
says sensor_lines
spoilt sensor_lines afe.registers.lint=300 # masks the next line's sync
spoilt "analog error" afe.registers.xp1_start=25
spoilt "analog error" timing.shift.shd=-20ns
spoilt "analog error" board.delay.xp1=20ns
spoilt t_xls_act 'timing.windows.xlsync=[-8, -6]'
spoilt asic_link_alignment asic.registers.link_slip=1
spoilt "differ from the golden stream" asic.registers.link_slip=1 afe.registers.output=lvds_2x8
spoilt asic_link_marker asic.registers.latency=9
spoilt asic_hold timing.shift.capture=0.5ns
spoilt asic_setup timing.shift.capture=-0.5ns
spoilt asic_unknown timing.shift.capture=1ns

# The generator moves its clocks in taps of 893 ps.
exits 0 run s.yaml --set timing.shift.shd=2ns --set timing.shift.phi1=-1ns -o moved
says "2 ns becomes 1.786 ns"
holds moved/result.json '.required_fields | .shd_a_fall == 42 and .shd_b_fall == 42 and .shp_a_fall == 16'
exits 0 run s.yaml --set 'timing.pulses.shd=[20ns, 28.8ns]' -o placed
holds placed/result.json '.required_fields | .shd_a_rise == 20 and .shd_a_fall == 30 and .shp_a_fall == 6'
exits 0 run s.yaml --set timing.jitter=30ps --set timing.pixel_clock=20MHz

# More frames than the ASIC's queue holds, between two lines of either kind of sync.
toggles=$(for k in $(seq 0 39); do printf 'xclr_t%d: %d, ' "$k" $((k + 1)); done)
for sync in 0 1; do
    exits 0 run s.yaml --set afe.registers.xlsync_sel=$sync \
        --set "events=[{line: 1, write: {${toggles}xclr_tgl_en: 1}}]"
done

# refused TEXT SETTING...
refused() {
    local text=$1
    shift
    exits 2 check s.yaml "${@/#/--set=}"
    says "$text"
}

refused "set to 2 channels" afe.registers.ain_ch_sel=2
refused "has 6 outputs" sensor.preset=upd3728
refused "can only be read" afe.registers.gpi0=1
refused "counts lines of 21 clocks" afe.registers.xlsync_sel=1 afe.registers.lint=20
refused "master clock's jitter" timing.jitter.rs=10ps
refused "line sync" 'events=[{line: 1, write: {xlsync_pol: 1}}]'
refused "word size" 'events=[{line: 1, write: {output: lvds_2x8}}]'
