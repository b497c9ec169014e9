description: 250 mV, plus 31.25 mV, at gains of 2 and 1.5 is 55296, or 22528 in twos complement
ideal: true
afe:
  part: vsp5610
  registers: {ofdac_1: 0x10, apg_1: 32, dpg_1: 128}
sensor: {line: {dummy: 8, black: 4, transition: 2, active: 32, trailing: 2}}
scene: {levels: [250mV]}
run: {lines: 2}
events:
  - {line: 1, write: {adc_dat_frm: 1}}
expect: {max_error: 0}
