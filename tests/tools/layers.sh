#!/usr/bin/env bash
# tools/layers.py finds each fault that is planted in a small tree, and accepts its legal neighbour.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs python3

# put FILE [LINE...]: writes that file of the tree.
put() {
    mkdir -p "tree/$(dirname "$1")"
    printf '%s\n' "${@:2}" >"tree/$1"
}

new_tree() {
    local file
    rm -rf tree
    put sim/layers.txt '# Lowest first.' low 'middle  # has subfolders' high hosts
    for file in sim/{low/low,middle/{top,a/a,b/b,c/c},high/high,hosts/include/afesim/afesim}.h \
        models/{core/core,analog/analog,fast_path/lane,sensors/line,include/afe/part}.h \
        models/{vsp1/vsp1,vsp2/vsp2,tlv990/tlv990}.h rtl/top.sv tests/support/check.h; do
        put "$file"
    done
}

# gives STATUS ROOT
gives() {
    local status=0
    python3 "$ROOT/tools/layers.py" "$2" >said 2>&1 || status=$?
    same "$status" "$1"
}

# passes, and fails TEXT...: the verdict on the tree, which is then made anew. Exactly one fault
# must be reported, whose further lines are indented.
passes() {
    gives 0 tree
    same "$(cat said)" ""
    new_tree
}

fails() {
    gives 1 tree
    says "$@"
    same "$(grep -c '^[^ ]' said)" 1
    new_tree
}

new_tree
passes

# A later layer in each spelling, and the same spelling of an earlier one.
for spelling in '#include "X/X.h"' '#include <X/X.h>' '#include "../X/X.h"' ' #  include  "X/X.h"' \
    $'#\tinclude<X/X.h>' '#include "middle/../X/X.h"' '#include "../../sim/X/X.h"' \
    '/* why */ #include /* and why */ "X/X.h" // so' $'#include \\\n    "X/X.h"'; do
    put sim/middle/top.c '/* Two lines' ' * of comment. */' "${spelling//X/high}"
    fails "sim/middle/top.c:3: includes sim/high/high.h, but the layer high comes after middle"
    put sim/middle/top.c "${spelling//X/low}"
    passes
done
for file in sim/low/low.h sim/low/bridge.cpp sim/middle/a/deep/a.c; do
    put $file '#include "high/high.h"'
    fails "$file:1: includes sim/high/high.h"
done

# The hosts' installed headers, of which the build writes the second.
for header in afesim/afesim.h afesim/systemc.h; do
    put sim/high/high.c "#include <$header>"
    fails "sim/high/high.c:1: includes sim/hosts/include/$header, but the layer hosts comes after"
    put sim/hosts/vpi.c "#include <$header>"
    passes
done

# What only looks like an include of a later layer, and what only looks like a comment.
put sim/low/low.c '// #include "high/high.h"' '/*' '#include "high/high.h"' '*/' \
    'const char *text = "#include <high/high.h>";' '#include <stdio.h>' '#include "Vdut.h"'
passes
put sim/low/low.c 'const char *glob = "/*";' '#include "high/high.h"' '/* */'
fails "sim/low/low.c:2: includes sim/high/high.h"

# Ways around the order.
put sim/low/low.c '#include HEADER'
fails "sim/low/low.c:1: cannot tell which header HEADER is"
put sim/all.h '#include "high/high.h"'
fails "sim/all.h:1: this file is in no layer"
put sim/low/low.c '#include "../../tests/support/check.h"'
fails "sim/low/low.c:1: includes tests/support/check.h, but sim/ may include only itself and models/"

# The list against the folders.
put sim/extra/extra.c
fails "sim/layers.txt:1: the folder sim/extra is not listed"
echo extra >>tree/sim/layers.txt
fails "sim/layers.txt:6: the layer extra has no folder sim/extra"
echo low >>tree/sim/layers.txt
fails "sim/layers.txt:6: low is listed twice"
put sim/gone/__pycache__/gone.pyc
put sim/CMakeLists.txt
passes

