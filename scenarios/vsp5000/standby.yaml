description: Two lines in standby have no known codes, and the picture then returns
extends: top-rate.yaml
events:
  - {line: 3, write: {standby: 1}}
  - {line: 5, write: {standby: 0}}
expect: {violations: [asic_unknown]}
