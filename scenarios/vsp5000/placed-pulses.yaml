description: SHP and the black window are placed by hand, on a board with uneven tracks
extends: top-rate.yaml
board:
  delay: {shd: 1.2ns, sysclk: 0.7ns, b: 1.5ns, os_odd: 2ns, sclk: 3ns}
timing:
  pixel_clock: 25MHz
  pulses: {shp: [8ns, 16ns]}
  shift: {shd: -1ns}
  windows: {clpob: [20, 60]}
