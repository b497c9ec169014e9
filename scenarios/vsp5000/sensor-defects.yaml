description: A hot, smeared sensor with hot pixels, driven into saturation
extends: top-rate.yaml
sensor:
  prnu: 10%
  temperature: 70C
  dark_signal: 20mV
  transfer_inefficiency: 8%
  hot_pixels:
    - {pixel: 10, level: 300mV}
    - {pixel: 40, channel: odd, level: -50mV}
scene: {pattern: ramp, white: 2V}
