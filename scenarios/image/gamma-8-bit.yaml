description: A tone curve, blue first, and four bytes in a word with a short word at each line's end
extends: colour-rows.yaml
scene: {pattern: ramp}
asic:
  image: {gamma: 2.2, bits: 8, order: bgr}
