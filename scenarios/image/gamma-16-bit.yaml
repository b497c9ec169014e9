description: A tone curve on 16-bit codes, while the multiplexer turns round in mid-page
afe:
  part: vsp3200
  registers: {offset_red: 520, offset_green: 520, offset_blue: 520}
sensor:
  line: {active: 21}
scene: {pattern: ramp, white: 1.9V}
asic:
  image: {gamma: 1.8}
run: {lines: 3}
events:
  - {line: 2, write: {mux_bgr: 1}}
