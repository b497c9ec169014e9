description: Two short lines with every imperfection on, and a gain step between them
afe:
  part: vsp5000
  registers: {ob_level_even: 32, ob_level_odd: 32}
sensor:
  line: {active: 32}
timing: {pixel_clock: 30MHz}
run: {lines: 2}
events:
  - {line: 1, write: {gain_even: 96}}
