description: Calibration of the VSP5612 on a colour sensor, in offset binary
extends: vsp3200.yaml
afe:
  part: vsp5612
  registers: {adc_dat_frm: 1}
sensor: {preset: ccd-colour, row_gap: 1}
