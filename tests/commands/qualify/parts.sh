#!/usr/bin/env bash
# On every part, a scenario whose codes span the range misses nothing.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../../support/verdict.sh"

# qualifies [OPTION...]
qualifies() {
    exits 0 qualify s.yaml -o out "$@"
    holds out/result.json '.status == "pass" and .counts.missed == 0 and .counts.caught >= 40
        and ([.faults[].name] | length == (unique | length))'
}
harmless() {
    same "$(jq -r '[.faults[] | select(.status == "harmless") | .name] | join(" ")' out/result.json)" "$*"
}

small vsp5010 ccd-dual
qualifies --set scene.white=1.2V --set afe.pins.cds_sel=0 --set board.coupling=dc
harmless shp_{dead,inverted,missing_pulse,late} inputclp_{dead,inverted,moved}
small vsp3200
qualifies --set scene.white=1.8V --set afe.pins.ps=1
harmless sclk_{dead,inverted,missing_pulse,late} sd_dead
small vsp3210 cis-mono
qualifies --set scene.white=1.8V
harmless ck1_{dead,missing_pulse} clp_{dead,inverted,moved} channels_exchanged
small tlv990-40
qualifies --set scene.white=900mV --set afe.registers.pga=1
harmless blkg_dead channels_exchanged
small vsp5610
qualifies --set scene.white=900mV
harmless
small vsp5611 cis-dual
qualifies --set scene.white=900mV --set afe.registers.output=cmos_8x2
