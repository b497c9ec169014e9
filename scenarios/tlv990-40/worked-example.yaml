description: 250 mV at gain code 134 over a black level of 64 is code 577
ideal: true
afe:
  part: tlv990-40
  registers: {pga: 134, vb: 64}
sensor:
  line: {active: 8}
scene: {levels: [250mV]}
run: {lines: 2}
expect: {max_error: 0}
