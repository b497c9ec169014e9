description: A contact sensor on the video input, behind a capacitor and the automatic clamp
afe: {part: tlv990-40}
board: {coupling: 100nF}
sensor:
  preset: cis-mono
  line: {active: 64}
scene: {white: 0.9V}
run: {lines: 12}
