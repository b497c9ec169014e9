description: The datasheet's calibration sequence, on an uneven lamp and 10 % PRNU
afe: {part: vsp3200}
sensor:
  line: {active: 24}
  prnu: 10%
scene: {pattern: bars, white: 0.7V, falloff: 30%}
run: {lines: 3, calibrate: true, shading_lines: 4}
