#!/usr/bin/env bash
# On each family: an input's mode and polarity, its clamp, and the black loop's window.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"

# named RULE SUBJECT [SETTING...]
named() {
    breaks "$1" "${@:3}"
    holds r.json ".violations[] | select(.rule == \"$1\") | .subject == \"$2\""
    says "on $2"
}

small vsp5010 cis-mono
named input_polarity ccdin_ev
small vsp5000 ilx511
named input_mode cds_sel afe.pins.cds_sel=1
small vsp5000
sound afe.pins.cds_sel=0
small vsp3210 ccd-colour
named input_polarity cis afe.registers.cis=1
small vsp3200 cis-colour
sound
named input_polarity cis afe.registers.cis=0
small vsp3200 ilx511
named input_mode cis
small tlv990-40 ccd-mono
named input_polarity inm afe.registers.inm=1
small tlv990-40 ilx511
named input_mode inm
small vsp5612 cis-quad
sound
named input_polarity ain4_pol afe.registers.ain4_pol=0
named input_mode ain2_sh_cds afe.registers.ain2_sh_cds=0
small vsp5611 ccd-dual
named input_polarity ain3_pol 'events=[{line: 2, write: {ain3_pol: 1}}]'

# The active elements are 26 to 41. A dark scene gives no analog error, whatever the windows do.
dark='scene.levels=[0V]'
while read -r part pin subject more; do
    small "$part" ccd-mono
    read -ra line_clamp <<<"$more"
    sound "$dark" "${line_clamp[@]}"
    named clamp_missing "$subject" "timing.windows.$pin=[0, 0]" "${line_clamp[@]}"
    judged 0 run "timing.windows.$pin=[0, 0]" "${line_clamp[@]}" board.coupling=dc
    named clamp_on_active "$subject" "timing.windows.$pin=[30, 36]" "$dark" "${line_clamp[@]}"
    judged 0 run "timing.windows.$pin=[30, 36]" "$dark" "${line_clamp[@]}" 'expect.violations=[clamp_on_active]'
done <<END
vsp5000 inputclp inputclp
vsp3200 clp clp
tlv990-40 clccd clccd
vsp5610 clpdm ain1 afe.registers.ain1_clp_sel=1
END

# A clamp in every pixel is no line clamp.
small vsp3200
sound afe.pins.clp=1
small vsp5000
sound afe.pins.inputclp=0
small tlv990-40 cis-mono
sound board.coupling=100nF 'timing.windows.clccd=[0, 0]' # the video input clamps itself

small vsp5010
named clamp_missing clpob 'timing.windows.clpob=[0, 0]'
sound 'timing.windows.clpob=[10, 26]' "$dark"
named black_on_active clpob 'timing.windows.clpob=[10, 27]' "$dark"
sound 'timing.windows.clpob=[0, 0]' afe.registers.test_enable=1

# The dummies, 0 to 7, hold no dark signal.
sound 'timing.windows.clpob=[4, 12]'
lacks said note:
sound 'timing.windows.clpob=[4, 11]'
noted "clpob takes black from dummy elements"
judged 0 golden 'timing.windows.clpob=[4, 8]'
noted "clpob takes black from dummy elements"
sound 'timing.windows.clpob=[4, 8]' sensor.line.black=0
lacks said note:

# Light strays to the transition elements, 24 and 25, and to the trailing ones, 42 to 45. The levels
# repeat from the first active element, so the last has the second of two.
lit_first='scene.levels=[10mV, 0V]'
lit_last='scene.levels=[0V, 10mV]'
sound 'timing.windows.clpob=[10, 24]' "$lit_first"
named black_on_active clpob 'timing.windows.clpob=[10, 25]' "$lit_first"
holds r.json '.analog_error.codes < .analog_error.limit and .violations[0].count == 3'
sound 'timing.windows.clpob=[10, 26]' "$lit_last"
sound 'timing.windows.clpob=[42, 46]' "$lit_first"
named black_on_active clpob 'timing.windows.clpob=[45, 46]' "$lit_last"
sound 'timing.windows.clpob=[42, 46]' "$lit_last" sensor.line.black_after=4
sound 'timing.windows.inputclp=[24, 26]' "$lit_first"
# Only the fifth line is lit, and the fast path must not skip it.
printf 'P2 2 6 1  0 0  0 0  0 0  0 0  1 1  0 0\n' >late.pgm
named black_on_active clpob 'timing.windows.clpob=[10, 25]' "scene={image: $PWD/late.pgm}" run.lines=6

# The TLV990 counts 8 pixels from OBCLP's fall, however soon that rises.
small tlv990-40
sound 'timing.windows.obclp=[18, 20]' "$dark"
named black_on_active obclp 'timing.windows.obclp=[19, 21]' "$dark"
named black_on_active obclp 'timing.windows.obclp=[10, 30]'
sound 'timing.windows.obclp=[16, 26]' "$lit_first"
named black_on_active obclp 'timing.windows.obclp=[17, 19]' "$lit_first"
named clamp_missing obclp 'timing.windows.obclp=[0, 0]'
sound 'timing.windows.obclp=[0, 0]' afe.registers.afd=1 afe.registers.fdac=64

# The clamp stops after line 0. The fast path must not skip the lines that count.
small vsp5610 ccd-mono
stops=(afe.registers.ain1_clp_sel=1 'events=[{line: 1, write: {dm_end: 0}}]' afe.params.leakage=0)
sound "${stops[@]}" run.lines=8
breaks clamp_missing "${stops[@]}" run.lines=9
judged 1 golden "${stops[@]}" run.lines=30
holds r.json '.violations[0].count == 22'
sound "${stops[@]}" run.lines=30 afe.params.clamp_lines=30

# A waveform is laid on a sensor's line, so its windows are checked too.
small vsp5000
wave='scene={waveform: [[0ns, 3V], [20ns, 3V], [25ns, 2.6V], [49ns, 2.6V]]}'
breaks clamp_missing "$wave" 'timing.windows.inputclp=[0, 0]'
breaks black_on_active "$wave" 'timing.windows.clpob=[30, 36]'
