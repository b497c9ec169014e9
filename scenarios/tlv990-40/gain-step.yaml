description: The second frame has more gain, and automatic SOF lets black follow at once
extends: top-rate.yaml
afe:
  registers: {asof: 1}
scene: {white: 0.4V}
events:
  - {line: 8, write: {pga: 134}}
