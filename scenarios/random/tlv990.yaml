description: Random legal settings, geometry, rates, delays and writes for the TLV990-40
tags: [random]
afe:
  part: tlv990-40
  corner: {one_of: [min, typ, max]}
  pins: {sckp: &bit {one_of: [0, 1]}}
  registers:
    srsv: *bit
    pga: {between: [0, 150]} # with scene.white, so that no line is all clipped
    vb: {between: [16, 128]}
    pn: {between: [1, 4]}
    wt: {between: [0, 8]}
    hys: *bit
    bdta: *bit
    adl: {between: [0, 15]}
    srl: {between: [0, 15]}
    svl: {between: [0, 15]}
    dac1: &dac {between: [0, 255]}
timing:
  pixel_clock: {between: [1MHz, 40MHz], step: 1kHz}
board:
  delay: {d: {between: [0ns, 1ns]}, sclk: &slow {between: [0ns, 2ns]}, sdin: *slow, cs: *slow}
sensor:
  one_of:
    - frame: {black: {between: [0, 1]}, active: {between: [1, 4]}}
    - preset: {one_of: [ccd-mono, cis-mono]}
  output_delay: {between: [0ns, 10ns]}
  line:
    dummy: {between: [8, 16]}
    black: {between: [28, 40]}
    transition: {between: [0, 4]}
    active: {between: [1, 40]}
    trailing: {between: [0, 6]}
scene:
  pattern: {one_of: [chart, ramp, bars]}
  white: {between: [100mV, 420mV]}
asic:
  stall: {one_of: [0%, {between: [0%, 20%]}]}
run:
  lines: {between: [3, 5]}
events:
  - line: {between: [1, 2]}
    write:
      one_of:
        - {dac1: *dac, dac2: *dac}
        - {wt: {between: [0, 8]}}
        - {hfit: *bit} # only once the loop has found black
  - line: {between: [0, 2]}
    write: {dac2: *dac}
