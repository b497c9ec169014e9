/* Implements recording.h: picks a format's reader, and turns its nets' values into changes. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formats/output.h"
#include "formats/recordings/logic_digits.h"
#include "formats/recordings/reader.h"

struct signal_state {
    afe_logic value;
    bool watched;
};

static const format_reader *const formats[] = {
    [RECORDING_VCD] = &vcd_format, [RECORDING_FST] = &fst_format, [RECORDING_CSV] = &csv_format};

/* The file's name counts only if the content is not recognised, to pick the best error message. */
static recording_format format_of(const text_source *source) {
    const char *path = source_path(source);
    if (source_is_fst(source))
        return RECORDING_FST;
    if (source_mentions(source, "$end") || source_mentions(source, "$comment"))
        return RECORDING_VCD;
    if (has_extension(path, ".fst"))
        return RECORDING_FST;
    return has_extension(path, ".vcd") || has_extension(path, ".vcd.gz") ? RECORDING_VCD
                                                                         : RECORDING_CSV;
}

bool recording_is_recognised(const char *path, recording_format *format) {
    static const char *const marks[] = {"libsigrok",         "logic,",    ",logic",
                                        "Time [s],Channel ", "Time[s], ", "-Digital",
                                        "Sample, Channel "};
    problem why;
    text_source *source = source_open(path, &why);
    if (!source)
        return false;
    *format = format_of(source);
    bool recognised = *format != RECORDING_CSV;
    for (int i = 0; i < COUNT(marks); i++)
        recognised |= source_mentions(source, marks[i]);
    source_close(source);
    return recognised;
}

static bool check_options(const char *path, const recording_options *options, problem *why) {
    double tick_ps = options->timescale_ps;
    if (tick_ps != 0 && !(isfinite(tick_ps) && decimal_value(decimal_of(tick_ps)) >= 1e-3 &&
                          tick_ps <= (double)RECORDING_MAX_TIME_PS))
        return bad_input(why, "%s: --timescale must be from 1 fs to 46 days", path);
    double rate_hz = options->sample_rate_hz;
    if (rate_hz != 0 && !(rate_hz >= 1e-3 && rate_hz <= 1e12))
        return bad_input(why, "%s: --sample-rate must be from 1 mHz to 1 THz", path);
    return true;
}

/* Applies the user's timescale. A sample rate that the file states is in the file's own time, so it
 * is rescaled with the tick. */
static void apply_timescale(recording_reader *reader) {
    tick_length own = reader->tick;
    if (reader->options.timescale_ps != 0) {
        tick_of_ps(decimal_of(reader->options.timescale_ps), &reader->tick);
        if (own.ps)
            reader->progress.sample_rate_hz *= tick_in_ps(own) / tick_in_ps(reader->tick);
    }
    if (reader->tick.ps)
        reader->progress.timescale_ps = tick_in_ps(reader->tick);
}

recording_reader *recording_open(const char *path, const recording_options *options, problem *why) {
    text_source *source = check_options(path, options, why) ? source_open(path, why) : NULL;
    if (!source)
        return NULL;
    recording_reader *reader = NEW(recording_reader, 1);
    reader->progress.format = format_of(source);
    reader->format = formats[reader->progress.format];
    reader->source = source;
    reader->options = *options;
    reader->pending_variable = -1;
    reader->progress.dump_off_ps = AFE_NEVER;
    if (!reader->format->open(reader, why)) {
        recording_close(reader);
        return NULL;
    }
    apply_timescale(reader);
    reader->states = NEW(struct signal_state, reader->table.signal_count);
    for (int i = 0; i < reader->table.signal_count; i++)
        reader->states[i].value = afe_all_x(reader->table.signals[i].width);
    return reader;
}

void recording_close(recording_reader *reader) {
    if (!reader)
        return;
    reader->format->close(reader->format_state);
    source_close(reader->source);
    table_free(&reader->table);
    free(reader->states);
    free(reader);
}

const recorded_signal *recording_signals(const recording_reader *reader, int *count) {
    *count = reader->table.signal_count;
    return reader->table.signals;
}

void recording_watch(recording_reader *reader, int signal) {
    reader->states[signal].watched = true;
}

recording_progress recording_progress_of(const recording_reader *reader) {
    return reader->progress;
}

/* Hands the pending value to the next variable of its net. Returns true, with `change` filled, if
 * that variable's signal is watched. */
static bool deliver(recording_reader *reader, recorded_change *change) {
    const table_variable *variable = &reader->table.variables[reader->pending_variable];
    reader->pending_variable = variable->next_variable;
    struct signal_state *state = &reader->states[variable->signal];
    if (!state->watched)
        return false;
    const recorded_signal *signal = &reader->table.signals[variable->signal];
    int shift = variable->index - signal->low_index;
    if (shift >= RECORDING_VALUE_BITS)
        return false;
    const net_value *pending = &reader->pending;
    int width = reader->table.nets[pending->net].width;
    afe_logic logic = digits_value(pending->digits, pending->length, width, signal->ascending);
    uint32_t others = ~(afe_mask(width) << shift);
    state->value.bits = (state->value.bits & others) | logic.bits << shift;
    state->value.unknown = (state->value.unknown & others) | logic.unknown << shift;
    *change =
        (recorded_change){reader->progress.time_ps, variable->signal, state->value, pending->real};
    return true;
}

static void mark_watched_nets(recording_reader *reader) {
    const signal_table *table = &reader->table;
    for (int i = 0; i < table->net_count; i++) {
        table_net *net = &table->nets[i];
        for (int v = net->first_variable; v >= 0; v = table->variables[v].next_variable)
            net->watched |= reader->states[table->variables[v].signal].watched;
    }
}

recording_step recording_next(recording_reader *reader, recorded_change *change, problem *why) {
    if (!reader->started)
        mark_watched_nets(reader);
    reader->started = true;
    for (;;) {
        while (reader->pending_variable >= 0)
            if (deliver(reader, change))
                return RECORDING_CHANGE;
        recording_step step = reader->format->next(reader, &reader->pending, why);
        if (step != RECORDING_CHANGE)
            return step;
        reader->pending_variable = reader->table.nets[reader->pending.net].first_variable;
    }
}
