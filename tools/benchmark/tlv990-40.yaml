extends: page.yaml
afe: {part: tlv990-40}
sensor: {preset: ccd-mono, line: {active: 4960}}
timing: {pixel_clock: 40MHz}
