description: Calibration of the TLV990-40
extends: vsp3200.yaml
afe: {part: tlv990-40}
