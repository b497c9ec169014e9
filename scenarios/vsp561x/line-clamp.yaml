description: Line clamp to an external level, in a window of the scenario's choice
afe:
  part: vsp5610
  pins: {ref_ain: 1.8V}
  registers: {ain1_clp_sel: 1, ain1_ref_sel: 2}
sensor: {preset: ccd-mono, line: {active: 32}}
timing: {windows: {clpdm: [4, 14]}}
run: {lines: 3}
