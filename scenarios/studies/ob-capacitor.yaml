description: The OB capacitor against the time that black takes from cold
# afesim sweep scenarios/studies/ob-capacitor.yaml -o out --vary board.ob_capacitor=10nF,22nF,47nF,100nF,220nF
afe:
  part: vsp5000
  registers: {ob_level_even: 32, ob_level_odd: 32}
board: {ob_capacitor: 100nF}
sensor:
  line: {black: 48, active: 4}
scene: {levels: [500mV]}
timing: {pixel_clock: 30MHz}
run: {start: cold, lines: 260}
expect: {settled_by: 259, max_error: 2}
