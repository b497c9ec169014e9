#!/usr/bin/env bash
# Calibration loses no event, says when its references are spoilt, and can have its picture on record.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"

cat >s.yaml <<END
ideal: true
afe: {part: vsp5000}
sensor: {line: {dummy: 8, black: 24, active: 8}}
scene: {levels: [350mV], white: 700mV}
run: {calibrate: true, lines: 2, shading_lines: 4}
END
# 350 mV is 1024 codes, and so 160 + 1024 x 128 / 64 at this gain.
judged 0 run 'events=[{line: 0, write: {gain_even: 128}}]' --pixels=got.csv
same "$(codes got.csv even | cut -d' ' -f1)" 2208
noted "the event for line 0 changes gain_even after calibration"
judged 0 golden 'events=[{line: 0, write: {gain_even: 128}}]' --output=golden.csv
cmp got.csv golden.csv
judged 0 golden 'events=[{line: 1, write: {ob_level_odd: 20}}]'
noted "the event for line 1 changes ob_level_odd after calibration"

# Neither of these moves a code.
judged 0 run 'events=[{line: 0, write: {output_delay: 1}}, {line: 1, write: {order: 1}}]'
holds r.json '.notes == [] and .calibration.clipped_samples == 0'

cat >s.yaml <<END
afe: {part: vsp3200}
sensor: {line: {dummy: 8, black: 4, active: 120}}
scene: {levels: [350mV], white: 700mV}
run: {calibrate: true, lines: 2, shading_lines: 4}
END
judged 0 golden 'events=[{line: 1, write: {vref: 1}}]'
noted "changes vref after calibration"
judged 0 run 'sensor.hot_pixels=[{pixel: 20, level: 400mV, channel: green}]'
holds r.json '.calibration.clipped_samples == 1'
noted "clipped in 1 of a line's samples, first pixel 20 of green"
judged 0 golden 'sensor.hot_pixels=[{pixel: 20, level: 40mV, channel: green}]'
holds r.json '.calibration.clipped_samples == 0'

small vsp5000
cat >>s.yaml <<END
asic: {image: {gamma: 2.2}}
expect:
  digest: new
END
exits 0 golden s.yaml --accept
judged 0 run asic.image.gamma=1.7
unchecked "the record holds only the AFE's codes"
echo '  image_digest: new' >>s.yaml
judged 1 run
exits 0 run s.yaml --accept
judged 0 run
says "the stream and the picture are the ones on record"
grep -q "image_digest: $(jq -r .image.digest r.json)" s.yaml || fail "the picture's digest is not on record"
holds r.json '.unchecked == []'
for command in run golden; do
    judged 1 $command asic.image.gamma=1.7
    says "the picture's digest is"
    holds r.json '.stored.status == "differs"'
done
exits 0 regress s.yaml --seeds 2 -o out
exits 2 run s.yaml --set asic.image=null
says "no corrected picture"

# A stored stream's manifest holds it too, unless an earlier release wrote that.
stream=(expect.digest=null expect.image_digest=null expect.golden=kept.raw)
judged 0 golden "${stream[@]}" --accept
judged 0 run "${stream[@]}"
holds r.json '.unchecked == []'
judged 1 run "${stream[@]}" asic.image.gamma=1.7
says "the picture's digest is" "asic.image.gamma was"
jq 'del(.image_digest)' kept.raw.manifest.json >old.json
mv old.json kept.raw.manifest.json
judged 0 run "${stream[@]}" asic.image.gamma=1.7
unchecked "the record holds only the AFE's codes"
