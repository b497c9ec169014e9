description: The test chart with the shortest period, 32 ns, and every imperfection on
extends: ../vsp5000/top-rate.yaml
afe: {part: vsp5010}
timing: {pixel_clock: 31.25MHz}
