/* The interface between trace.c and the writer of each format (trace_vcd.c, trace_fst.c), private
 * to this folder. trace.c picks a `trace_format` by extension and passes the same `trace_sink` to
 * each of its functions. A format only encodes: trace.c drops repeated values, applies the time
 * limits and owns the file. Other code uses trace.h. */
#ifndef SIM_FORMATS_TRACES_TRACE_FORMAT_H
#define SIM_FORMATS_TRACES_TRACE_FORMAT_H

#include "formats/output.h"
#include "formats/traces/trace.h"

enum { TRACE_MAX_WIDTH = 32 };

/* Significant digits of a real in a text format, unless the value must be exact. */
enum { TRACE_DIGITS = 9 };

typedef struct {
    char *path;
    output *file; /* trace.c checks it for errors */
    void *state;  /* the format's own, which its `close` frees */
} trace_sink;

/* The calls come in this order: open; scopes with their signals, which are numbered from 0; start;
 * times with their changes; finish. `close` may come at any point, even if `open` failed. */
typedef struct {
    bool (*open)(trace_sink *sink, problem *why);
    void (*enter_scope)(trace_sink *sink, const char *name);
    /* A vector's name ends in its range. */
    void (*declare)(trace_sink *sink, int signal, const char *name, int width);
    void (*leave_scope)(trace_sink *sink);
    void (*start)(trace_sink *sink); /* may be NULL */
    void (*time)(trace_sink *sink, afe_ps time_ps);
    /* One of "01xz" for each bit, the highest first. */
    void (*logic)(trace_sink *sink, int signal, const char *digits, int width);
    void (*real)(trace_sink *sink, int signal, double value, bool exact);
    bool (*finish)(trace_sink *sink, problem *why); /* may be NULL */
    void (*close)(trace_sink *sink);                /* may be NULL */
} trace_format;

extern const trace_format trace_fst;
extern const trace_format trace_vcd;

#endif
