/* Runs a netlist to its end on one of the two event kernels: the native one (kernel.h) or SystemC
 * (systemc_kernel.h). Both give the same results.
 *
 * check/run.c calls engine_run once the board is built. The netlist stays the caller's. Code that
 * must pause and resume a simulation, as the golden stream does, uses kernel.h directly. */
#ifndef SIM_BENCH_ENGINE_H
#define SIM_BENCH_ENGINE_H

#include "base/problem.h"
#include "bench/netlist.h"

typedef enum { ENGINE_NATIVE, ENGINE_SYSTEMC } engine_kind;

/* "native" and "systemc", by engine_kind. */
extern const char *const engine_names[2];

/* Runs until no device or wire has anything left to do. Fails only if the SystemC engine cannot be
 * loaded, or stops with an error. */
bool engine_run(engine_kind engine, netlist *nets, problem *why);

#endif
