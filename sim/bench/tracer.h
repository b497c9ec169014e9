/* A device that writes whatever is wired to it into a waveform trace. It resolves two drivers of
 * one signal, and draws a settling voltage as a series of points.
 *
 * board_build creates a tracer when a trace is asked for. It declares every signal with tracer_add
 * before any value arrives, and wires each to the port returned. The file formats are in
 * formats/traces. */
#ifndef SIM_BENCH_TRACER_H
#define SIM_BENCH_TRACER_H

#include "bench/netlist.h"
#include "formats/traces/trace.h"

/* The caller keeps ownership of the writer, which must outlive the tracer. */
device *tracer_create(trace_writer *trace);

/* Declares a signal and returns the tracer's input port for it. A width of 0 declares a voltage. A
 * second driver of the same signal connects to that port plus 1. */
int tracer_add(device *base, const char *scope, const char *name, int width);

#endif
