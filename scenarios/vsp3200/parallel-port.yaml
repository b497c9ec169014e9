description: Registers are written and read back over the data pins
extends: top-rate.yaml
afe:
  pins: {ps: 1}
events:
  - {line: 6, write: {gain_red: 8, offset_blue: 600}}
