description: A DC-coupled contact sensor, sampled once against AINGND
afe:
  part: vsp5611
  pins: {aingnd1: 0.8V, aingnd3: 0.8V}
  registers: {ain1_clp_sel: 3, ain3_clp_sel: 3}
sensor: {preset: cis-dual, line: {active: 32}}
run: {lines: 3}
