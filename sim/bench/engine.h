/* The choice of an event kernel. */
#ifndef SIM_BENCH_ENGINE_H
#define SIM_BENCH_ENGINE_H

#include "base/problem.h"
#include "bench/netlist.h"

typedef enum { ENGINE_NATIVE, ENGINE_SYSTEMC } engine_kind;

extern const char *const engine_names[2];

/* Runs until nothing is left to do. */
bool engine_run(engine_kind engine, netlist *nets, problem *why);

#endif
