description: A monochrome CCD at 8 MSPS
extends: top-rate.yaml
sensor: {preset: ccd-mono}
timing: {pixel_clock: 8MHz}
