#!/usr/bin/env bash
# JPEG and TIFF in their many kinds, as other tools write them, give the pixels that went in.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs pamtotiff tiffcp tiffset cjpeg djpeg
needs_python struct
PYTHON=$("$PYTHON" -c 'import sys; print(sys.executable)')

ours() {
    "$BUILD/tests/image_to_netpbm" "$1"
}

canonical() {
    pamdepth -quiet 65535 | ppmtoppm | pamtopnm -plain
}

# reads IMAGE NETPBM
reads() {
    cmp -s <(ours "$1" | canonical) <(canonical <"$2") || fail "$1 is not read as $2 (${kind:-})"
}

made() {
    "$PYTHON" "$ROOT/tests/formats/pictures.py" "$@"
}

# stored 'WIDTH HEIGHT BITS SAMPLES PHOTOMETRIC' TAGS VALUES NETPBM
stored() {
    # shellcheck disable=SC2086
    made tiff made.tif $1 "$2" $3
    same "$(ours made.tif | xargs)" "$4"
}

for seed in 1 2 3; do
    pgmnoise -randomseed $seed -maxval 65535 37 21 >plane$seed.pgm
done
rgb3toppm plane[123].pgm >colour16.pnm
cp plane1.pgm grey16.pnm
pamdepth 255 colour16.pnm >colour8.pnm
for bits in 1 2 4 8; do
    pamdepth $(((1 << bits) - 1)) grey16.pnm >grey$bits.pnm
done
pamdepth 3 colour16.pnm | pamdepth 255 >palette.pnm

for name in grey1 grey2 grey4 grey8 grey16 colour8 colour16 palette; do
    options=()
    [[ $name != colour* ]] || options=(-truecolor)
    pamtotiff -quiet "${options[@]}" $name.pnm >$name.tif
    reads $name.tif $name.pnm
    for kind in "-c lzw -B" "-c zip -r 5" "-c packbits -8" "-t -w 16 -l 16" "-f lsb2msb"; do
        # shellcheck disable=SC2086
        tiffcp $kind $name.tif other.tif
        reads other.tif $name.pnm
    done
done
for kind in "-p separate -r 4" "-p separate -t -w 16 -l 16" "-c lzw:2"; do
    # shellcheck disable=SC2086
    tiffcp $kind colour8.tif other.tif
    reads other.tif colour8.pnm
done
kind=
pgmtopbm -threshold grey8.pnm >bitmap.pnm
pamtotiff -quiet -g4 bitmap.pnm >fax.tif
reads fax.tif bitmap.pnm
tiffcp colour8.tif grey8.tif pages.tif
reads pages.tif colour8.pnm

# tiff2rgba decodes YCbCr with libtiff as we do, so this checks how the bands are put together.
for kind in "-r 16" "-t -w 16 -l 16"; do
    # shellcheck disable=SC2086
    tiffcp -c jpeg $kind colour8.tif lossy.tif
    tiff2rgba -n -c none lossy.tif decoded.tif
    tifftopnm -quiet decoded.tif >lossy.pnm
    reads lossy.tif lossy.pnm
done
kind=

stored '3 2 12 1 1' '' '0 1 4095 2048 291 7' 'P2 3 2 4095 0 1 4095 2048 291 7'
stored '3 1 10 1 0' '' '0 1023 23' 'P2 3 1 1023 1023 0 1000'
stored '1 1 14 3 2' '' '1 16383 9000' 'P3 1 1 16383 1 16383 9000'
stored '3 1 8 2 1' 338=2 '100 255 100 0 0 51' 'P2 3 1 255 100 255 204'
stored '1 1 16 4 2' 338=1 '100 200 300 60000' 'P3 1 1 65535 5635 5735 5835'
stored '1 1 8 4 2' 338=0 '1 2 3 0' 'P3 1 1 255 1 2 3'
stored '2 1 8 4 5' '' '255 0 55 0 0 0 0 51' 'P3 2 1 255 0 255 200 204 204 204'
made tiff made.tif 1 1 32 1 1 339=3 0
exits 2 inspect made.tif
says "32-bit floating-point"
made tiff made.tif 1 1 16 1 1 339=2 0
exits 2 inspect made.tif
says "16-bit signed"

for kind in "" -grayscale -progressive "-sample 1x1" -arithmetic -rgb "-restart 1"; do
    # shellcheck disable=SC2086
    cjpeg $kind colour8.pnm >photo.jpg
    djpeg photo.jpg >photo.pnm
    reads photo.jpg photo.pnm
done

flips=([2]=-lr [3]=-r180 [4]=-tb [5]=-xy [6]=-cw [7]='-xform=transpose,leftright,topbottom' [8]=-ccw)
for kind in "${!flips[@]}"; do
    made exif photo.jpg turned.jpg "$kind"
    reads turned.jpg <(pamflip "${flips[kind]}" photo.pnm)
    cp grey16.tif turned.tif
    tiffset -s 274 "$kind" turned.tif
    reads turned.tif <(pamflip "${flips[kind]}" grey16.pnm)
done

head -c 900 photo.jpg >cut.jpg
exits 2 inspect cut.jpg
says "cut short"
head -c 900 colour8.tif >cut.tif
exits 2 inspect cut.tif
says TIFF
tiffcp -c zip colour8.tif damaged.tif
for file in damaged.tif photo.jpg; do
    printf '\xff\xd3\0\0\0\0\0\0' | dd of=$file bs=1 seek=700 conv=notrunc status=none
    exits 2 inspect $file
    says "$file: damaged"
done

# A scan of a TIFF is that of the same pixels in Netpbm.
echo 'afe: {part: vsp5000}' >scan.yaml
exits 0 golden scan.yaml --set scene.image=grey16.tif -o tif.raw
exits 0 golden scan.yaml --set scene.image=grey16.pnm -o pnm.raw
cmp tif.raw pnm.raw || fail "the scans differ"
