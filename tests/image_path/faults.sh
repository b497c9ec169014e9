#!/usr/bin/env bash
# The image path's checks fire, and what it cannot do is refused.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs jq
rows=$ROOT/scenarios/image/colour-rows.yaml
pressed=$ROOT/scenarios/image/back-pressure.yaml

# The raw tap is clean, so only the second one can fail these.
exits 1 run "$pressed" --set asic.image.stall=90% -o out
says image_overflow image_framing "corrected samples differ from the image model"
holds out/result.json '.status == "fail" and .mismatches == 0 and .image.mismatches > 0
    and .image.first_mismatch.line == 0 and .image.digest != .image.model_digest'
exits 1 run "$rows" --set asic.image.fifo=false --set asic.image.stall=10%
says image_overflow
exits 1 run "$rows" --set asic.image.stall=100% --set run.lines=40
says timeout "got nothing"

# The model follows the golden stream, so a fault in capture shows at both taps.
exits 1 run "$rows" --set asic.registers.swap_channels=1 -o out
holds out/result.json '.mismatches > 0 and .image.mismatches > 0'

refused() {
    local text=$1
    shift
    exits 2 "$@"
    says "$text"
}
refused "8 or 16 bits" check "$rows" --set asic.image.bits=12
refused "set run.calibrate" check "$rows" --set asic.image.shading=true
refused "merge stage" check "$rows" --set asic.image.order=bgr --set asic.image.merge=false
refused "up to 65536 samples" check "$rows" --set sensor.line.active=10923
exits 0 check "$rows" --set sensor.line.active=10922
refused "turns it off" run "$rows" --image a.png --set asic.image.enable=false
refused "two outputs" run "$rows" --image a.png --pixels a.png
refused ".png" golden "$rows" --image a.gif
[[ ! -e a.png ]] || fail "a refused run wrote a file"
