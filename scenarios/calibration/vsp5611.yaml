description: Calibration of the VSP5611 while it counts its own lines, so the writes must fit between them
extends: vsp3200.yaml
afe:
  part: vsp5611
  registers: {xlsync_sel: 1, output: lvds_2x8}
