description: From cold, the driver runs MCLK until the DLL has locked
afe: {part: vsp5612}
sensor: {line: {dummy: 8, black: 4, transition: 2, active: 32, trailing: 2}}
run: {lines: 2, start: cold}
board: {coupling: 1nF}
