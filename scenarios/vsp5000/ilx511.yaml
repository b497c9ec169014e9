description: Another sample-held sensor, at its top rate of 2 MHz
extends: tcd1304dg.yaml
sensor: {preset: ilx511}
