description: Green alone at 8 MSPS
extends: top-rate.yaml
afe:
  registers: {one_channel: 1, channel: green}
timing: {pixel_clock: 8MHz}
