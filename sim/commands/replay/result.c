/* Writes a replay's result.json. docs/replay.md describes its members. */
#include "check/result.h"

#include <stdlib.h>

#include "base/quantity.h"
#include "commands/replay/replay.h"
#include "formats/pages/json.h"

static json_t *accesses(const transaction_log *log) {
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

static json_t *channels(const transaction_log *log) {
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
        char *source = pin_map_describe(&job->request, &job->wiring, pin);
        if (pin_is_wanted(&job->request, &part->pins[pin]))
            json_object_set_new(map, part->pins[pin].name, json_text(source));
        free(source);
    }
    return map;
}

static json_t *undecided(const replay *job) {
    const doubt_list *doubts = replay_undecided(job);
    json_t *list = json_array();
    for (const doubted_rule *one = doubts->rules; one < doubts->rules + doubts->count; one++) {
        const afe_rule *rule = one->first.rule;
        double margin;
        char *text = describe_doubt(job, one);
        json_array_append_new(list, json_pack("{s:s, s:I, s:f, s:o, s:o, s:s?, s:s, s:f, s:o}",
                                              "rule", rule->name, "count", (json_int_t)one->count,
                                              "first_time_ns", in_ns(one->first.time_ps),
                                              "measured", result_figure(rule, one->first.measured),
                                              "limit", result_figure(rule, one->first.limit),
                                              "unit", result_unit(rule->unit), "about", rule->about,
                                              "deciding_rate_hz",
                                              deciding_rate_hz(one, job->sample_rate_hz, &margin),
                                              "text", json_text(text)));
        free(text);
    }
    return list;
}

void replay_write_result(FILE *stream, const replay *job, const char *error) {
    json_t *root = result_of_chip(&job->s, &job->found, error);
    if (!error)
        json_object_set_new(root, "status", json_string(replay_status(job)));
    json_object_set_new(root, "mismatches", json_integer(job->outputs.found.differences));
    json_object_set_new(root, "undecided", undecided(job));
    json_object_set_new(root, "input", json_text(job->request.path));
    json_object_set_new(root, "end_time_ns", json_real(in_ns(job->found.end_ps)));
    json_object_set_new(root, "sample_rate_hz",
                        job->sample_rate_hz > 0 ? json_real(job->sample_rate_hz) : json_null());
    json_object_set_new(root, "pins", pins(job));
    json_object_set_new(root, "codes", channels(&job->log));
    json_object_set_new(root, "hidden", json_integer(job->log.hidden));
    json_object_set_new(root, "access_count", json_integer(job->log.access_count));
    json_object_set_new(root, "accesses", accesses(&job->log));
    json_object_set_new(root, "comparison", job->compared ? replay_outputs_json(job) : json_null());
    json_object_set_new(root, "notes", result_sentences(job->found.notes));
    json_object_set_new(root, "unchecked", result_sentences(job->found.unchecked));
    result_dump(stream, root);
}
