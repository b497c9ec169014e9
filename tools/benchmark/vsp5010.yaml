extends: page.yaml
afe: {part: vsp5010}
sensor: {preset: ccd-dual, line: {active: 2480}}
timing: {pixel_clock: 31.25MHz}
