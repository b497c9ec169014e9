#!/usr/bin/env bash
# On each family: one sample for each conversion, and a start that a cold chip would reach.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"

while read -r rule part fault more; do
    small "$part"
    read -ra settings <<<"$more"
    judged 1 run "--fault=$fault" "${settings[@]}"
    holds r.json "any(.violations[]; .rule == \"$rule\")"
done <<END
sample_lost vsp5000 sysclk_missing_pulse
sample_lost vsp5010 sysclk_dead
sample_lost vsp5000 sysclk_missing_pulse afe.pins.cds_sel=0
sample_missing vsp5000 shp_missing_pulse
sample_missing vsp5010 shd_dead
sample_missing vsp5000 shd_missing_pulse afe.pins.cds_sel=0
sample_lost tlv990-40 adcclk_missing_pulse
sample_missing tlv990-40 sr_missing_pulse
sample_missing tlv990-40 sv_missing_pulse
sample_missing tlv990-40 sv_dead sensor.preset=cis-mono
sample_lost vsp3200 adcck_missing_pulse
sample_missing vsp3210 ck2_missing_pulse
sample_missing vsp3200 ck2_dead sensor.preset=ccd-mono
END

# With hfit 0 the TLV990 drops black pixels that are over 8 codes from Vb. A cold chip's are at 0.
small tlv990-40 ccd-mono
limited=(afe.registers.hfit=0 ideal=true)
breaks start_unreachable "${limited[@]}"
holds r.json '.violations[0].count == 1'
digest=$(jq .digest r.json)
sound ideal=true
holds r.json ".digest == $digest"
sound "${limited[@]}" afe.registers.vb=8
breaks start_unreachable "${limited[@]}" afe.registers.vb=9
sound "${limited[@]}" afe.registers.sof=1 # that line is taken whole
sound ideal=true afe.registers.wt=8 afe.registers.vb=900 scene.white=100mV
judged 1 run "${limited[@]}" run.start=cold board.coupling=dc
holds r.json '.violations == []'

# A VSP5000's loop needs a current. Without one, black stays at 0, which is within 2 codes of a level of 1.
small vsp5000
still=(afe.params.loop_current=0 ideal=true)
breaks start_unreachable "${still[@]}"
sound "${still[@]}" afe.registers.ob_level_even=0 afe.registers.ob_level_odd=0
breaks start_unreachable "${still[@]}" afe.registers.ob_level_even=0 afe.registers.ob_level_odd=2
