description: Calibration of the VSP5000
extends: vsp3200.yaml
afe: {part: vsp5000}
