description: A colour contact sensor in CIS mode
extends: top-rate.yaml
sensor: {preset: cis-colour}
