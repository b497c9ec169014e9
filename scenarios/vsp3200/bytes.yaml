description: Each code as two bytes on the upper data pins
extends: top-rate.yaml
afe:
  registers: {demux: 1}
