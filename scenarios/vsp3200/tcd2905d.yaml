description: Colour rows 12 lines apart, with an element on each edge of the transfer clock
extends: top-rate.yaml
sensor:
  preset: tcd2905d
  line: {active: 33}
run: {lines: 32}
