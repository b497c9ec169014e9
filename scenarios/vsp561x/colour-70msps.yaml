description: A colour chart at the VSP5612's top rate, 3 x 23.33 MHz over LVDS
afe: {part: vsp5612, registers: {adc_dat_frm: 1}}
sensor: {preset: ccd-colour, line: {active: 160}}
scene: {pattern: chart, white: 900mV}
timing: {pixel_clock: 23.33MHz}
run: {lines: 24}
