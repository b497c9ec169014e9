description: Six outputs become one RGB picture, with colour rows two lines apart
afe: {part: vsp5000, chips: 3}
sensor:
  line: {active: 11}
  row_gap: 2
scene: {pattern: bars, white: 1.2V}
asic:
  image: {enable: true}
run: {lines: 4}
