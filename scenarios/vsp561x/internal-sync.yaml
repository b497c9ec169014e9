description: The AFE counts its own lines, which leave room for a gain step
afe: {part: vsp5612, registers: {xlsync_sel: 1}}
sensor: {line: {dummy: 8, black: 4, transition: 2, active: 32, trailing: 2}}
run: {lines: 3}
events:
  - {line: 1, write: {apg_1: 4, dpg_3: 40}}
