description: Three VSP5000s, each with gains of its own, and a gain step in mid-page
extends: vsp5000.yaml
afe: {chips: 3}
sensor:
  line: {active: 8}
  row_gap: 1
scene: {white: 0.3V}
asic:
  stall: 30%
  image: {order: bgr, gamma: 2.2}
events:
  - {line: 2, write: {gain_even: 300}}
