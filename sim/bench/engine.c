#include "bench/engine.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "bench/kernel.h"
#include "bench/systemc_kernel.h"

const char *const engine_names[2] = {"native", "systemc"};

/* The SystemC engine is a shared library that is loaded on demand, because merely loading SystemC
 * takes as long as a short run. */
static void *open_systemc(problem *why) {
    char *directory = realpath("/proc/self/exe", NULL);
    if (!directory) {
        machine_failed(why, "cannot find the SystemC engine: /proc/self/exe: %s", strerror(errno));
        return NULL;
    }
    *strrchr(directory, '/') = 0;
    char *built = text_of("%s/" BUILT_ENGINES "/systemc_engine.so", directory);
    char *installed = text_of("%s/" INSTALLED_ENGINES "/systemc_engine.so", directory);
    void *module = dlopen(access(built, F_OK) == 0 ? built : installed, RTLD_NOW);
    if (!module)
        machine_failed(why, "cannot load the SystemC engine: %s", dlerror());
    free(installed);
    free(built);
    free(directory);
    return module;
}

static bool run_systemc(netlist *nets, problem *why) {
    void *module = open_systemc(why);
    if (!module)
        return false;
    const systemc_engine *engine = dlsym(module, "afesim_systemc_engine");
    if (!engine || engine->netlist_size != sizeof *nets ||
        strcmp(engine->version, AFESIM_VERSION) != 0)
        return machine_failed(why, "systemc_engine.so is from another build of afesim");
    return engine->run(nets) || machine_failed(why, "SystemC stopped with an error");
}

bool engine_run(engine_kind engine, netlist *nets, problem *why) {
    if (engine == ENGINE_SYSTEMC)
        return run_systemc(nets, why);
    kernel *native = kernel_create(nets);
    kernel_run(native);
    kernel_destroy(native);
    return true;
}
