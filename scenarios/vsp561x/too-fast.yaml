description: Four channels as nibbles are limited to 5 MHz
afe: {part: vsp5612, registers: {output: cmos_4x4}}
sensor: {line: {dummy: 8, black: 4, transition: 2, active: 32, trailing: 2}}
timing: {pixel_clock: 6MHz}
run: {lines: 3}
expect: {violations: [rate_cmos_4x4_4ch]}
