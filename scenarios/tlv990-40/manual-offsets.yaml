description: The loop is stopped, and both offset DACs come from their registers
extends: top-rate.yaml
afe:
  registers: {afd: 1, acd: 1, cdac: 2, fdac: -16}
