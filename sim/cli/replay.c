/* The command `replay`: opens the recording and the output files, runs commands/replay, and prints
 * the pins, register accesses, codes and verdict. */
#include "commands/replay/replay.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "cli/command.h"
#include "cli/table.h"
#include "cli/terminal.h"
#include "commands/replay/signal_names.h"
#include "formats/output.h"
#include "scenario/lone_part.h"

enum { ACCESSES, SAMPLES, RESULT, TRACE, FILES };
enum { PRINTED_ACCESSES = 32 };

typedef struct {
    replay job;
    const char *path[FILES];
    output *file[TRACE];
} session;

static bool load_part(replay *job, const arguments *given, problem *why) {
    static const char *const keys[] = {"seed",
                                       "ideal",
                                       "afe.ideal",
                                       "afe.corner",
                                       "afe.pins",
                                       "afe.params",
                                       "afe.registers",
                                       "afe.map",
                                       "board.coupling",
                                       "board.ob_capacitor",
                                       "run.start",
                                       "expect.violations",
                                       NULL};
    /* A real-valued signal is the voltage at the pin, so no capacitor stands in between. */
    static const char *const own[] = {"board.coupling=dc", NULL};
    if (!given->value[OPTION_PART])
        return bad_input(why, "replay needs --part PART, such as --part %s", afe_part_at(0)->name);
    const afe_part *part = find_afe(given->value[OPTION_PART], why);
    return part && check_setting_keys("replay", keys, given->settings, given->setting_count, why) &&
           scenario_for_part(&job->s, part, own, given->settings, given->setting_count, why);
}

/* A simulator writes a tick of 1 s when the bench has no `timescale. */
static bool check_tick(const replay *job, const arguments *given, problem *why) {
    double tick_ps = recording_progress_of(job->reader).timescale_ps;
    if (tick_ps < 1e12 || given->value[OPTION_TIMESCALE])
        return true;
    return bad_input(why,
                     "%s: one tick is %s, as a simulator writes it when the bench has no "
                     "`timescale. Every minimum time would hold. Say what a tick means, as in "
                     "--timescale 1ns.",
                     given->operand, show_quantity(tick_ps / 1e12, AFE_UNIT_SECOND).text);
}

static bool open_reader(replay *job, const arguments *given, problem *why) {
    const char *rate = given->value[OPTION_SAMPLE_RATE];
    bool exact = rate && strcasecmp(rate, "exact") == 0;
    double tick_s = 0;
    if (!read_quantity_option(given, OPTION_TIMESCALE, AFE_UNIT_SECOND, 1e-15, 100, &tick_s, why) ||
        (!exact && !read_quantity_option(given, OPTION_SAMPLE_RATE, AFE_UNIT_HERTZ, 1, 1e12,
                                         &job->sample_rate_hz, why)))
        return false;
    recording_options options = {.timescale_ps = to_digits(tick_s * 1e12, 12),
                                 .sample_rate_hz = job->sample_rate_hz};
    job->reader = recording_open(given->operand, &options, why);
    if (job->reader && !rate)
        job->sample_rate_hz = recording_progress_of(job->reader).sample_rate_hz;
    job->rate_is_chosen = rate || job->sample_rate_hz > 0;
    return job->reader && check_tick(job, given, why);
}

static bool open_recording(replay *job, const arguments *given, problem *why) {
    if (!open_reader(job, given, why))
        return false;
    job->request = (pin_map_request){.s = &job->s,
                                     .path = given->operand,
                                     .scope = given->value[OPTION_SCOPE],
                                     .maps = given->maps,
                                     .map_count = given->map_count,
                                     .with_outputs = given->value[OPTION_COMPARE]};
    job->request.signals = recording_signals(job->reader, &job->request.signal_count);
    return pin_map_make(&job->request, &job->wiring, why);
}

static bool open_outputs(session *work, const arguments *given, problem *why) {
    static const char *const file_names[FILES] = {"accesses.csv", "samples.csv", "result.json",
                                                  "pins.vcd"};
    const char *directory = given->value[OPTION_OUTPUT];
    if (!directory)
        return true;
    for (int i = 0; i < FILES; i++) {
        work->path[i] = arena_keep(&work->job.s.pool, path_under(directory, file_names[i]));
        if (is_same_path(work->path[i], given->operand))
            return bad_input(why, "%s: this replay reads that file, so it cannot write it",
                             work->path[i]);
    }
    bool ok = make_directory(directory, why);
    for (int i = 0; i < TRACE && ok; i++)
        ok = (work->file[i] = output_open(work->path[i], why));
    return ok && (work->job.trace = trace_open(work->path[TRACE], why));
}

static FILE *stream_of(session *work, int file) {
    return work->file[file] ? output_stream(work->file[file]) : NULL;
}

/* Writes result.json even after an error, so that an earlier pass does not stay in its place. */
static bool commit_outputs(session *work, bool ok, problem *why) {
    if (!work->file[RESULT])
        return ok;
    for (int i = ACCESSES; i <= SAMPLES && ok; i++) {
        ok = output_commit(work->file[i], why);
        work->file[i] = NULL;
    }
    if (ok) {
        ok = trace_commit(work->job.trace, why);
        work->job.trace = NULL;
    }
    problem second;
    replay_write_result(stream_of(work, RESULT), &work->job, ok ? NULL : why->text);
    ok = output_commit(work->file[RESULT], ok ? why : &second) && ok;
    work->file[RESULT] = NULL;
    return ok;
}

