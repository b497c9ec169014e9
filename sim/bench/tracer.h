/* A device that records what is wired to it. */
#ifndef SIM_BENCH_TRACER_H
#define SIM_BENCH_TRACER_H

#include "bench/netlist.h"
#include "formats/traces/trace.h"

/* The writer stays the caller's. */
device *tracer_create(trace_writer *trace);

/* Gives the port for a new signal; a width of 0 is a voltage. Where a signal has a second driver,
 * that one takes the next port. */
int tracer_add(device *base, const char *scope, const char *name, int width);

#endif
