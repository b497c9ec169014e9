/* The interface of the SystemC engine, which runs a netlist with each device and each wire as a
 * SystemC module.
 *
 * The engine is built as a separate library, systemc_engine.so. engine.c loads it on demand, checks
 * that it comes from the same build, and calls `run`; other code goes through engine.h. Unlike the
 * native kernel (kernel.h), it cannot pause. Wrappers for a user's own SystemC bench are in
 * hosts/. */
#ifndef SIM_BENCH_SYSTEMC_KERNEL_H
#define SIM_BENCH_SYSTEMC_KERNEL_H

#include <stddef.h>

#include "bench/netlist.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *version; /* AFESIM_VERSION of the library's build */
    size_t netlist_size; /* sizeof(netlist) in that build */

    /* Runs until nothing is left to do, and gives false if SystemC reported an error. SystemC can
     * elaborate only once in a process. */
    bool (*run)(netlist *nets);
} systemc_engine;

/* The symbol that engine.c looks up in systemc_engine.so. */
extern const systemc_engine afesim_systemc_engine;

#ifdef __cplusplus
}
#endif
#endif
