#!/usr/bin/env bash
# A plug-in of version 1 still runs, and the run says what it cannot check with it.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"
needs cc

# It offers a present plug-in's design, without the members that version 2 has added.
cat >earlier.c <<END
#include <dlfcn.h>
#include "$ROOT/sim/formats/plugin/plugin.h"
plugin afesim_plugin;
__attribute__((constructor)) static void copy(void) {
    const plugin *now = dlsym(dlopen("$BUILD/tests/controllers/dut/faulty.so", RTLD_NOW), "afesim_plugin");
    afesim_plugin = (plugin){VERSION, now->top, now->ports, now->port_count, now->create, now->eval,
                             now->destroy};
}
END
for version in 0 1 3; do
    cc -shared -fPIC -DVERSION=$version earlier.c -o v$version.so -ldl
done

exits 0 run good.yaml --pixels now.hex
lacks said "build it again"
exits 0 run good.yaml --set dut.plugin="$PWD/v1.so" --pixels earlier.hex --result r.json
cmp now.hex earlier.hex
holds r.json 'any(.unchecked[]; contains("final blocks") and contains("build it again"))'
exits 1 run good.yaml --set dut.plugin="$PWD/v1.so" --set dut.ties.0.value=1
says dut_stopped
for version in 0 3; do
    exits 2 run good.yaml --set dut.plugin="$PWD/v$version.so"
    says "was built for another version of afesim"
done
