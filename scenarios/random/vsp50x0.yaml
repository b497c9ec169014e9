description: Random legal settings, geometry, rates, delays and writes for the VSP5000 and VSP5010
tags: [random]
one_of:
  - afe: {part: vsp5000}
    sensor: {preset: &generic {one_of: [ccd-dual, ccd-mono], weights: [3, 1]}}
    timing: {pixel_clock: {between: [1MHz, 30MHz], step: 1kHz}}
  - afe:
      part: vsp5010
      registers: {dlyedge1: {between: [6, 10]}, dlyedge2: {between: [6, 10]}}
    sensor: {preset: *generic}
    timing: {pixel_clock: {between: [10MHz, 31.25MHz], step: 1kHz}}
  - afe: {part: {one_of: [vsp5000, vsp5010]}} # three chips, and a sensor that stops at 20 MHz
    sensor: {preset: upd3728}
    timing: {pixel_clock: {between: [10MHz, 20MHz], step: 1kHz}}
weights: [2, 2, 1]
afe:
  corner: {one_of: [min, typ, max]}
  pins: {cds_sel: {one_of: [1, 0], weights: [3, 1]}}
  registers:
    inputclp_pol: &bit {one_of: [0, 1]}
    clpob_pol: *bit
    sh_pol: *bit
    order: *bit
    output_delay: {between: [0, 3]}
    gain_even: &gain {between: [16, 256]}
    gain_odd: *gain
    ob_level_even: &black {between: [0, 255]}
    ob_level_odd: *black
board:
  delay: {b: {between: [0ns, 1ns]}, sclk: &slow {between: [0ns, 2ns]}, sdi: *slow, wrt: *slow}
sensor:
  output_delay: {between: [0ns, 10ns]}
  line:
    dummy: {between: [12, 20]}
    black: {between: [28, 40]}
    transition: {between: [0, 4]}
    active: {between: [11, 40]}
    trailing: {between: [0, 6]}
scene:
  pattern: {one_of: [chart, ramp, bars]}
  white: {between: [100mV, 1.2V]}
asic:
  stall: {one_of: [0%, {between: [0%, 20%]}]}
run:
  lines: {between: [3, 5]}
events:
  - line: {between: [1, 2]}
    write:
      one_of:
        - {gain_even: *gain, gain_odd: *gain}
        - {order: *bit}
        - {output_delay: {between: [0, 3]}}
  - line: {between: [0, 2]}
    write: {gain_odd: *gain}
