/* The verdict: turns an outcome's findings into failures, each a sentence for the user. outcome.h
 * declares these functions. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "check/outcome.h"
#include "scenario/asic_rules.h"

void outcome_fail(outcome *found, char *sentence) {
    sentences_add(&found->failures, sentence);
}

void sentences_add(sentences *list, char *sentence) {
    list->items = grow(list->items, (size_t)list->count, sizeof *list->items);
    list->items[list->count++] = sentence;
}

void sentences_free(sentences list) {
    for (int i = 0; i < list.count; i++)
        free(list.items[i]);
    free(list.items);
}

void outcome_free(outcome *found) {
    sentences_free(found->failures);
    sentences_free(found->notes);
    sentences_free(found->unchecked);
}

bool is_expected(const scenario *s, const char *rule) {
    for (int i = 0; i < s->expect.violation_count; i++)
        if (strcmp(s->expect.violations[i], rule) == 0)
            return true;
    return false;
}

bool is_allowed(const scenario *s, const outcome *found, const afe_rule *rule) {
    return is_expected(s, rule->name) || (rule->spoils_picture && found->excuses_picture);
}

/* Whether the rule is one of the ASIC's that only a co-simulation can break. */
static bool needs_capture(const char *name) {
    for (int i = 0; i < DUT_MISSED; i++)
        if (i != ASIC_SENSOR_LINES && strcmp(asic_rules[i].name, name) == 0)
            return true;
    return false;
}

static void fail_by_rule(outcome *found, const logged_violation *broken) {
    const afe_rule *rule = broken->first.rule;
    const char *said = rule == &asic_rules[DUT_STOPPED] ? found->violations.design_said : "";
    char *details = violation_details(&broken->first);
    outcome_fail(found,
                 text_of("%s (%s) broke %" PRId64 " time%s, first in %s%s%s%s; " DECLARE_ADVICE,
                         rule->name, rule->about, broken->count, broken->count == 1 ? "" : "s",
                         broken->source, details, *said ? ": " : "", said, rule->name));
    free(details);
}

static void judge_unbroken(const scenario *s, outcome *found, const char *rule) {
    if (s->dut && strcmp(rule, asic_rules[ASIC_REGISTERS].name) == 0)
        sentences_add(&found->notes, text_of("%s is in expect.violations, but does not apply to a "
                                             "dut, whose fields are checked line by line",
                                             rule));
    else if (!found->golden_only || !needs_capture(rule))
        outcome_fail(found, text_of("%s is in expect.violations, but never broke", rule));
}

void judge_rules(const scenario *s, outcome *found) {
    for (int i = 0; i < found->violations.count; i++)
        if (!is_allowed(s, found, found->violations.rules[i].first.rule))
            fail_by_rule(found, &found->violations.rules[i]);
    for (int i = 0; i < s->expect.violation_count; i++)
        if (!violation_log_find(&found->violations, s->expect.violations[i]))
            judge_unbroken(s, found, s->expect.violations[i]);
}

static void judge_mismatches(const scenario *s, outcome *found) {
    const mismatch *first = &found->first_mismatch;
    const char *got_name = scenario_channel_name(s, first->got_channel);
    /* A sample that never came is a mismatch, even if its code is unknown. */
    int64_t due = found->compared + (found->mismatches > found->compared ? found->unknown : 0);
    char *got = first->got < 0 ? text_of("nothing")
                : first->got_channel == first->where.channel
                    ? text_of("%d", first->got)
                    : text_of("%d as %s", first->got, got_name ? got_name : "no channel");
    outcome_fail(found,
                 text_of("%" PRId64 " of %" PRId64 " samples differ from the golden stream, first "
                         "line %d, pixel %d, %s at %s: expected %d, got %s",
                         found->mismatches, due, first->where.line, first->where.pixel,
                         scenario_channel_name(s, first->where.channel),
                         show_ps(first->time_ps).text, first->expected, got));
    free(got);
}

static void judge_analog_error(const scenario *s, outcome *found) {
    const analog_error *worst = &found->analog;
    if (worst->codes > s->expect.max_error)
        outcome_fail(found,
                     text_of("analog error of %d codes is over the limit of %g: line %d, pixel %d, "
                             "%s is %d without noise, and would be %d with perfect timing",
                             worst->codes, s->expect.max_error, worst->where.line,
                             worst->where.pixel, scenario_channel_name(s, worst->where.channel),
                             worst->got, worst->perfect));
}

bool reached_page(const outcome *found) {
    calibration_state state = found->calibration.state;
    return state == CALIBRATION_NONE || state == CALIBRATION_DONE;
}

static void judge_image(outcome *found) {
    const image_outcome *image = &found->image;
    const mismatch *first = &image->first_mismatch;
    char *got = first->got < 0 ? text_of("nothing") : text_of("%d", first->got);
    outcome_fail(
        found, text_of("%" PRId64 " of %" PRId64 " corrected samples differ from the image model, "
                       "first line %d, pixel %d, %s at %s: expected %d, got %s",
                       image->mismatches, image->compared, first->where.line, first->where.pixel,
                       image->layout.channels[first->where.channel].name,
                       show_ps(first->time_ps).text, first->expected, got));
    free(got);
}

void judge(const scenario *s, outcome *found) {
    list_caveats(s, found);
    if (found->timed_out)
        outcome_fail(found, text_of("timeout: the %s had not finished at %s%s",
                                    s->dut ? "dut" : "ASIC", show_ps(found->end_ps).text,
                                    s->dut ? "; dut.timeout allows a longer pause" : ""));
    judge_rules(s, found);
    if (found->mismatches)
        judge_mismatches(s, found);
    if (found->image.mismatches)
        judge_image(found);
    if (!reached_page(found)) {
        const char *why = found->calibration.why;
        outcome_fail(found,
                     text_of("calibration failed: %s", *why ? why : "too few lines were captured"));
        return;
    }
    judge_analog_error(s, found);
    if (found->unknown && found->golden_only && !is_expected(s, asic_rules[ASIC_UNKNOWN].name))
        outcome_fail(found, text_of("%" PRId64 " of %" PRId64 " codes are unknown; list %s under "
                                    "expect.violations if that is intended",
                                    found->unknown, found->samples, asic_rules[ASIC_UNKNOWN].name));
    int64_t known = 0;
    for (int i = 0; i < s->channel_count; i++)
        known += found->codes[i].samples;
    if (!known)
        outcome_fail(found, text_of("no code is known, so nothing %s compared",
                                    found->golden_only ? "can be" : "was"));
}
