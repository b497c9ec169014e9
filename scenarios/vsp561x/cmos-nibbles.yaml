description: Two channels on four data pins
afe: {part: vsp5610, corner: min, registers: {output: cmos_4x4, ain_ch_sel: 2}}
sensor: {line: {dummy: 8, black: 4, transition: 2, active: 32, trailing: 2}}
timing: {pixel_clock: 10MHz}
run: {lines: 3}
