description: From discharged capacitors, black settles within 100 lines
extends: top-rate.yaml
scene: {levels: [0V, 500mV]}
sensor:
  line: {active: 8}
run: {start: cold, lines: 120}
expect: {settled_by: 100}
