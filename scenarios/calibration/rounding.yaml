description: Enough shaded samples that some lie one step under a rounding boundary
extends: vsp3200.yaml
sensor:
  line: {active: 120}
scene: {pattern: ramp}
run: {lines: 100}
