description: Two channels as nibbles have a top rate of their own
afe:
  part: vsp5610
  registers: {output: cmos_4x4}
sensor:
  preset: ccd-dual
  line: {active: 8}
timing: {pixel_clock: 10.5MHz}
run: {lines: 1}
expect:
  violations: [rate_cmos_4x4_2ch]
