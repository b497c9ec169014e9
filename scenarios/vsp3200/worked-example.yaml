description: 500 mV at gain 2 against a 1 V reference is code 32768
ideal: true
afe:
  part: vsp3200
  registers:
    {offset_red: 512, offset_green: 512, offset_blue: 512, gain_red: 40, gain_green: 40, gain_blue: 40}
sensor:
  line: {active: 8}
scene: {levels: [500mV]}
run: {lines: 2}
expect: {max_error: 0}
