description: A reset in mid-frame brings gain and black level back to their power-on values
extends: top-rate.yaml
afe:
  registers: {pga: 100, vb: 100}
scene: {white: 0.4V}
timing: {pixel_clock: 20MHz}
events:
  - {line: 3, write: {rtsy: 1}}
  - {line: 4, write: {sof: 1}}
expect: {settled_by: 8}
