#include "check/result.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "check/failure_time.h"
#include "check/image_result.h"
#include "formats/pages/json.h"
#include "scenario/as_json.h"
#include "scenario/asic_rules.h"

static json_t *texts(const char *const *items, int count) {
    json_t *list = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(list, json_text(items[i]));
    return list;
}

json_t *result_sentences(sentences list) {
    return texts((const char *const *)list.items, list.count);
}

static json_t *digest(uint64_t value) {
    return json_sprintf("%016" PRIx64, value);
}

const char *result_unit(afe_unit unit) {
    return unit == AFE_UNIT_SECOND ? "ns" : *unit_symbol(unit) ? unit_symbol(unit) : NULL;
}

json_t *result_figure(const afe_rule *rule, double value) {
    if (rule->kind == AFE_RULE_MISUSE && rule->unit == AFE_UNIT_NONE)
        return json_null();
    return json_real(rule->unit == AFE_UNIT_SECOND ? in_ns(afe_ps_from_seconds(value)) : value);
}

static json_t *violations(const scenario *s, const outcome *found) {
    const violation_log *log = &found->violations;
    json_t *list = json_array();
    for (const logged_violation *broken = log->rules; broken < log->rules + log->count; broken++) {
        const afe_violation *first = &broken->first;
        const afe_rule *rule = first->rule;
        bool stopped = rule == &asic_rules[DUT_STOPPED] && *log->design_said;
        json_array_append_new(
            list,
            json_pack("{s:s, s:I, s:f, s:o, s:o, s:s?, s:s, s:s, s:b, s:o, s:o}", "rule",
                      rule->name, "count", (json_int_t)broken->count, "first_time_ns",
                      in_ns(first->time_ps), "measured", result_figure(rule, first->measured),
                      "limit", result_figure(rule, first->limit), "unit", result_unit(rule->unit),
                      "source", broken->source, "about", rule->about, "expected",
                      is_allowed(s, found, rule), "subject", json_text(first->subject), "text",
                      json_text(stopped ? log->design_said : NULL)));
    }
    return list;
}

static json_t *slacks(const violation_log *log) {
    json_t *map = json_object();
    for (const logged_slack *one = log->slacks; one < log->slacks + log->slack_count; one++) {
        const afe_rule *rule = one->least.rule;
        /* A sensor and an AFE may each have a rule of one name. */
        json_t *rival = json_object_get(json_object_get(map, rule->name), "slack");
        json_t *entry =
            json_pack("{s:o, s:o, s:o, s:s?, s:s}", "slack", result_figure(rule, one->least.slack),
                      "measured", result_figure(rule, one->least.measured), "limit",
                      result_figure(rule, one->least.limit), "unit", result_unit(rule->unit),
                      "source", one->source);
        if (!rival || json_real_value(json_object_get(entry, "slack")) < json_real_value(rival))
            json_object_set(map, rule->name, entry);
        json_decref(entry);
    }
    return map;
}

static json_t *start_up(const scenario *s, const black_trend *black) {
    if (!s->cold || !black->measured)
        return json_null();
    return json_pack("{s:o, s:i, s:b}", "black_lines",
                     black->lines < 0 ? json_null() : json_integer(black->lines), "black_error",
                     black->last_error, "black_clipped", black->clipped);
}

static json_t *first_mismatch(const scenario *s, const outcome *found) {
    const mismatch *first = &found->first_mismatch;
    if (!found->mismatches)
        return json_null();
    bool came = first->got >= 0;
    return json_pack("{s:i, s:i, s:s, s:f, s:i, s:o, s:s?}", "line", first->where.line, "pixel",
                     first->where.pixel, "channel", scenario_channel_name(s, first->where.channel),
                     "time_ns", in_ns(first->time_ps), "expected", first->expected, "got",
                     came ? json_integer(first->got) : json_null(), "got_channel",
                     came ? scenario_channel_name(s, first->got_channel) : NULL);
}

static json_t *worst_analog_error(const scenario *s, const analog_error *worst) {
    if (!worst->measured)
        return json_null();
    return json_pack("{s:i, s:f, s:i, s:i, s:s, s:i, s:i}", "codes", worst->codes, "limit",
                     s->expect.max_error, "line", worst->where.line, "pixel", worst->where.pixel,
                     "channel", scenario_channel_name(s, worst->where.channel), "got", worst->got,
                     "perfect", worst->perfect);
}

