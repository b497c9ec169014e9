description: A monochrome contact sensor at 8 MHz; the driver selects CIS and one-channel mode
afe:
  part: vsp3200
  registers: {offset_red: 530, gain_red: 60}
sensor: {preset: lsh3008}
scene: {pattern: ramp}
timing: {pixel_clock: 8MHz}
run: {lines: 1}
