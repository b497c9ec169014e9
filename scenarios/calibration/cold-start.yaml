description: Calibration waits for the clamp and the black-level loop, and lifts a black that clips
extends: vsp5000.yaml
afe:
  registers: {ob_level_even: 0}
board: {coupling: 10nF, ob_capacitor: 22nF}
run: {start: cold}
