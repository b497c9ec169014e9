description: The gradation pattern, and from line 6 the stripes
extends: top-rate.yaml
afe:
  registers: {test_enable: 1}
events:
  - {line: 6, write: {test_pattern: 1, test_interval: 1}}
