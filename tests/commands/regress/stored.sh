#!/usr/bin/env bash
# Stored streams and digests, their manifests, and --accept.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

# 350 mV is code 1184, and twice the gain makes it 2208.
for format in csv hex raw npy; do
    tiny s.yaml "expect: {golden: kept/s.$format}"
    exits 2 run s.yaml
    says 'does not exist; --accept writes it'
    exits 0 run s.yaml --accept
    exits 0 run s.yaml --result r.json
    holds r.json '.stored.status == "matches"'
    exits 1 golden s.yaml -o new.csv --set 'events=[{line: 1, write: {gain_odd: 128}}]'
    says '4 samples differ' 'first line 1, pixel 0, odd: stored 1184, now 2208' 'events was not given'
    exits 1 run s.yaml --set run.lines=3
    says 'first line 2, pixel 0, even: the file has ended' 'run.lines was 2, and is 3'
    exits 1 run s.yaml --set run.lines=1
    says 'goes on after line 0'
    exits 1 run s.yaml --set run.lines=4 --set sensor.line.active=2
    says 'stored stream'
done
says 'another shape: lines was 2, and is 4'

# A run that fails is not accepted, and no other option writes the stored file.
tiny s.yaml 'expect: {golden: kept/s.csv}'
cp kept/s.csv before.csv
exits 1 run s.yaml --accept --set afe.registers.gain_odd=128 --set asic.registers.latency=3
exits 2 golden s.yaml -o kept/s.csv --set afe.registers.gain_odd=128
says 'only --accept writes'
echo '{extends: s.yaml, afe: {registers: {gain_odd: 128}}}' >heir.yaml
exits 2 run heir.yaml --accept
says 'only inherits it'
cmp kept/s.csv before.csv

sed 's/,/;/g; s/$/\r/' before.csv | iconv -t UTF-16 >kept/s.csv
exits 0 run s.yaml
sed '8s/1184/1185/' before.csv >kept/s.csv
exits 1 run s.yaml --result r.json
holds r.json '.status == "fail" and .stored.first_mismatch == {line: 0, pixel: 3, channel: "even"}'
sed '8s/1184/x/' before.csv >kept/s.csv
exits 1 run s.yaml
says 'stored x, now 1184'
sed '8s/1184/11B4/' before.csv >kept/s.csv
exits 2 run s.yaml
says 'kept/s.csv:8: expected a row'
exits 0 golden s.yaml --accept
cmp kept/s.csv before.csv
echo '{"format": 2, "geometry": {}}' >kept/s.csv.manifest.json
exits 2 run s.yaml
says 'expected a manifest of format 1'
exits 2 run s.yaml --set expect.golden=s.png
says 'use .csv, .hex, .raw or .npy'

# A manifest's scenario gives the stream again, by itself.
tiny base.yaml
echo '{extends: base.yaml, ideal: false, afe: {registers: {gain_odd: {between: [70, 90]}}}}' >r.yaml
exits 0 golden r.yaml --seed 5 --set run.lines=3 -o r.raw
holds r.raw.manifest.json '.format == 1 and .part == "vsp5000" and .seed == 5 and .geometry ==
    {lines: 3, pixels: 4, channels: ["even", "odd"], code_bits: 12}'
says "digest $(jq -r .digest r.raw.manifest.json)"
jq .scenario r.raw.manifest.json >again.yaml
rm base.yaml
exits 0 golden again.yaml -o again.raw
cmp r.raw again.raw

# Accepting a digest changes nothing else in the file.
tiny d.yaml 'description: new' 'expect: {digest: new} # new'
exits 1 run d.yaml --result r.json
tiny wanted.yaml 'description: new' "expect: {digest: $(jq -r .digest r.json)} # new"
exits 0 regress d.yaml --accept -o out
cmp d.yaml wanted.yaml
exits 0 regress d.yaml --seeds 3 -o out
says '3 passed' '1 matched'
exits 1 regress d.yaml --set afe.registers.gain_odd=65 -o out
says 'differs from the stored one'
exits 0 sweep d.yaml --vary afe.registers.gain_odd=65,66 -o swept
same "$(grep -c ,pass, swept/sweep.csv)" 2
exits 2 run d.yaml --set expect.digest=12345
says 'expected 16 hexadecimal digits'

# The manual's example.
first_example "$ROOT/docs/stored-streams.md" >scan.yaml
exits 0 run scan.yaml --accept
exits 0 run scan.yaml
exits 1 run scan.yaml --set afe.registers.gain_odd=65
says 'afe.registers.gain_odd was not given, and is 65' 'the one on record'

tiny list/a.yaml
tiny list/b.yaml
printf '# Ours\n0123456789abcdef list/b.yaml\n0123456789abcdef other.yaml\n' >digests.txt
exits 1 regress list --digests digests.txt -o out
says '0 passed, 2 failed'
exits 0 regress list --digests digests.txt --accept -o out
digest=$(jq -r .digest r.json)
printf '%s\n' '# Ours' "$digest list/a.yaml" "$digest list/b.yaml" '0123456789abcdef other.yaml' |
    diff - digests.txt
exits 0 regress "$PWD/list" --digests digests.txt -o out
says '2 matched'
echo "$digest ./list/a.yaml" >>digests.txt
exits 2 regress list --digests digests.txt -o out
says 'digests.txt:5: ./list/a.yaml is listed twice'
echo 'list/a.yaml' >digests.txt
exits 2 regress list --digests digests.txt -o out
says 'digests.txt:1: expected 16'
