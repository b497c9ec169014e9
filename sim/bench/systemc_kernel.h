/* The SystemC engine: each device and each wire becomes a module. */
#ifndef SIM_BENCH_SYSTEMC_KERNEL_H
#define SIM_BENCH_SYSTEMC_KERNEL_H

#include <stddef.h>

#include "bench/netlist.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *version;
    size_t netlist_size;

    /* Runs until nothing is left to do, and gives false if SystemC reported an error. SystemC can
     * elaborate only once in a process. */
    bool (*run)(netlist *nets);
} systemc_engine;

/* What the program looks up in systemc_engine.so. */
extern const systemc_engine afesim_systemc_engine;

#ifdef __cplusplus
}
#endif
#endif
