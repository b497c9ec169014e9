#!/usr/bin/env bash
# Each stage of the image path, against values worked by hand.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs jq pngtopnm

words() {
    od -An -v -tu2 "$1" | xargs
}

# The RTL and `golden` both give these samples.
gives() {
    local wanted=$1
    shift
    exits 0 run "$@" --image rtl.raw
    exits 0 golden "$@" --image model.raw
    same "$(words rtl.raw)" "$wanted"
    same "$(words model.raw)" "$wanted"
}

# 1.4 V is 4096 codes above a black of 0. The AFE sends odd first, and 12 bits become 16.
cat >merge.yaml <<END
ideal: true
afe: {part: vsp5000, registers: {ob_level_even: 0, ob_level_odd: 0, order: 1}}
sensor: {line: {active: 2}}
scene: {levels: {even: [175mV, 700mV], odd: [350mV, 1050mV]}}
run: {lines: 1}
END
gives "8192 16384 32768 49152" merge.yaml
gives "16384 8192 49152 32768" merge.yaml --set asic.image.merge=false
gives "32 64 128 192" merge.yaml --set asic.image.bits=8
gives "32 64 128 192" merge.yaml --set asic.image.bits=8 --set asic.image.pack=false
gives "8192 16384 32768 49152" merge.yaml --set asic.image.fifo=false
# 65535 times the square roots of 1/8, 1/4, 1/2 and 3/4. The second is 32767.5.
exits 0 run merge.yaml --set asic.image.gamma=2 --image gamma.raw
[[ $(words gamma.raw) =~ ^23170\ 3276[78]\ 46340\ 56755$ ]] || fail "gamma gave $(words gamma.raw)"

# A page of 2 x 3 comes back as it was, although each colour row sees it two lines later.
echo "P3 2 3 16  1 2 3 4 5 6  7 8 9 10 11 12  13 14 15 0 1 2" >page.ppm
cat >colour.yaml <<END
ideal: true
afe: {part: vsp3200, registers: {offset_red: 512, offset_green: 512, offset_blue: 512, mux_bgr: 1}}
sensor: {row_gap: 2}
scene: {image: page.ppm, white: 2V}
asic: {image: {bits: 8}}
END
gives "16 32 48 64 80 96 112 128 144 160 176 192 208 224 240 0 16 32" colour.yaml
gives "48 32 16 96 80 64 144 128 112 192 176 160 240 224 208 32 16 0" colour.yaml --set asic.image.order=bgr
gives "16 0 0 64 0 0 112 0 0 160 0 0 208 32 0 0 80 0" colour.yaml --set asic.image.realign=false \
    --set 'expect.violations=[clipped]' # blue never reaches the page

# Every format holds that picture, whatever the order in the stream.
for change in order=rgb order=bgr merge=false; do
    exits 0 run colour.yaml --set "asic.image.$change" --image out.csv -o out
    same "$(codes out.csv blue 1)" "144 192"
    same "$(pngtopnm -quiet -plain out/image.png | xargs)" \
        "P3 2 3 255 16 32 48 64 80 96 112 128 144 160 176 192 208 224 240 0 16 32"
done
holds out/result.json '.image | .width == 2 and .height == 3 and .colours == 3 and .bits == 8
    and .compared == 18 and .mismatches == 0 and .digest == .model_digest'
for format in hex npy png ppm; do
    exits 0 run colour.yaml --image "rtl.$format"
    exits 0 golden colour.yaml --image "model.$format"
    cmp "rtl.$format" "model.$format" || fail "the .$format files differ"
done

# The raw stream does not change with the image path, and is all that a plain run writes.
exits 0 run "$ROOT/scenarios/image/colour-rows.yaml" --pixels on.raw
exits 0 run "$ROOT/scenarios/image/colour-rows.yaml" --pixels off.raw --set asic.image.enable=false -o off
cmp on.raw off.raw || fail "the image path changes the raw stream"
holds off/result.json 'has("image") | not'
[[ ! -e off/image.png ]] || fail "a picture was written with the path off"

# At the ends the lamp has lost 40 %, and half way there a quarter of that.
gives "19664 29488 32768 29488 19664" merge.yaml --set sensor.preset=ccd-mono \
    --set sensor.line.active=5 --set 'scene.levels={even: [700mV], odd: null}' --set scene.falloff=40%
