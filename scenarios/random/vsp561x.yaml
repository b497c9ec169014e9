description: Random legal settings, geometry, rates, delays and writes for the VSP5610, 11 and 12
tags: [random]
one_of: # each part's top rate, in the formats that reach it
  - afe: {part: vsp5612, registers: {output: &lvds {one_of: [lvds_3x7, lvds_2x8]}}}
    sensor: {preset: &up_to_three {one_of: [ccd-mono, ccd-dual, ccd-colour, cis-dual]}}
    timing: {pixel_clock: {between: [1MHz, 23.33MHz], step: 1kHz}}
  - afe: {part: vsp5611, registers: {output: *lvds}}
    sensor: {preset: *up_to_three}
    timing: {pixel_clock: {between: [1MHz, 16.66MHz], step: 1kHz}}
  - afe: {part: vsp5610, registers: {output: *lvds}}
    sensor: {preset: *up_to_three}
    timing: {pixel_clock: {between: [1MHz, 11.66MHz], step: 1kHz}}
  - afe:
      part: &part {one_of: [vsp5610, vsp5611, vsp5612]}
      registers: {output: {one_of: [*lvds, cmos_8x2]}, ain_ch_sel: &channels {between: [0, 2]}}
    timing: {pixel_clock: {between: [1MHz, 8.75MHz], step: 1kHz}}
    board: {delay: {d: {between: [0ns, 3ns]}}} # cmos_8x2 has its clock on GPIO0, so this is skew
  - afe: {part: *part, registers: {output: cmos_4x4, ain_ch_sel: *channels}}
    timing: {pixel_clock: {between: [1MHz, 5MHz], step: 1kHz}}
afe:
  corner: {one_of: [min, typ, max]}
  registers:
    adc_dat_frm: &bit {one_of: [0, 1]}
    xlsync_sel: *bit
    xlsync_pol: *bit
    apg_1: &analog {between: [0, 63]}
    apg_3: *analog
    dpg_1: &digital {between: [0, 255]}
    dpg_2: *digital
    ofdac_1: &offset {between: [5, 59]}
    ofdac_2: 16
    ofdac_3: {between: [2, 43]}
    ofdac_4: 16
board:
  delay: {d: {between: [0ns, 10ns]}, sclk: &slow {between: [0ns, 2ns]}, sdi: *slow, sen: *slow}
sensor:
  output_delay: {between: [0ns, 10ns]}
  line:
    dummy: {between: [4, 12]}
    black: {between: [2, 8]}
    transition: {between: [0, 4]}
    active: {between: [11, 40]}
    trailing: {between: [0, 6]}
scene:
  pattern: {one_of: [chart, ramp, bars]}
  white: {between: [100mV, 0.9V]}
asic:
  stall: {one_of: [0%, {between: [0%, 20%]}]}
run:
  lines: {between: [3, 4]}
events:
  - line: {between: [1, 2]}
    write:
      one_of:
        - {apg_1: *analog, dpg_3: *digital}
        - {ofdac_1: *offset}
        - {adc_dat_frm: *bit}
  - line: {between: [0, 2]}
    write: {apg_2: *analog}
