/* The native engine: an event queue in plain C. */
#ifndef SIM_BENCH_KERNEL_H
#define SIM_BENCH_KERNEL_H

#include "bench/netlist.h"

typedef struct kernel kernel;

kernel *kernel_create(netlist *nets);
void kernel_destroy(kernel *engine);

/* Gives true when a device pauses the netlist, and false when nothing is left to do. */
bool kernel_run(kernel *engine);

afe_ps kernel_now_ps(const kernel *engine);

#endif
