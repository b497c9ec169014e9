description: The host takes a word on one clock in four, and the FIFO all but fills in each line
extends: colour-rows.yaml
sensor:
  line: {active: 70}
  row_gap: 1
asic:
  image: {stall: 75%}
run: {lines: 2}
