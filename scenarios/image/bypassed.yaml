description: With every stage bypassed, the output is the raw stream at 16 bits
extends: colour-rows.yaml
afe:
  registers: {order: 1}
asic:
  image: {merge: false, realign: false, pack: false, fifo: false}
