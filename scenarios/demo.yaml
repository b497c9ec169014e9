description: A test chart through a VSP5000 at its top rate, with every imperfection on
afe:
  part: vsp5000
  registers: {ob_level_even: 32, ob_level_odd: 32}
sensor:
  line: {active: 320}
scene: {pattern: chart, white: 1.3V}
timing: {pixel_clock: 30MHz}
run: {lines: 800}
