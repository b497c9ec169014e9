description: Four channels at 70 MSPS on two lanes of 8 bits, behind a long cable
afe: {part: vsp5612, registers: {output: lvds_2x8}}
board: {delay: {d: 35ns}}
sensor: {line: {dummy: 8, black: 4, transition: 2, active: 32, trailing: 2}}
timing: {pixel_clock: 17.5MHz}
run: {lines: 3}
