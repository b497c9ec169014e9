description: The outputs move with MPX edge 1, and the driver follows
extends: top-rate.yaml
afe:
  registers: {dlyedge1: 15, dlyedge2: 12, output_delay: 1}
events:
  - {line: 6, write: {dlyedge1: 0}}
