#!/usr/bin/env bash
# Every sample of a stored stream counts, and so does its place.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

tiny s.yaml 'expect: {golden: s.csv}'
exits 2 run s.yaml
says 'does not exist'
exits 0 run s.yaml --accept --result r.json
holds r.json '.stored.status == "accepted"'
exits 0 run s.yaml --accept
says 'the stream is the one on record'
cp s.csv good.csv

# differs SED-SCRIPT TEXT
differs() {
    sed "$1" good.csv >s.csv
    exits 1 run s.yaml --result r.json
    says "$2"
}
differs '17s/1184/1185/' 'first line 1, pixel 3, odd: stored 1185, now 1184'
same "$(grep -c '1184$' said)" 1
holds r.json '.stored.status == "differs"'
differs '17s/1184/x/' 'stored x, now 1184'
differs '17s/^1,/2,/' 'the file has line 2, pixel 3, odd there'
differs '17s/,3,/,2,/' 'the file has line 1, pixel 2, odd there'
differs '17s/odd/even/' 'the file has line 1, pixel 3, even there'
differs 17d 'the file has ended'
differs 17p 'goes on after line 1'
differs '12s/1184/1/; 17s/1184/2/' '2 samples differ'
holds r.json '.stored.first_mismatch == {line: 1, pixel: 1, channel: "even"}'
sed '2s/1184/11B4/' good.csv >s.csv
exits 2 run s.yaml
says 'expected a row'

# A raw file has no places, so only its manifest tells its shape.
tiny raw.yaml 'expect: {golden: s.raw}'
exits 0 run raw.yaml --accept
exits 1 run raw.yaml --set run.lines=4 --set sensor.line.active=2
says 'another shape: lines was 2, and is 4 ('
rm s.raw.manifest.json
exits 0 run raw.yaml

# It holds 0 for an unknown code.
asleep=(--set 'events=[{line: 1, write: {standby: 1}}]' --set 'expect.violations=[asic_unknown]')
for format in raw csv; do
    exits 0 run raw.yaml --set "expect.golden=asleep.$format" "${asleep[@]}" --accept
    exits 0 run raw.yaml --set "expect.golden=asleep.$format" "${asleep[@]}"
done
same "$(tail -c 4 asleep.raw | od -An -tu2 | xargs) $(tail -n 1 asleep.csv)" '0 0 1,3,odd,x'

# A code that the file lacks is no 0.
echo '{ideal: true, afe: {part: vsp3200}, sensor: {line: {active: 4}}, run: {lines: 1},
    scene: {levels: [0V]}, expect: {golden: dark.raw, violations: [clipped]}}' >dark.yaml
head -c 24 /dev/zero >dark.raw
exits 0 run dark.yaml
head -c 22 /dev/zero >dark.raw
exits 1 run dark.yaml
says 'the file has ended'

# A record that cannot be read is refused before anything is scanned or written.
rm r.json
echo '{}' >s.csv.manifest.json
exits 2 run s.yaml --result r.json
echo nonsense >bad.npy
exits 2 run s.yaml --set expect.golden=bad.npy --result r.json
[[ ! -e r.json ]] || fail "the scan began"
exits 0 run s.yaml --accept
exits 0 run s.yaml
