description: The coupling capacitor against droop along a line, with no CDS to remove it
# afesim sweep scenarios/studies/coupling-droop.yaml -o out --vary board.coupling=100pF,220pF,470pF,1nF,10nF,100nF
afe:
  part: vsp5000
  pins: {cds_sel: 0}
  registers: {ob_level_even: 32, ob_level_odd: 32}
  params: {leakage: 10nA}
board: {coupling: 100nF}
sensor:
  line: {active: 3750}
scene: {levels: [0V]}
timing: {pixel_clock: 10MHz}
run: {lines: 1}
expect: {max_error: 2}
