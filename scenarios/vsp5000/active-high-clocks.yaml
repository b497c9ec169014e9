description: All three polarity bits set, and a chip address other than 0
extends: top-rate.yaml
afe:
  pins: {ca0: 1, ca1: 1}
  registers: {sh_pol: 1, clpob_pol: 1, inputclp_pol: 1}
