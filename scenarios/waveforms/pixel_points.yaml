description: A pixel drawn as points, with 350 mV between its reference and data levels
afe: {part: vsp5000}
sensor:
  line: {active: 32}
scene:
  waveform:
    points: [[0ns, 3V], [1ns, 3.4V], [4ns, 3.4V], [6ns, 3V], [21ns, 3V], [24ns, 2.65V], [40ns, 2.65V]]
    black: [[0ns, 3V], [1ns, 3.4V], [4ns, 3.4V], [6ns, 3V]]
timing:
  pixel_clock: 25MHz
  pulses: {shp: [6ns, 14ns], shd: [26ns, 34ns]}
run: {lines: 2}
