description: apb_controller.v is set up over its bus, and raises the gain for the last line
extends: board.yaml
events:
  - {line: 2, write: {gain_red: 24, gain_green: 24, gain_blue: 24}}
dut:
  plugin: build/apb_controller.so
  clocks: [{port: clk, frequency: 50MHz}]
  reset: {port: rst_n, active: low}
  sensor:
    sh: ccd[0]
    rs: ccd[1]
    phi1: ccd[2]
    phi2: ~ccd[2]
  afe:
    clp: afe[0]
    ck1: afe[1]
    ck2: afe[2]
    adcck: afe[3]
    sd: afe[4]
    sclk: afe[5]
    wrt: afe[6]
    b: afe_data
  stream: {valid: pixel_valid, code: pixel_code}
  apb:
    psel: psel
    penable: penable
    pwrite: pwrite
    paddr: paddr
    pwdata: pwdata
    prdata: prdata
    pready: pready
    pslverr: pslverr
  writes:
    - {address: 0x4, data: 16}
    - {address: 0x4, until: 16}
    - {wait: 1us}
    - {address: 0x0, data: 1}
    - {line: 2, address: 0x4, data: 24}
