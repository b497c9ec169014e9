#!/usr/bin/env bash
# The Debian package, unpacked somewhere else, does its job and can be built against.
# shellcheck source=tests/support/hosts.sh
source "$(dirname "$0")/../support/hosts.sh"
needs cpack dpkg-deb dpkg-shlibdeps file man verilator iverilog nm

works cpack --config "$BUILD/CPackConfig.cmake" -B "$PWD"
works dpkg-deb --field afesim_*.deb Depends
says libyaml libsystemc
dpkg-deb --extract afesim_*.deb root
prefix=$PWD/root/usr
examples=$prefix/share/afesim/examples
AFESIM=$prefix/bin/afesim
PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name afesim.pc)")
! grep -rIlF -e "$ROOT" -e "$BUILD" root || fail "those files name the checkout"

exits 0 run "$prefix/share/afesim/scenarios/demo.yaml" --set run.lines=2 -o out
test -s out/scan.png
exits 0 run "$prefix/share/afesim/scenarios/demo.yaml" --set run.lines=2 --engine systemc
mkdir alone
cp "$AFESIM" alone
AFESIM=alone/afesim exits 3 run "$prefix/share/afesim/scenarios/demo.yaml" --engine systemc
says "cannot load the SystemC engine" systemc_engine.so
MANWIDTH=200 works man --warnings -l "$prefix/share/man/man1/afesim.1"
says "--pixels" "golden" "Verification failed"
lacks said warning

exported() {
    nm --defined-only --extern-only "$@" | awk 'NF == 3 { sub(/_.*/, "", $3); print $3 }' | sort -u
}
same "$(exported "$(where libdir)/libafe.a")" afe
same "$(exported --dynamic "$(where libdir)/libafe.so")" afe
same "$(exported --dynamic "$(where libdir)/libafesim.so")" afesim

# build EXAMPLE: in a copy of its own, as its user would.
cp -r "$examples" .
build() {
    works cmake -S "examples/$1" -B "examples/$1/build" -DCMAKE_PREFIX_PATH="$prefix"
    works cmake --build "examples/$1/build" "${@:2}"
}
board=examples/controller/board.yaml

build controller --target controller
lacks said delays
exits 0 run examples/controller/scan.yaml --pixels kernel.hex

# A design's # delays are dropped, but not in silence: neither by the build, nor by a run.
design=examples/controller/controller.v
line=$(grep -n -m1 'pixel_valid <= taken' "$design" | cut -d: -f1)
sed -i.kept "${line}s/<= /<= #2 /" "$design"
works cmake --build examples/controller/build --target controller
says "afesim_add_dut(controller) drops the design's # delays" "controller.v:$line"
exits 0 run examples/controller/scan.yaml
says "unchecked: the design ran without its # delays, at " "controller.v:$line"
mv "$design.kept" "$design"

# A contact sensor's signal counts from 2.5 V, and 2 V is full scale.
build c
read -ra flags < <(pkg-config --cflags --libs --static afe)
works cc -static examples/c/models.c "${flags[@]}" -o static_models
for models in examples/c/build/models ./static_models; do
    works "$models"
    says "3 V is code 16384" "4 V is code 49152"
done

build systemc
for bench in examples/c/build/scan examples/systemc/build/bench; do
    SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1 "$bench" "$board" >codes.hex
    cmp codes.hex kernel.hex || fail "$bench differs from the C kernel"
    breaks "$bench" "$board" 14
    says "t_adcw (ADCCK high width) broke at" "56 ns is 6 ns under"
    echo "{extends: '$board', scene: {levels: [2.5V]}, run: {lines: 5}}" >bright.yaml
    breaks "$bench" bright.yaml
    says "clipped (" "on red"
done
says "Error: /afesim/clipped: afe: "

works examples/systemverilog/run icarus
cmp golden.hex kernel.hex || fail "the other benches are held to other codes than the C kernel's"
needs_python numpy
PYTHONPATH=$(where pythondir) works "$PYTHON" -c \
    "import afesim; print(afesim.Scenario('$board').golden().codes.shape)"
says "(3, 32, 3)"