static void print_pins(const replay *job) {
    const afe_part *part = job->s.afe.part;
    table rows = table_begin("Pins", false, (const char *const[]){"Pin", "Edges", "Signal", NULL});
    for (int pin = 0; pin < part->pin_count; pin++) {
        if (!pin_is_wanted(&job->request, &part->pins[pin]))
            continue;
        char *source = pin_map_describe(&job->request, &job->wiring, pin);
        if (source)
            hide_controls(source);
        bool counted =
            job->wiring.pins[pin].kind == SOURCE_RECORDED && part->pins[pin].kind <= AFE_PIN_STRAP;
        table_cell(&rows, "%s", part->pins[pin].name);
        table_cell(&rows, counted ? "%" PRId64 : "-",
                   replayer_found(job->main)->history[pin].edges);
        table_cell(&rows, "%s",
                   source                              ? source
                   : pin_takes_input(&part->pins[pin]) ? "(none: it rests)"
                                                       : "(none)");
        free(source);
    }
    table_end(&rows);
}

static void print_accesses(const transaction_log *log) {
    static const char *const headings[] = {"Time", "Kind", "Register", "Data", "Fields", NULL};
    table rows = table_begin("Register accesses", false, headings);
    for (int i = 0; i < log->access_count && i < PRINTED_ACCESSES; i++) {
        const afe_access *access = &log->accesses[i];
        char *fields = describe_fields(log->part, access);
        table_cell(&rows, "%s", show_ps(access->time_ps).text);
        table_cell(&rows, "%s", access->read ? "read" : "write");
        table_cell(&rows, "%d", access->address);
        table_cell(&rows, "0x%03" PRIX32, access->data);
        table_cell(&rows, "%s", fields);
        free(fields);
    }
    table_end(&rows);
    if (log->access_count > PRINTED_ACCESSES)
        printf("  and %" PRId64 " more, which -o writes to accesses.csv\n",
               log->access_count - PRINTED_ACCESSES);
}

static void print_codes(const transaction_log *log) {
    static const char *const headings[] = {"Channel", "Samples", "Min", "Mean", "Max", NULL};
    table rows = table_begin("Codes", false, headings);
    for (int c = 0; c < log->part->channel_count; c++) {
        const channel_summary *seen = &log->channels[c];
        if (!seen->count)
            continue;
        table_cell(&rows, "%s", log->part->channels[c].name);
        table_cell(&rows, "%" PRId64, seen->count);
        table_cell(&rows, "%" PRIu32, seen->min);
        table_cell(&rows, "%.1f", seen->sum / (double)seen->count);
        table_cell(&rows, "%" PRIu32, seen->max);
    }
    table_end(&rows);
    if (log->samples && log->unknown)
        printf("  %" PRId64 " more are unknown: the pipeline was filling, or a clock had no valid "
               "sample\n",
               log->unknown);
}

static void print_verdict(const replay *job) {
    const outcome *found = &job->found;
    const comparison *outputs = &job->outputs.found;
    const doubt_list *doubts = replay_undecided(job);
    putchar('\n');
    for (const char *c = replay_status(job); *c; c++)
        putchar(toupper((unsigned char)*c));
    printf(" %s: %s for %s, %" PRId64 " register access%s, %" PRId64 " sample%s\n",
           job->request.path, job->s.afe.part->name, show_ps(found->end_ps).text,
           job->log.access_count, job->log.access_count == 1 ? "" : "es", found->samples,
           found->samples == 1 ? "" : "s");
    for (int i = 0; i < found->failures.count; i++)
        printf("* %s\n", found->failures.items[i]);
    for (int i = 0; i < doubts->count; i++) {
        char *text = describe_doubt(job, &doubts->rules[i]);
        printf("? %s\n", text);
        free(text);
    }
    if (job->sample_rate_hz > 0)
        printf("  sampled at %s, so each edge is known to %s\n",
               show_quantity(job->sample_rate_hz, AFE_UNIT_HERTZ).text,
               show_ps(job->resolution_ps).text);
    if (job->compared)
        printf("  compared %" PRId64 " output bits: %" PRId64 " codes to within %g, %" PRId64
               " fixed codes, %" PRId64 " bits of read-back\n",
               outputs->spans, outputs->codes.conversions, outputs->codes.widest_tolerance,
               outputs->codes.patterns, outputs->read_bits);
    print_caveats(found);
}

static status print_replay(const session *work) {
    const replay *job = &work->job;
    print_notes(&job->s);
    print_pins(job);
    print_accesses(&job->log);
    print_codes(&job->log);
    print_verdict(job);
    for (int i = 0; i < FILES && work->path[i]; i++)
        printf("  wrote %s\n", work->path[i]);
    return job->found.failures.count || replay_undecided(job)->count ? STATUS_FAILED
                                                                     : STATUS_PASSED;
}

status command_replay(const arguments *given, problem *why) {
    session *work = NEW(session, 1);
    replay *job = &work->job;
    bool ok = load_part(job, given, why) && open_recording(job, given, why) &&
              open_outputs(work, given, why);
    if (ok) {
        transaction_log_begin(&job->log, job->s.afe.part, stream_of(work, ACCESSES),
                              stream_of(work, SAMPLES));
        ok = replay_play(job, why);
        replay_judge(job);
        ok = commit_outputs(work, ok, why);
    }
    status result = ok ? print_replay(work) : why->status;
    for (int i = 0; i < TRACE; i++)
        output_discard(work->file[i]);
    replay_free(job);
    free(work);
    return result;
}
