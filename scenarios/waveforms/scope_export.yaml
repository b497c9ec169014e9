description: Two pixels from an oscilloscope's CSV, repeated along the line
extends: pixel_points.yaml
scene:
  capture:
    file: two_pixels.csv
    column: {even: CH1, odd: CH2}
    offset: -40ns
    repeat: 80ns
    black: 3V
