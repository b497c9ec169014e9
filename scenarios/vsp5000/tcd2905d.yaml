description: A colour sensor at its top rate of 10 MHz, with a chip for each row
afe: {part: vsp5000}
sensor:
  preset: tcd2905d
  line: {active: 32}
run: {lines: 32}
