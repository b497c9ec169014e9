description: Calibration of the VSP3210
extends: vsp3200.yaml
afe: {part: vsp3210}
