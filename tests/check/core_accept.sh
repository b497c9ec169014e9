#!/usr/bin/env bash
# --accept says that it has replaced a record only if it has.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
needs jq

tiny none.yaml
exits 0 run none.yaml --accept --result r.json
holds r.json '.stored == null'

tiny s.yaml 'expect: {digest: new}'
echo 'extends: s.yaml' >heir.yaml
exits 1 run s.yaml --set expect.digest=0123456789abcdef --result r.json
holds r.json '.stored.status == "differs"'
exits 1 run s.yaml --accept --set asic.registers.swap_channels=1
exits 0 run s.yaml --accept --set expect.digest=new
grep -q 'digest: new' s.yaml || fail "the file was changed"
exits 2 run heir.yaml --accept
says 'only inherits it'
exits 0 run s.yaml --accept
says 'accepted the new stream'
exits 0 run s.yaml --accept
says 'the stream is the one on record'
exits 0 run heir.yaml
says 'the stream is the one on record'

tiny file.yaml 'expect: {golden: s.raw}'
echo 'extends: file.yaml' >heir.yaml
exits 2 run heir.yaml --accept
says 'only inherits it'

exits 0 run file.yaml --accept
exits 0 run file.yaml --accept --set afe.registers.gain_odd=128
exits 1 run file.yaml

# Something stands in the way of the folder, of the file, or of its manifest.
touch plain
mkdir folder.raw taken.raw.manifest.json
exits 2 run file.yaml --set expect.golden=plain/s.raw --accept
says 'cannot make the directory'
for path in folder.raw taken.raw; do
    exits 2 run file.yaml --set "expect.golden=$path" --accept
    says "$path"
done

# A digest that is spelt with an escape cannot be replaced where it stands.
tiny odd.yaml 'expect: {digest: "\x6eew"}'
exits 2 run odd.yaml --accept
