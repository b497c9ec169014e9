#include "formats/traces/trace.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "formats/file_type.h"
#include "formats/traces/trace_format.h"

typedef struct {
    int width;
    afe_logic logic;
    double real;
    bool exact; /* `real` is written with all its digits */
} signal_state;

typedef struct {
    int signal;
    signal_state state;
} held_change;

struct trace_writer {
    trace_sink sink;
    const trace_format *format;
    signal_state *signals;
    int signal_count;
    char *scope; /* the one that is open */
    /* Nothing is written until time passes `from_ps`, so each signal gets just one initial
     * value. */
    bool started;
    bool past_end;
    afe_ps from_ps;
    afe_ps to_ps;
    afe_ps now_ps;
    afe_ps written_ps;
    /* The changes at `now_ps`. They wait until time moves on, so that trace_sample can still write
     * a value 1 ps before them. */
    held_change *held;
    size_t held_count, held_room;
    bool failed;
    problem failure;
};

static const file_type types[] = {{".fst", &trace_fst}, {".vcd", &trace_vcd}};

static const trace_format *format_of(const char *path, problem *why) {
    return format_by_extension(path, types, COUNT(types), "a trace", why);
}

bool trace_check_name(const char *path, problem *why) {
    return format_of(path, why) != NULL;
}

trace_writer *trace_open(const char *path, problem *why) {
    const trace_format *format = format_of(path, why);
    output *file = format ? output_open(path, why) : NULL;
    if (!file)
        return NULL;
    trace_writer *trace = NEW(trace_writer, 1);
    trace->format = format;
    trace->to_ps = AFE_NEVER;
    trace->sink.path = text_of("%s", path);
    trace->sink.file = file;
    if (!format->open(&trace->sink, why)) {
        trace_discard(trace);
        return NULL;
    }
    return trace;
}

void trace_limit(trace_writer *trace, afe_ps from_ps, afe_ps to_ps) {
    assert(!trace->started && from_ps >= 0 && from_ps <= to_ps);
    trace->from_ps = from_ps;
    trace->to_ps = to_ps;
}

static void leave_scope(trace_writer *trace) {
    if (trace->scope)
        trace->format->leave_scope(&trace->sink);
    free(trace->scope);
    trace->scope = NULL;
}

int trace_declare(trace_writer *trace, const char *scope, const char *name, int width) {
    assert(!trace->started && width >= 0 && width <= TRACE_MAX_WIDTH);
    if (!trace->scope || strcmp(trace->scope, scope) != 0) {
        leave_scope(trace);
        trace->scope = text_of("%s", scope);
        trace->format->enter_scope(&trace->sink, scope);
    }
    int signal = trace->signal_count++;
    trace->signals = grow(trace->signals, (size_t)signal, sizeof *trace->signals);
    trace->signals[signal] = (signal_state){.width = width, .logic = afe_all_x(width)};
    char *full_name = width > 1 ? text_of("%s [%d:0]", name, width - 1) : text_of("%s", name);
    trace->format->declare(&trace->sink, signal, full_name, width);
    free(full_name);
    return signal;
}

static void write_value(trace_writer *trace, int signal, const signal_state *state) {
    if (state->width == 0) {
        trace->format->real(&trace->sink, signal, state->real, state->exact);
        return;
    }
    char digits[TRACE_MAX_WIDTH];
    afe_logic rest = state->logic;
    for (int i = state->width - 1; i >= 0; i--, rest.bits >>= 1, rest.unknown >>= 1)
        digits[i] = "01zx"[(rest.unknown & 1) << 1 | (rest.bits & 1)];
    trace->format->logic(&trace->sink, signal, digits, state->width);
}

static void start(trace_writer *trace, afe_ps time_ps) {
    leave_scope(trace);
    if (trace->format->start)
        trace->format->start(&trace->sink);
    trace->format->time(&trace->sink, time_ps);
    trace->written_ps = time_ps;
    for (int signal = 0; signal < trace->signal_count; signal++)
        write_value(trace, signal, &trace->signals[signal]);
    trace->started = true;
}

