#!/usr/bin/env bash
# A model with a wrong parameter fails in the figure that the parameter spoils. That the unchanged
# models pass is part of cli/docs, which measures them all for the manual.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq

# Each row: part, group, parameter, figure, and the range in which that figure must then lie.
while IFS='|' read -r part group param figure low high; do
    exits 1 characterize "$part" --only "$group" --set "afe.params.$param" -o out
    says "* $figure" MISSED
    holds out/result.json ".status == \"fail\" and any(.figures[]; .name == \"$figure\" and
        .status == \"fail\" and ([.measured[]] | max | . >= $low and . <= $high))"
done <<'END'
vsp5000|latency|latency=10|Latency|10|10
vsp5000|scale|full_scale=1V|Full scale|985|1015
vsp5000|scale|mismatch=30%|Channel mismatch|3|30
vsp5000|noise|noise=4.12|SNR at 24 dB|47.5|48.5
vsp5010|loop|loop_current=0.3uA|Loop time constant|19.8|20.9
vsp5010|loop|loop_current=0.1uA|Loop slew rate|1000|1040
vsp5010|loop|loop_current=0|Black at level code 80|0|1
vsp5010|offset|loop_range=250mV|Offset range, upward|248|252
vsp3200|latency|latency=7|Latency|7|7
vsp3200|gain|gain_constant=70|Gain at code 63|9.9|10.1
vsp3200|offset|offset_step=0.5mV|Offset at code 1023|254|257
vsp3210|scale|full_scale_ratio=1.6|Gain error, 2 V range|23|27
vsp3210|scale|zero_error=8%|Zero error|1.2|8
vsp3210|noise|noise=16|Noise at 0 dB|15.5|16.8
tlv990-40|latency|latency=5|Latency|5|5
tlv990-40|gain|gain_step=0.04dB|Gain at code 767|30.6|30.8
tlv990-40|offset|coarse_divisor=1|Coarse DAC step at 6 dB|1.9|2.1
tlv990-40|linearity|inl=6|INL, best fit|3|6.1
tlv990-40|linearity|dnl=3|DNL|1.5|3.1
tlv990-40|linearity|cds_span=0.9V|Missing codes|99|104
vsp5610|crosstalk|crosstalk=20|Crosstalk|19.5|20.5
vsp5611|noise|noise=32.8|SNR|65.7|66.4
vsp5612|scale|full_scale=1.25V|Gain error at 0.5 V/V|-22|-18
vsp5612|gain|gain_step=0.03|Analog gain at code 63|2.37|2.41
END

# An erratum explains the miss that either of its readings leads to, and the rows above no other.
exits 0 characterize tlv990-40 --only gain,LATENCY -o 'a<b>'
says "erratum: Gain" "34.5 dB"
holds 'a<b>/result.json' '.status == "pass" and .samples > 0 and
    [.figures[].status] == ["pass", "erratum", "pass"] and .figures[1].min == 35'
grep -qF 'a&lt;b&gt;' 'a<b>/report.html' || fail "the command is not in the report as text"
grep -q '<svg' 'a<b>/report.html' || fail "the report has no chart"
exits 0 characterize tlv990-40 --only gain --set afe.params.gain_step=0.046875dB -o out
holds out/result.json '.figures[0] | .status == "pass" and (.measured.ccd - 35.95 | fabs < 0.05)'
holds out/result.json '.figures[1].status == "erratum"'

# Twice the capacitor is twice the datasheet's 40.7 us.
exits 1 characterize vsp5000 --only loop --set board.ob_capacitor=200nF -o out
holds out/result.json '.figures[] | select(.unit == "us") | .measured.even - 81.4 | fabs < 2'

# A flawless chip measures as one, so the rig adds no error of its own.
exits 0 characterize tlv990-40 --only linearity,noise,scale --set ideal=true -o out
holds out/result.json '[.figures[].measured.ccd] | (.[0] - 1000 | fabs < 1) and (.[1:] | max < 0.04)'

# No pass without a comparison, with a broken rule, or with codes that allow no answer.
exits 1 characterize vsp3200 --only crosstalk
says "nothing was compared"
exits 1 characterize vsp5000 --only latency --set afe.params.t_adc=20ns
says "t_adc (SYSCLK high width) broke"
exits 1 characterize vsp3200 --only noise --set afe.params.noise=1000
says "Noise at 0 dB: no answer"

exits 2 characterize vsp500
says "Did you mean"
exits 2 characterize vsp3200 --only loop
says "has no figures called 'loop'"
exits 2 characterize vsp5000 --set afe.registers.gain_even=3
says "takes only these keys"
exits 2 characterize vsp5000 --set afe.params.nois=3 -o untouched
[[ ! -e untouched ]] || fail "bad input left a directory"
