description: SCLK idles high, SR and SV are active high, and the internal delays are in use
extends: top-rate.yaml
afe:
  pins: {sckp: 0}
  registers: {srsv: 1, adl: 3, svl: 6, srl: 9}
