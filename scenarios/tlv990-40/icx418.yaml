description: The top of a frame from a sensor whose black elements follow the active ones
afe: {part: tlv990-40}
sensor: {preset: icx418}
scene: {white: 0.9V}
timing: {pixel_clock: 14.318MHz}
run: {lines: 2}
