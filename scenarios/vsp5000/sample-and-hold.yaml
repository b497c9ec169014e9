description: One sample per pixel, measured from the clamp level
extends: top-rate.yaml
afe:
  pins: {cds_sel: 0}