static json_t *codes(const scenario *s, const code_summary *all) {
    json_t *map = json_object();
    for (const code_summary *one = all; one < all + s->channel_count; one++)
        json_object_set_new(
            map, scenario_channel_name(s, (int)(one - all)),
            json_pack("{s:I, s:o, s:o, s:o, s:I}", "samples", (json_int_t)one->samples, "min",
                      one->samples ? json_integer(one->min) : json_null(), "mean",
                      one->samples ? json_real((double)one->sum / (double)one->samples)
                                   : json_null(),
                      "max", one->samples ? json_integer(one->max) : json_null(), "clipped",
                      (json_int_t)one->clipped));
    return map;
}

static json_t *notes(const scenario *s, const outcome *found) {
    json_t *list = texts(s->notes, s->note_count);
    for (int i = 0; i < found->notes.count; i++)
        json_array_append_new(list, json_text(found->notes.items[i]));
    return list;
}

static json_t *stored(const scenario *s, const stored_finding *found) {
    static const char *const states[] = {NULL, "matches", "differs", "accepted"};
    if (found->state == STORED_NONE)
        return json_null();
    json_t *first = !found->differing ? json_null()
                                      : json_pack("{s:i, s:i, s:s}", "line", found->first.line,
                                                  "pixel", found->first.pixel, "channel",
                                                  scenario_channel_name(s, found->first.channel));
    return json_pack("{s:s, s:o}", "status", states[found->state], "first_mismatch", first);
}

static json_t *planted(const scenario *s, const register_uses *uses) {
    json_t *written = json_array();
    for (int chip = 0; chip < s->chip_count; chip++)
        for (int address = 0; address < AFE_MAX_REGISTERS; address++)
            if (uses->use[chip][address] != REGISTER_UNWRITTEN)
                json_array_append_new(
                    written, json_pack("{s:i, s:i, s:b}", "chip", chip, "address", address,
                                       "changed", uses->use[chip][address] == REGISTER_CHANGED));
    return json_pack("{s:s, s:o}", "name", s->fault->name, "written", written);
}

static json_t *trace_window(const scan_schedule *schedule, const outcome *found) {
    afe_ps from_ps;
    afe_ps to_ps;
    return failure_window(schedule, found, &from_ps, &to_ps)
               ? json_pack("[f, f]", in_ns(from_ps), in_ns(to_ps))
               : json_null();
}

static json_t *required_fields(const scenario *s) {
    json_t *map = json_object();
    const afe_part *part = s->afe.part;
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++)
        if (afe_field_get(field, &s->chips[0].required))
            json_object_set_new(map, field->name,
                                json_integer(afe_field_get(field, &s->chips[0].initial.value)));
    return map;
}

static json_t *required_straps(const scenario *s) {
    json_t *map = json_object();
    for (int pin = 0; pin < s->afe.part->pin_count; pin++)
        if (s->chips[0].required_straps >> pin & 1)
            json_object_set_new(map, scenario_pin(s, pin)->name,
                                json_integer(s->chips[0].level[pin]));
    return map;
}

static json_t *pulses(const scan_schedule *schedule) {
    json_t *map = json_object();
    const scheduled_clock *c;
    for (int i = 0; (c = schedule_clock_at(schedule, i)); i++)
        if (c->mode != PAD_WINDOW && c->mode != PAD_OFF)
            json_object_set_new(
                map, scenario_pin(schedule->s, c->net)->name,
                json_pack("[f, f]", in_ns(c->lead.time_ps), in_ns(c->trail.time_ps)));
    return map;
}

static json_t *windows(const scan_schedule *schedule) {
    json_t *map = json_object();
    const scheduled_clock *c;
    for (int i = 0; (c = schedule_clock_at(schedule, i)); i++)
        if (c->mode != PAD_PULSE)
            json_object_set_new(map, scenario_pin(schedule->s, c->net)->name,
                                json_pack("[i, i]", c->first, c->end));
    return map;
}

