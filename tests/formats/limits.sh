#!/usr/bin/env bash
# Input beyond a limit is refused by name, within 1 GiB of address space, and input at the limit of
# a scenario's size still loads. Each refusal's time is printed, and not judged.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs_python struct

# capped STATUS ARGUMENT...: AddressSanitizer cannot start under such a cap.
capped() {
    local TIMEFORMAT="%R s, %U + %S s of CPU: ${*:2}"
    time (
        [[ $SANITIZED == ON ]] || ulimit -v $((1 << 20))
        exits "$@"
    )
}

# refuses COMMAND FILE MESSAGE
refuses() {
    capped 2 "$1" "$2"
    says "$3"
    rm "$2"
}

# repeated COUNT TEXT: as lines.
repeated() {
    head -n "$1" < <(yes -- "$2")
}

part='afe: {part: vsp5000}'
truncate -s 17M large.yaml
refuses check large.yaml "limit of 16 MiB"
capped 2 check /dev/zero
repeated 1000000 '[' >deep.yaml
refuses check deep.yaml "32 levels of nesting"
{
    echo 'a0: &a0 [x, x, x, x, x, x, x, x, x, x]'
    for i in {1..12}; do
        echo "a$i: &a$i [$(repeated 10 "*a$((i - 1))" | paste -sd,)]"
    done
} >aliases.yaml
refuses check aliases.yaml "with aliases expanded"
repeated 3000000 '- 1' >values.yaml
refuses check values.yaml "200000 values"
seq -f 'k%g: 1' 100000 >keys.yaml
refuses check keys.yaml "1000 keys"
for i in {0..40}; do
    echo "extends: chain$((i + 1)).yaml" >"chain$i.yaml"
done
refuses check chain0.yaml "32 files"
for i in {0..30}; do
    { echo "extends: heavy$((i + 1)).yaml" && echo "a: &a [$(repeated 400 x | paste -sd,)]" &&
        echo "b: [$(repeated 400 '*a' | paste -sd,)]"; } >"heavy$i.yaml"
done
refuses check heavy0.yaml "with the files that it extends"
{ echo 'extends: half.yaml' && repeated 9000 "#$(printf %01000d 0)"; } | tee other.yaml >half.yaml
refuses check other.yaml "with the files that it extends"
printf '%s\nsensor: {line: {active: 1000001}}\n' "$part" >wide.yaml
refuses check wide.yaml "1 to 1000000"
{ printf '%s\nrun: {lines: 100000}\nevents:\n' "$part" && seq -f '- {line: %g, write: {order: 1}}' 20001; } >events.yaml
refuses check events.yaml "20000 events"
{ printf '%s\nrun: {lines: 100000}\nevents:\n' "$part" && seq -f '- {line: %g, write: {order: 1}}' 20000; } >events.yaml
capped 0 check events.yaml

truncate -s 2049M large.csv
refuses inspect large.csv "limit of 2048 MiB"
repeated 32000001 '' >tall.csv
refuses inspect tall.csv "limit of 32000000 lines"
repeated 70000 1 | tr -d '\n' >long.csv
refuses inspect long.csv "limit of 65536 characters"
seq -s, 300 >cells.csv
refuses inspect cells.csv "limit of 256 cells"
repeated 1100 "$(repeated 30000 1 | paste -sd' ') x" >header.csv
refuses inspect header.csv "header"
repeated 1100 words >header.csv
refuses inspect header.csv "first 1000 lines"

echo 'P5 1000001 1 255' >wide.pgm
refuses inspect wide.pgm "width must be 1 to 1000000"
echo 'P6 1000000 100000000 65535' >empty.ppm
refuses inspect empty.ppm "cut short"
tiff() {
    "$PYTHON" "$ROOT/tests/formats/pictures.py" tiff "$@"
}
tiff turned.tif 1 1 8 1 1 256=60000,257=60000,274=6 0
refuses inspect turned.tif "512 MiB"
tiff planes.tif 1 1 8 3 2 256=60000,257=60000,259=5,284=2 0 0 0
refuses inspect planes.tif "512 MiB"
printf '\xff\xd8\xff\xc2\0\x0b\x08\xf0\0\xf0\0\x01\x01\x11\0\xff\xda\0\x08\x01\x01\0\0\0\0' >progressive.jpg
refuses inspect progressive.jpg "512 MiB"

# shellcheck disable=SC2016
{
    { echo '$timescale 1ns $end' && repeated 100000 '$scope module a $end'; } >deep.vcd
    refuses inspect deep.vcd 256
    echo '$timescale 1ns $end $var wire 2000000000 ! a $end $enddefinitions $end' >wide.vcd
    refuses inspect wide.vcd 1048576
    { echo '$timescale 1ns $end $var wire 1 !' && head -c 50M /dev/zero | tr '\0' a; } >long.vcd
    refuses inspect long.vcd long
}

printf '\xfe\0\0\0\0\0\0\0\x10\0\0\0\x04\0\0\0\x01' >wrapped.fst
refuses inspect wrapped.fst "limit of 16 GiB"
{ echo 'Time [s],Channel 0' && head -c 50M /dev/zero | tr '\0' 1; } | gzip >long.csv.gz
refuses inspect long.csv.gz "limit of 1 MiB"
