description: An area sensor's page begins with the first frame after calibration
extends: tlv990-40.yaml
sensor:
  frame: {active: 5}
  prnu: 1%
