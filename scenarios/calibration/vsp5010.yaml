description: Calibration of the VSP5010
extends: vsp3200.yaml
afe: {part: vsp5010}
