description: Three colours from a VSP3200 that is set up over its data pins
afe:
  part: vsp3200
  pins: {ps: 1}
  registers: {offset_red: 520, offset_green: 530, offset_blue: 540}
sensor:
  line: {active: 5}
scene: {pattern: ramp}
asic:
  image: {enable: true}
run: {lines: 2}
events:
  - {line: 1, write: {gain_green: 9}}
