extends: page.yaml
afe: {part: vsp3200}
sensor: {preset: ccd-colour, line: {active: 4960}}
timing: {pixel_clock: 2.666MHz}
