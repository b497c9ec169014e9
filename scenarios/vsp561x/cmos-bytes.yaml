description: Three channels as bytes, with the clock on GPIO0
afe: {part: vsp5611, corner: max, registers: {output: cmos_8x2, ain_ch_sel: 1}}
sensor: {line: {dummy: 8, black: 4, transition: 2, active: 32, trailing: 2}}
timing: {pixel_clock: 13.3MHz}
run: {lines: 3}
