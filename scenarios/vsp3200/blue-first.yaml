description: The multiplexer turns round in mid-page
extends: top-rate.yaml
events:
  - {line: 6, write: {mux_bgr: 1}}
