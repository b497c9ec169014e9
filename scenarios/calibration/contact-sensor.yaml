description: A contact sensor's dark level is taken off by the offset DACs, over the parallel port
extends: vsp3200.yaml
afe:
  pins: {ps: 1}
sensor: {preset: cis-colour, dark_signal: 2V}
