description: The capture eye at 60 MHz, which is two words in each 30 MHz pixel
# afesim margin scenarios/studies/capture-eye.yaml --corners -o out
afe:
  part: vsp5000
  registers: {output_delay: 1}
board:
  delay: {sysclk: 1ns, b: 1.5ns}
sensor:
  line: {dummy: 8, black: 8, transition: 0, active: 16, trailing: 0}
scene: {pattern: ramp}
timing: {pixel_clock: 30MHz}
asic: {setup: 2ns, hold: 1ns}
run: {lines: 1}
