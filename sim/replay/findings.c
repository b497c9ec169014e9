/* What a replay comes to: its failures, the notes beside them, and result.json. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "replay/replay.h"
#include "report/json.h"
#include "run/result.h"

static void add_note(replay *job, char *text) {
    job->notes = grow(job->notes, (size_t)job->note_count, sizeof *job->notes);
    job->notes[job->note_count++] = arena_keep(&job->s.pool, text);
}

static void judge_input(replay *job, int pin) {
    const afe_pin *row = &job->s.afe.part->pins[pin];
    afe_ps known_ps = job->history[pin].known_ps;
    if (!replay_needs_level(job, pin) || known_ps == 0)
        return;
    if (known_ps != AFE_NEVER)
        add_note(job, text_of("%s has no level until %s, and was taken as resting until then",
                              row->name, show_ps(known_ps).text));
    else if (!is_expected(&job->s, "unknown_input"))
        outcome_fail(&job->found,
                     text_of("%s is X or Z from the start, and never gets a level", row->name));
}

static void note_signals(replay *job) {
    const afe_part *part = job->s.afe.part;
    const afe_plan *plan = &job->plan;
    for (int c = 0; c < part->channel_count; c++)
        if (job->log.channels[c].count && job->wiring.pins[plan->input_pin[c]].kind < SOURCE_TIED)
            add_note(job, text_of("no signal drives %s, so the codes of %s are for a zero signal",
                                  part->pins[plan->input_pin[c]].name, part->channels[c].name));
    int clock = plan->clocks[plan->capture.clock].pin;
    if (!job->history[clock].edges)
        add_note(job,
                 text_of("%s %s, so only the register port was checked", part->pins[clock].name,
                         job->wiring.pins[clock].kind == SOURCE_RECORDED ? "never moves"
                                                                         : "has no signal"));
    else if (!job->log.samples)
        add_note(job, text_of("the conversion clock ran, but no code is known: nothing was "
                              "sampled, or the recording is shorter than the latency"));
    if (job->ends_in_a_word)
        add_note(job, text_of("the recording ends while %s is low, so that word was not taken",
                              part->pins[plan->serial.select_pin].name));
    if (job->preload_was_reset)
        add_note(job, text_of("the recording resets the chip, which undoes afe.registers"));
    afe_ps off_ps = recording_progress_of(job->reader).dump_off_ps;
    if (off_ps != AFE_NEVER)
        add_note(job, text_of("$dumpoff leaves a gap at %s, in which the inputs are unknown",
                              show_ps(off_ps).text));
}

void replay_judge(replay *job) {
    outcome *found = &job->found;
    found->samples = job->log.samples;
    found->unknown = job->log.unknown;
    found->digest = journal_digest(&job->log);
    for (int pin = 0; pin < job->s.afe.part->pin_count; pin++)
        judge_input(job, pin);
    judge_rules(&job->s, found);
    if (!job->log.samples && !job->log.access_count)
        outcome_fail(found, text_of("no sample was converted and no register access was decoded; "
                                    "check the connections, the polarities and the straps"));
    note_signals(job);
}

static json_t *accesses(const journal *log) {
    const afe_part *part = log->part;
    json_t *list = json_array();
    for (int i = 0; i < log->access_count && i < KEPT_ACCESSES; i++) {
        const afe_access *access = &log->accesses[i];
        json_t *fields = json_object();
        int64_t value;
        for (int f = 0; f < part->field_count; f++)
            if (field_in_access(&part->fields[f], access, &value))
                json_object_set_new(fields, part->fields[f].name, json_integer(value));
        json_array_append_new(
            list, json_pack("{s:f, s:s, s:i, s:I, s:o}", "time_ns", (double)access->time_ps / 1e3,
                            "kind", access->read ? "read" : "write", "address", access->address,
                            "data", (json_int_t)access->data, "fields", fields));
    }
    return list;
}

static json_t *channels(const journal *log) {
    json_t *map = json_object();
    for (int c = 0; c < log->part->channel_count; c++) {
        const channel_summary *seen = &log->channels[c];
        if (seen->count)
            json_object_set_new(map, log->part->channels[c].name,
                                json_pack("{s:I, s:i, s:f, s:i}", "samples",
                                          (json_int_t)seen->count, "min", (int)seen->min, "mean",
                                          seen->sum / (double)seen->count, "max", (int)seen->max));
    }
    return map;
}

static json_t *pins(const replay *job) {
    const afe_part *part = job->s.afe.part;
    json_t *map = json_object();
    for (int pin = 0; pin < part->pin_count; pin++) {
        char *source = hookup_describe(&job->request, &job->wiring, pin);
        if (pin_takes_input(&part->pins[pin]))
            json_object_set_new(map, part->pins[pin].name, json_text(source));
        free(source);
    }
    return map;
}

void replay_write_result(FILE *stream, const replay *job, const char *error) {
    json_t *root = result_of_chip(&job->s, &job->found, error);
    json_t *notes = json_array();
    for (int i = 0; i < job->note_count; i++)
        json_array_append_new(notes, json_text(job->notes[i]));
    json_object_set_new(root, "input", json_text(job->request.path));
    json_object_set_new(root, "end_time_ns", json_real((double)job->found.end_ps / 1e3));
    json_object_set_new(root, "pins", pins(job));
    json_object_set_new(root, "codes", channels(&job->log));
    json_object_set_new(root, "access_count", json_integer(job->log.access_count));
    json_object_set_new(root, "accesses", accesses(&job->log));
    json_object_set_new(root, "notes", notes);
    result_dump(stream, root);
}
