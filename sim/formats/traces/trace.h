/* Writes waveforms for a viewer, as FST or VCD by the file's extension, with times in picoseconds.
 *
 * Call trace_open, declare every signal, give the values in order of time, and end with
 * trace_commit or trace_discard. A value equal to the signal's last one is not written again. Write
 * errors are kept until the commit, and the file gets its name only then (formats/output.h).
 *
 * The caller chooses the signals: bench/tracer.h does so for a simulation. Waveforms are read back
 * by formats/recordings/recording.h. */
#ifndef SIM_FORMATS_TRACES_TRACE_H
#define SIM_FORMATS_TRACES_TRACE_H

#include "afe/signal.h"
#include "base/problem.h"

typedef struct trace_writer trace_writer;

/* Says whether the extension names a format, and touches no file. */
bool trace_check_name(const char *path, problem *why);

/* Returns NULL on failure. */
trace_writer *trace_open(const char *path, problem *why);

/* Limits the trace to this interval of time. Call it before the first change. */
void trace_limit(trace_writer *trace, afe_ps from_ps, afe_ps to_ps);

/* Declares a signal of 1 to 32 bits, or a real if `width` is 0, and returns its number. Declare all
 * signals before the first change, with those of one scope together. Logic starts as X and a real
 * as 0. */
int trace_declare(trace_writer *trace, const char *scope, const char *name, int width);

/* Set a signal's value. Times must never decrease from call to call, across all signals. */
void trace_logic(trace_writer *trace, afe_ps time_ps, int signal, afe_logic value);
void trace_real(trace_writer *trace, afe_ps time_ps, int signal, double value);

/* Like trace_real, for a voltage that a device samples at this time. The value is written with all
 * its digits and 1 ps early, so a replay that samples the trace at this time gets exactly that
 * value. */
void trace_sample(trace_writer *trace, afe_ps time_ps, int signal, double value);

/* Completes the file and gives it its name. Frees the writer, even on failure. */
bool trace_commit(trace_writer *trace, problem *why);
/* Abandons the file and frees the writer. Discarding NULL does nothing. */
void trace_discard(trace_writer *trace);

#endif
