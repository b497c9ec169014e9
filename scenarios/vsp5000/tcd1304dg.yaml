description: A sample-held sensor with one output, on the even channel
afe: {part: vsp5000}
sensor: {preset: tcd1304dg}
scene: {pattern: ramp}
run: {lines: 1}
