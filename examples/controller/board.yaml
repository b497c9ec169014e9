description: The board that controller.v is made for, and the registers that it should write
afe:
  part: vsp3210
  registers:
    offset_red: 560
    offset_green: 560
    offset_blue: 560
    gain_red: 16
    gain_green: 16
    gain_blue: 16
sensor:
  preset: ccd-colour
  line: {dummy: 8, black: 8, transition: 2, active: 32, trailing: 2}
  # The dark signal grows with the line period, which the controller chooses for itself.
  dark_signal: 0
  dark_nonuniformity: 0
scene: {pattern: chart, white: 1.2V}
timing: {pixel_clock: 2.0833MHz}
run: {lines: 3}
