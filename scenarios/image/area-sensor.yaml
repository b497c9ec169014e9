description: Two frames of 10-bit codes, one byte in each word
afe: {part: tlv990-40}
sensor:
  line: {active: 12}
  frame: {active: 2}
scene: {pattern: ramp, white: 0.8V}
asic:
  image: {bits: 8, pack: false}
run: {frames: 2}
