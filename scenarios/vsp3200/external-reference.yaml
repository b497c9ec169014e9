description: An external 0.5 V makes full scale 1 V
extends: top-rate.yaml
afe:
  pins: {vref: 0.5V}
  registers: {ext_ref: 1}
scene: {white: 0.9V}
