description: controller.v scans a chart
extends: board.yaml
dut:
  plugin: build/controller.so
  clocks: [{port: clk, per_pixel: 24}]
  reset: {port: rst_n, active: low}
  ties: [{port: enable, value: 1}, {port: gain, value: 16}]
  sensor: {sh: ccd_sh, rs: ccd_rs, phi1: ccd_phi1, phi2: ccd_phi2}
  afe:
    clp: afe_clp
    ck1: afe_ck1
    ck2: afe_ck2
    adcck: afe_adcck
    sd: afe_sd
    sclk: afe_sclk
    wrt: afe_wrt
    b: afe_data
  stream:
    valid: pixel_valid
    code: pixel_code
    channel: pixel_colour
    first: pixel_first
    last: pixel_last