static void write_time(trace_writer *trace, afe_ps time_ps) {
    if (trace->written_ps != time_ps)
        trace->format->time(&trace->sink, time_ps);
    trace->written_ps = time_ps;
}

static bool is_writing(const trace_writer *trace) {
    return trace->started && !trace->past_end && !trace->failed;
}

static void write_held(trace_writer *trace) {
    if (trace->held_count == 0)
        return;
    write_time(trace, trace->now_ps);
    for (size_t i = 0; i < trace->held_count; i++)
        write_value(trace, trace->held[i].signal, &trace->held[i].state);
    trace->held_count = 0;
    trace->failed = !output_check(trace->sink.file, &trace->failure);
}

/* Advances the trace to a time, writing what was held back, and returns the signal's state. */
static signal_state *reach(trace_writer *trace, afe_ps time_ps, int signal) {
    assert(time_ps >= trace->now_ps && signal >= 0 && signal < trace->signal_count);
    if (time_ps > trace->from_ps && !trace->started)
        start(trace, trace->from_ps);
    if (time_ps > trace->now_ps)
        write_held(trace);
    trace->past_end = time_ps > trace->to_ps;
    trace->now_ps = trace->past_end ? trace->to_ps : time_ps;
    return &trace->signals[signal];
}

static void hold_change(trace_writer *trace, int signal) {
    if (!is_writing(trace))
        return;
    if (trace->held_count == trace->held_room)
        trace->held = grow(trace->held, trace->held_room++, sizeof *trace->held);
    trace->held[trace->held_count++] = (held_change){signal, trace->signals[signal]};
}

void trace_logic(trace_writer *trace, afe_ps time_ps, int signal, afe_logic value) {
    signal_state *state = reach(trace, time_ps, signal);
    assert(state->width > 0);
    value.bits &= afe_mask(state->width);
    value.unknown &= afe_mask(state->width);
    if (afe_logic_equal(state->logic, value))
        return;
    state->logic = value;
    hold_change(trace, signal);
}

void trace_real(trace_writer *trace, afe_ps time_ps, int signal, double value) {
    signal_state *state = reach(trace, time_ps, signal);
    assert(state->width == 0);
    if (state->real == value)
        return;
    *state = (signal_state){.real = value};
    hold_change(trace, signal);
}

void trace_sample(trace_writer *trace, afe_ps time_ps, int signal, double value) {
    signal_state *state = reach(trace, time_ps, signal);
    bool is_held = false;
    for (size_t i = 0; i < trace->held_count; i++)
        is_held |= trace->held[i].signal == signal;
    if (!is_held && state->real == value &&
        (state->exact || to_digits(value, TRACE_DIGITS) == value))
        return;
    *state = (signal_state){.real = value, .exact = true};
    bool is_early = is_writing(trace) && trace->written_ps < time_ps;
    if (is_early) {
        write_time(trace, time_ps - 1);
        write_value(trace, signal, state);
    }
    if (is_held || !is_early)
        hold_change(trace, signal);
}

static bool complete(trace_writer *trace, problem *why) {
    write_held(trace);
    if (trace->failed) {
        *why = trace->failure;
        return false;
    }
    if (!trace->started)
        start(trace, trace->now_ps);
    /* The trace lasts until the latest call, even if that call changed nothing. */
    write_time(trace, trace->now_ps);
    return (!trace->format->finish || trace->format->finish(&trace->sink, why)) &&
           output_check(trace->sink.file, why);
}

bool trace_commit(trace_writer *trace, problem *why) {
    bool ok = complete(trace, why);
    if (ok) {
        ok = output_commit(trace->sink.file, why);
        trace->sink.file = NULL;
    }
    trace_discard(trace);
    return ok;
}

void trace_discard(trace_writer *trace) {
    if (!trace)
        return;
    if (trace->format->close)
        trace->format->close(&trace->sink);
    output_discard(trace->sink.file);
    free(trace->sink.path);
    free(trace->signals);
    free(trace->held);
    free(trace->scope);
    free(trace);
}
