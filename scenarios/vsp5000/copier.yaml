description: Three chips on one serial bus, behind a colour sensor with six outputs
afe:
  part: vsp5000
  chips:
    - registers: {gain_even: 72, gain_odd: 72}
    - registers: {ob_level_even: 40, ob_level_odd: 40}
    - registers: {order: 1}
sensor:
  preset: upd3728
  line: {active: 32}
run: {lines: 16}
events:
  - {line: 10, chip: 2, write: {gain_even: 80, gain_odd: 80}}
