description: Three channels at 8 MSPS in all, with every imperfection on
afe:
  part: vsp3200
  registers: {offset_red: 540, offset_green: 540, offset_blue: 540}
sensor:
  line: {active: 64}
scene: {white: 1.8V}
timing: {pixel_clock: 2.666667MHz}
run: {lines: 12}