static void add_scan(json_t *root, const scan_schedule *schedule) {
    const scenario *s = schedule->s;
    json_t *channels = json_array();
    for (int i = 0; i < s->channel_count; i++)
        json_array_append_new(channels, json_string(scenario_channel_name(s, i)));
    json_object_set_new(root, "scenario", json_text(s->path));
    json_object_set_new(root, "description", json_text(s->description));
    json_object_set_new(root, "drawn", drawn_as_json(s->document));
    json_object_set_new(root, "sensor", json_string(s->sensor.part->name));
    json_object_set_new(root, "lines", json_integer(s->lines));
    json_object_set_new(root, "pixels", json_integer(s->line.active));
    json_object_set_new(root, "channels", channels);
    json_object_set_new(root, "required_fields", required_fields(s));
    json_object_set_new(root, "required_pins", required_straps(s));
    json_object_set_new(root, "timing",
                        json_pack("{s:f, s:o, s:o}", "period_ns", in_ns(s->period_ps), "pulses_ns",
                                  pulses(schedule), "windows", windows(schedule)));
}

static void add_findings(json_t *root, const scenario *s, const outcome *found) {
    json_object_set_new(root, "failures", result_sentences(found->failures));
    json_object_set_new(root, "unchecked", result_sentences(found->unchecked));
    json_object_set_new(root, "notes", notes(s, found));
    json_object_set_new(root, "samples", json_integer(found->samples));
    json_object_set_new(root, "compared", json_integer(found->compared));
    json_object_set_new(root, "unknown", json_integer(found->unknown));
    json_object_set_new(root, "mismatches", json_integer(found->mismatches));
    json_object_set_new(root, "first_mismatch", first_mismatch(s, found));
    json_object_set_new(root, "likely_cause",
                        *found->cause.text ? json_text(found->cause.text) : json_null());
    json_object_set_new(root, "digest", digest(found->digest));
    json_object_set_new(root, "golden_digest", digest(found->golden_digest));
    json_object_set_new(root, "violations", violations(s, found));
    json_object_set_new(root, "codes", codes(s, found->codes));
    json_object_set_new(root, "all_clipped", json_boolean(is_all_hidden(s, found)));
    json_object_set_new(root, "analog_error", worst_analog_error(s, &found->analog));
    json_object_set_new(root, "stored", stored(s, &found->stored));
    json_object_set_new(root, "start_up", start_up(s, &found->black));
    json_object_set_new(root, "slack", slacks(&found->violations));
    json_object_set_new(root, "timed_out", json_boolean(found->timed_out));
    json_object_set_new(root, "end_time_ns", json_real(in_ns(found->end_ps)));
}

static json_t *begin_result(const scenario *s, const outcome *found, const char *error) {
    const char *verdict = error ? "error" : found->failures.count ? "fail" : "pass";
    json_t *root =
        json_pack("{s:i, s:s, s:s, s:s, s:I}", "format", RESULT_FORMAT, "version", AFESIM_VERSION,
                  "status", verdict, "part", s->afe.part->name, "seed", (json_int_t)s->seed);
    if (error)
        json_object_set_new(root, "error", json_text(error));
    return root;
}

json_t *result_of_chip(const scenario *s, const outcome *found, const char *error) {
    json_t *root = begin_result(s, found, error);
    json_object_update_new(
        root, json_pack("{s:o, s:I, s:I, s:i, s:n, s:o, s:o}", "failures",
                        result_sentences(found->failures), "samples", (json_int_t)found->samples,
                        "unknown", (json_int_t)found->unknown, "mismatches", 0, "first_mismatch",
                        "digest", digest(found->digest), "violations", violations(s, found)));
    return root;
}

json_t *result_of_error(const char *error) {
    return json_pack("{s:i, s:s, s:s, s:o}", "format", RESULT_FORMAT, "version", AFESIM_VERSION,
                     "status", "error", "error", json_text(error));
}

void result_dump(FILE *stream, json_t *root) {
    json_dumpf(root, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    fputc('\n', stream);
    json_decref(root);
}

void result_write(FILE *stream, const scan_schedule *schedule, engine_kind engine,
                  const outcome *found, const char *error) {
    const scenario *s = schedule->s;
    json_t *root = begin_result(s, found, error);
    json_object_set_new(root, "engine", json_string(engine_names[engine]));
    add_findings(root, s, found);
    result_add_image(root, s, found);
    json_object_set_new(root, "trace_window_ns", trace_window(schedule, found));
    if (s->fault)
        json_object_set_new(root, "fault", planted(s, &found->written));
    add_scan(root, schedule);
    result_dump(stream, root);
}
