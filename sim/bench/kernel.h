/* The native event kernel: a queue of wire changes in plain C, which delivers each change and wakes
 * each device in order of time.
 *
 * Create a kernel for a netlist, call kernel_run until it returns false or you have seen enough,
 * and destroy the kernel. A device can pause the run, which is how the golden stream is made a line
 * at a time. The kernel does not own the netlist. engine.h chooses between this kernel and
 * SystemC. */
#ifndef SIM_BENCH_KERNEL_H
#define SIM_BENCH_KERNEL_H

#include "bench/netlist.h"

typedef struct kernel kernel;

/* Makes the new kernel the netlist's engine, at time 0. */
kernel *kernel_create(netlist *nets);
void kernel_destroy(kernel *engine);

/* Runs until a device sets the netlist's `paused`, and returns true; another call resumes the run.
 * Returns false when nothing is left to do. */
bool kernel_run(kernel *engine);

afe_ps kernel_now_ps(const kernel *engine);

#endif
