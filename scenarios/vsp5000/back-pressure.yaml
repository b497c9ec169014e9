description: The pixel stream's receiver is busy in 40 % of the clocks, and loses nothing
extends: top-rate.yaml
asic: {stall: 40%}
