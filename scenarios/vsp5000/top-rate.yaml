description: The test chart at 30 MHz, with every imperfection on
afe: {part: vsp5000}
sensor:
  line: {active: 64}
timing: {pixel_clock: 30MHz}
run: {lines: 12}
