description: Some registers, the LVDS bits and the latency come from a file
afe: {part: vsp5612, map: example.map, registers: {apg_1: 8}}
sensor: {line: {dummy: 8, black: 4, transition: 2, active: 32, trailing: 2}}
run: {lines: 3}
