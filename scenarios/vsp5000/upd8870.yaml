description: The same with a sensor whose feed-through is negative
extends: tcd2905d.yaml
sensor: {preset: upd8870}