# add_layers COUNT
add_layers() {
    local i
    for ((i = 0; i < $1; i++)); do
        put sim/extra$i/extra.c
        echo extra$i >>tree/sim/layers.txt
    done
}
add_layers 8
passes
add_layers 9
fails "sim/layers.txt:14: there are 13 layers, and the limit is 12"

# Cycles among a layer's subfolders: of two, of three, and through a top-level module.
put sim/middle/a/a.c '#include "middle/b/b.h"'
put sim/middle/b/b.c '' '#include "../a/a.h"'
fails "sim/middle/a/a.c:1: sim/middle/a/ and sim/middle/b/ depend on each other in a cycle" \
    "sim/middle/b/b.c:2: includes sim/middle/a/a.h"

a_to_b_to_c() {
    put sim/middle/a/a.c '#include "a.h"' '#include "middle/b/b.h"' '#include "middle/top.h"'
    put sim/middle/b/b.c '#include "middle/c/c.h"'
}
a_to_b_to_c
put sim/middle/c/c.c '#include "middle/a/a.h"'
fails "in a cycle" "a/a.c:2: includes sim/middle/b/b.h" "b/b.c:1: includes sim/middle/c/c.h" \
    "c/c.c:1: includes sim/middle/a/a.h"
a_to_b_to_c
put sim/middle/a/other.c '#include "middle/c/c.h"'
passes

a_to_b_to_c
put sim/middle/c/c.c '#include "middle/top.h"'
put sim/middle/top.c '#include "middle/a/a.h"'
fails "in a cycle" "c/c.c:1: includes sim/middle/top.h" "top.c:1: includes sim/middle/a/a.h"
a_to_b_to_c
put sim/middle/c/c.c '#include "middle/top.h"'
put sim/middle/other.c '#include "middle/a/a.h"'
passes
a_to_b_to_c
put sim/middle/top.c '#include "middle/a/a.h"'
passes

# The models know nothing of the simulator.
for header in '"low/low.h"' '"../../sim/low/low.h"' '<afesim/afesim.h>'; do
    put models/core/core.c "#include $header"
    fails "models/core/core.c:1: includes sim/" "but models/ may include nothing outside itself"
done

# A part family's headers are its own. All may use the shared ones.
for file in models/{core,analog,fast_path,sensors,include/afe,vsp2}/user.h sim/high/high.c; do
    for family in vsp1 tlv990; do
        put "$file" "#include \"$family/$family.h\""
        fails "$file:1: includes models/$family/$family.h, which is private to the part family"
    done
    put "$file" '#include "'{core/core,analog/analog,fast_path/lane,sensors/line,afe/part}'.h"'
    passes
done
put models/vsp2/vsp2.c '#include "../vsp1/vsp1.h"'
fails "models/vsp2/vsp2.c:1: includes models/vsp1/vsp1.h, which is private"
put models/vsp1/vsp1.c '#include "vsp1.h"' '#include "vsp1/vsp1.h"'
put models/parts.c '#include "vsp1/vsp1.h"' '#include "tlv990/tlv990.h"'
passes

# The folders of tests/.
put tests/misc/one.sh
put tests/misc/two.sh
fails "tests/misc/one.sh:1: tests/misc mirrors nothing"
put tests/data/scan.yaml
fails "tests/data/scan.yaml:1: tests/data mirrors nothing"
put tests/middle/d/one.c
fails "tests/middle/d/one.c:1: tests/middle/d mirrors nothing" "no folder sim/middle/d"
put tests/models/vsp3/one.c
fails "tests/models/vsp3/one.c:1: tests/models/vsp3 mirrors nothing" "no folder models/vsp3"
for file in tests/{low,middle,middle/a,models,models/vsp1,rtl}/one.sh tests/middle/{,a/}data/one.csv \
    tests/{support,compilers,fuzz,fuzz/more,install,tools}/one.sh tests/digests.txt; do
    put "$file"
done
passes

gives 2 nowhere
says "has no sim/layers.txt"

gives 0 "$ROOT"
