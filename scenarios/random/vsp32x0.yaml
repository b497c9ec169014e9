description: Random legal settings, geometry, rates, delays and writes for the VSP3200 and VSP3210
tags: [random]
one_of:
  - sensor: {preset: {one_of: [ccd-colour, cis-colour]}}
    timing: {pixel_clock: {between: [200kHz, 2.666MHz], step: 1kHz}}
  - sensor: {preset: {one_of: [ccd-mono, cis-mono]}}
    afe: {registers: {channel: {one_of: [red, green, blue]}}}
    timing: {pixel_clock: {between: [200kHz, 8MHz], step: 1kHz}}
afe:
  one_of:
    - {part: vsp3200, registers: {demux: &bit {one_of: [0, 1]}}}
    - {part: vsp3200, pins: {ps: 1}} # the parallel port does not work with demux
    - {part: vsp3210}
  corner: {one_of: [min, typ, max]}
  registers:
    vref: *bit
    mux_bgr: *bit
    offset_red: &offset {between: [554, 692]}
    offset_green: *offset
    offset_blue: *offset
    gain_red: &gain {between: [0, 63]}
    gain_green: *gain
    gain_blue: *gain
board:
  delay: {b: &slow {between: [0ns, 2ns]}, sclk: *slow, sd: *slow, wrt: *slow}
sensor:
  output_delay: {between: [0ns, 20ns]}
  line:
    dummy: {between: [4, 16]}
    black: {between: [4, 16]}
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
        - {gain_red: *gain, offset_blue: *offset}
        - {mux_bgr: *bit}
        - {vref: *bit}
  - line: {between: [0, 2]}
    write: {gain_green: *gain, offset_green: *offset}
