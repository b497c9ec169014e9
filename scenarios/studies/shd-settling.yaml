description: SHD's position against the sensor's settling
# afesim sweep scenarios/studies/shd-settling.yaml -o out \
#     --vary timing.shift.shd=-5ns:5ns:0.5ns --vary sensor.settling=0.5ns:4.5ns:0.2ns
afe: {part: vsp5000}
sensor:
  line: {dummy: 8, black: 8, transition: 0, active: 16, trailing: 0}
  settling: 2ns
scene: {levels: [1.2V, 100mV]}
timing: {pixel_clock: 20MHz}
run: {lines: 1}
expect: {max_error: 4}
