description: Gain, channel order and output delay change between lines
extends: top-rate.yaml
afe: {corner: max}
events:
  - {line: 3, write: {gain_even: 96, gain_odd: 32}}
  - {line: 4, write: {order: 1}}
  - {line: 8, write: {output_delay: 3}}
