description: Three channels at 8 MSPS in all, as bytes, with every imperfection on
extends: ../vsp3200/top-rate.yaml
afe: {part: vsp3210}
