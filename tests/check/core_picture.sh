#!/usr/bin/env bash
# The corrected picture can be on record, by its digest or in the manifest of a stored stream.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"

other=asic.image.gamma=1.7
tiny s.yaml 'asic: {image: {gamma: 2.2}}' 'expect: {image_digest: new}'
echo 'extends: s.yaml' >heir.yaml
exits 2 golden heir.yaml --accept
says 'only inherits it'
judged 0 golden --accept
holds r.json '.stored.status == "accepted"'
judged 0 golden
says "the stream and the picture are the ones on record"
lacks said "holds only"
exits 0 golden heir.yaml --accept
judged 1 golden $other
holds r.json '.stored.status == "differs"'

tiny s.yaml 'asic: {image: {gamma: 2.2}}' 'expect: {digest: new}'
judged 0 golden --accept
unchecked "the record holds only the AFE's codes"
judged 0 golden $other
says "the stream is the one on record" "holds only"
judged 0 golden asic.image=null
lacks said "holds only"

tiny s.yaml 'asic: {image: {gamma: 2.2}}' 'expect: {golden: s.raw}'
for _ in new same; do
    judged 0 golden --accept
    lacks said "holds only"
done
holds s.raw.manifest.json '.stream == "golden"'
judged 1 run asic.image.stall=100% # the record is of the model's picture, not the ASIC's
holds r.json '.stored.status == "matches"'
judged 1 golden $other
says "the picture's digest is"
judged 1 golden 'scene.levels=[700mV]'
says "samples differ"
judged 0 golden asic.image=null
says "the stream is the one on record"

# A stream that was stored without the image path says nothing of the picture.
rm s.raw*
judged 0 golden asic.image=null --accept
judged 0 golden
says "holds only"
judged 0 golden --accept
says "holds only"

tiny s.yaml 'asic: {image: {gamma: 2.2}}' 'expect: {image_digest: "\x6eew"}'
exits 2 golden s.yaml --accept
