extends: page.yaml
afe: {part: vsp5612}
sensor: {preset: ccd-colour, line: {active: 4960}}
timing: {pixel_clock: 23.3MHz}
