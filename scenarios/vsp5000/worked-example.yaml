description: 350 mV at gain 2 over a black level of 160 is code 2208
ideal: true
afe:
  part: vsp5000
  registers: {gain_even: 128, gain_odd: 128, ob_level_even: 80, ob_level_odd: 80}
sensor:
  line: {active: 8}
scene: {levels: [350mV]}
run: {lines: 2}
expect: {max_error: 0}
