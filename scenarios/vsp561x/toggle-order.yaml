description: Toggles that are out of order are reported
afe: {part: vsp5612, registers: {xclr_tgl_en: 1, xclr_t0: 20, xclr_t1: 10}}
sensor: {line: {dummy: 8, black: 4, transition: 2, active: 32, trailing: 2}}
run: {lines: 3}
expect: {violations: [toggle_order]}
