description: SHD 1 ns early breaks t_pd, although the picture survives
extends: top-rate.yaml
timing:
  shift: {shd: -1ns}
expect: {violations: [t_pd]}
