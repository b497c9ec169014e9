description: Two frames at 40 MSPS with every imperfection on; the driver raises the bias
afe: {part: tlv990-40}
sensor:
  line: {active: 64}
  frame: {active: 8}
scene: {white: 0.9V}
timing: {pixel_clock: 40MHz}
run: {frames: 2}
