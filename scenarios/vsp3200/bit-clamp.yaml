description: CLP tied high clamps every pixel, so a small capacitor will do
extends: top-rate.yaml
afe:
  pins: {clp: 1}
board: {coupling: 1nF}
