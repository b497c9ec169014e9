description: Four taps in twos complement over LVDS become one unsigned line
afe: {part: vsp5610}
sensor:
  line: {active: 5}
scene: {pattern: ramp, white: 0.8V}
asic:
  image: {enable: true}
run: {lines: 2}
