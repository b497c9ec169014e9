description: A colour chart through a VSP3200, with 10 % PRNU, an uneven lamp and colour rows 4 lines apart
afe: {part: vsp3200}
sensor:
  line: {active: 240}
  prnu: 10%
  row_gap: 4
scene: {pattern: chart, white: 0.7V, falloff: 45%}
run: {lines: 200, calibrate: true}
