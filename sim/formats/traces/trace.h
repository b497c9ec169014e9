/* Writes waveforms in picoseconds, as FST or VCD by the file's extension. */
#ifndef SIM_FORMATS_TRACES_TRACE_H
#define SIM_FORMATS_TRACES_TRACE_H

#include "afe/signal.h"
#include "base/problem.h"

typedef struct trace_writer trace_writer;

/* Says whether the extension names a format, and touches no file. */
bool trace_check_name(const char *path, problem *why);

/* Gives NULL on failure. The file is an `output`. */
trace_writer *trace_open(const char *path, problem *why);

/* Keeps only this stretch of time. It comes before the first change. */
void trace_limit(trace_writer *trace, afe_ps from_ps, afe_ps to_ps);

/* All signals are declared before the first change, with those of one scope together. A width of 0
 * declares a real. Gives the signal's number. Logic starts as X and a real as 0. */
int trace_declare(trace_writer *trace, const char *scope, const char *name, int width);

/* Times never decrease. */
void trace_logic(trace_writer *trace, afe_ps time_ps, int signal, afe_logic value);
void trace_real(trace_writer *trace, afe_ps time_ps, int signal, double value);

/* For a voltage that is sampled at this time. It is written with all its digits, and stands from
 * 1 ps before. So whoever samples the trace at the same time gets that very value. */
void trace_sample(trace_writer *trace, afe_ps time_ps, int signal, double value);

/* Each ends the writer's life. Discarding NULL does nothing. */
bool trace_commit(trace_writer *trace, problem *why);
void trace_discard(trace_writer *trace);

#endif
