description: Calibration of the VSP5610, whose codes are in twos complement
extends: vsp3200.yaml
afe: {part: vsp5610}
