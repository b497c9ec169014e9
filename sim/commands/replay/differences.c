/* Puts what --compare has found into words, and into result.json. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "commands/replay/replay.h"
#include "formats/pages/json.h"

#define KEPT(job, ...) ARENA_TEXT(&(job)->s.pool, __VA_ARGS__)

static const char *const kind_names[] = {
    [DIFFERS_IN_TIMING] = "timing",       [DIFFERS_IN_LEVEL] = "level",
    [DIFFERS_IN_READ_BACK] = "read_back", [DIFFERS_IN_WIRING] = "wiring",
    [DIFFERS_IN_PATTERN] = "pattern",     [DIFFERS_IN_CODE] = "code"};

static char letter_of(afe_logic value, int bit) {
    return "01ZX"[(value.unknown >> bit & 1) << 1 | (value.bits >> bit & 1)];
}

/* A code of which only some bits are recorded is written bit by bit. */
static const char *code_text(replay *job, afe_logic code) {
    char digits[AFE_WORD_PINS + 1] = "";
    int bits = job->s.afe.part->code_bits;
    for (int bit = 0; bit < bits; bit++)
        digits[bits - 1 - bit] = letter_of(code, bit);
    return code.unknown ? KEPT(job, "0b%s", digits) : KEPT(job, "%" PRIu32, code.bits);
}

/* Names the register read that a read-back bit at this time belongs to. That is the last read
 * logged by then, or the next one on a VSP561x, which answers within the word that asks. */
static const char *read_near(replay *job, afe_ps time_ps) {
    const afe_access *read = NULL;
    bool within_word = replayer_found(job->main)->plan.serial.read_mode;
    for (int i = 0; i < job->log.access_count && i < KEPT_ACCESSES; i++) {
        const afe_access *access = &job->log.accesses[i];
        if (access->read &&
            (within_word ? !read && access->time_ps >= time_ps : access->time_ps <= time_ps))
            read = access;
    }
    if (!read || job->log.access_count > KEPT_ACCESSES)
        return "a read";
    return KEPT(job, "the read-back of register %d, which holds 0x%03" PRIX32, read->address,
                read->data);
}

static const char *describe(replay *job, const difference *first) {
    const afe_part *part = job->s.afe.part;
    const afe_pin *pin = &part->pins[first->pin];
    if (first->kind == DIFFERS_IN_WIRING)
        return KEPT(
            job, "bit %d of the codes %s in the whole recording, which the model's does not",
            first->bit,
            job->outputs.found.wire.is_shorted ? "follows the bit above it" : "stands still");
    if (first->kind >= DIFFERS_IN_PATTERN)
        return KEPT(job, "the %s of %s is %s, and the model's is %s%s",
                    first->kind == DIFFERS_IN_CODE ? "code" : "test pattern or fixed code",
                    part->channels[first->channel].name, code_text(job, first->got),
                    code_text(job, first->expected),
                    first->tolerance > 0 ? KEPT(job, ", give or take %g", first->tolerance) : "");
    const char *name = pin->width > 1 ? KEPT(job, "%s[%d]", pin->name, first->bit) : pin->name;
    const char *wanted =
        first->expected.unknown ? "a code's bit" : KEPT(job, "%c", letter_of(first->expected, 0));
    if (first->kind == DIFFERS_IN_TIMING)
        return KEPT(job, "%s changes from %c, while the model holds %s from %s to %s", name,
                    letter_of(first->got, 0), wanted, show_ps(first->from_ps).text,
                    show_ps(first->to_ps).text);
    return KEPT(job, "%s is %c where the model has %s%s%s", name, letter_of(first->got, 0), wanted,
                first->kind == DIFFERS_IN_READ_BACK ? ", in " : "",
                first->kind == DIFFERS_IN_READ_BACK ? read_near(job, first->time_ps) : "");
}

static void note_suggestion(replay *job, const suggestion *one, const char *effect) {
    const char *words = "", *options = "";
    for (const param_change *change = one->changes; change < one->changes + one->count; change++) {
        const afe_param *param = &job->s.afe.part->params[change->param];
        const char *spaced = arena_keep(&job->s.pool, param_value_text(param, change->value, true));
        const char *typed = arena_keep(&job->s.pool, param_value_text(param, change->value, false));
        words = KEPT(job, "%s%s%s %s", words, *words ? " and " : "", param->name, spaced);
        options = KEPT(job, "%s --set afe.params.%s=%s", options, param->name, typed);
    }
    sentences_add(&job->found.notes, text_of("%s would %s:%s", words, effect, options));
}

static void fail_by_difference(replay *job) {
    const comparison *found = &job->outputs.found;
    outcome_fail(&job->found,
                 text_of("the recorded outputs differ from the model's %" PRId64
                         " time%s, first at %s: %s",
                         found->differences, found->differences == 1 ? "" : "s",
                         show_ps(found->first.time_ps).text, describe(job, &found->first)));
    const suggestions *suggested = &job->suggested;
    for (const suggestion *one = suggested->items; one < suggested->items + suggested->count; one++)
        note_suggestion(job, one,
                        one->until_ps == AFE_NEVER
                            ? "match"
                            : KEPT(job, "match until %s", show_ps(one->until_ps).text));
    if (!suggested->count && suggested->nearest.count)
        note_suggestion(job, &suggested->nearest, "come near");
    if (suggested->other_ideal)
        sentences_add(&job->found.notes,
                      text_of("--set ideal=%s would match", job->s.afe.ideal ? "false" : "true"));
    else if (!suggested->count)
        sentences_add(&job->found.notes, text_of("no parameter was found that would match"));
}

static void note_choices(replay *job) {
    const compare_result *best = &job->outputs;
    const afe_part *part = job->s.afe.part;
    sentences *notes = &job->found.notes;
    if (best->start.kind == AFE_START_GIVEN)
        sentences_add(notes,
                      text_of("for --compare, the chip starts settled on the recording's own "
                              "black level"));
    if (best->start.kind == AFE_START_COLD && !job->s.cold)
        sentences_add(notes, text_of("the recorded chip seems to start cold, and was compared so; "
                                     "--set run.start=cold judges the rest in that way too"));
    for (int c = 0; c < part->channel_count && best->fitted && !best->found.differences; c++) {
        channel_fit fit = best->found.codes.channels[c].fit;
        if (fit.gain_error != 0 || fit.offset != 0)
            sentences_add(notes,
                          text_of("%s was compared with %+.2f %% of gain and %+.0f codes of offset "
                                  "against the model with this seed, as another %s may have",
                                  part->channels[c].name, 100 * fit.gain_error,
                                  fit.offset * best->found.codes.channels[c].spread.lever,
                                  part->name));
    }
}

static void note_odd_outputs(replay *job) {
    enum { MANY = 32 };
    const comparison *found = &job->outputs.found;
    if (found->codes.passed_over >= MANY && !found->codes.recorded_changes)
        sentences_add(&job->found.notes,
                      text_of("every recorded code is %" PRIu32 ", as on a dead bus",
                              found->codes.last_recorded));
    if (found->while_off >= MANY)
        sentences_add(&job->found.notes,
                      text_of("the recorded data pins change %" PRId64
                              " times while the model has them off: "
                              "another chip shares the bus, or this one does not turn them off",
                              found->while_off));
}

static void list_uncompared(replay *job) {
    const comparison *found = &job->outputs.found;
    const afe_part *part = job->s.afe.part;
    sentences *list = &job->found.unchecked;
    const char *absent = "";
    for (int pin = 0; pin < part->pin_count; pin++)
        if ((part->pins[pin].kind == AFE_PIN_OUT && !is_pin_recorded(&job->wiring, pin)) ||
            part->pins[pin].kind == AFE_PIN_ANALOG_OUT)
            absent = KEPT(job, "%s%s%s", absent, *absent ? ", " : "", part->pins[pin].name);
    if (*absent)
        sentences_add(list, text_of("the outputs that are analog or not recorded: %s", absent));
    if (found->codes.passed_over)
        sentences_add(list,
                      text_of("the values of %" PRId64 " codes: they depend on a voltage that "
                              "is not recorded, or on noise in the black-level loop",
                              found->codes.passed_over));
    if (found->codes.conversions && !found->codes.steps && !found->codes.patterns &&
        !found->differences)
        sentences_add(list, text_of("the latency: the compared codes never change by much"));
    if (found->too_short)
        sentences_add(list,
                      text_of("%" PRId64 " output bits that are too short for the sample rate",
                              found->too_short));
    if (job->resolution_ps)
        sentences_add(list, text_of("the outputs' timing, to better than a sample or two"));
}

void replay_judge_outputs(replay *job) {
    const comparison *found = &job->outputs.found;
    if (found->differences)
        fail_by_difference(job);
    else if (!found->spans)
        outcome_fail(&job->found,
                     text_of("--compare compared nothing: %s",
                             found->too_short
                                 ? "the sample rate is too low for the outputs"
                                 : "the model never had a level on a recorded output"));
    note_choices(job);
    note_odd_outputs(job);
    list_uncompared(job);
}

static json_t *known_or_null(afe_logic value) {
    return value.unknown ? json_null() : json_integer(value.bits);
}

static json_t *first_difference(const afe_part *part, const difference *first) {
    bool whole = first->kind >= DIFFERS_IN_PATTERN;
    return json_pack("{s:s, s:f, s:s, s:o, s:s?, s:o, s:o, s:f}", "kind", kind_names[first->kind],
                     "time_ns", in_ns(first->time_ps), "pin", part->pins[first->pin].name, "bit",
                     whole ? json_null() : json_integer(first->bit), "channel",
                     whole ? part->channels[first->channel].name : NULL, "expected",
                     known_or_null(first->expected), "got", known_or_null(first->got), "tolerance",
                     first->tolerance);
}

static json_t *would_match(const afe_part *part, const suggestions *suggested) {
    json_t *list = json_array();
    for (const suggestion *one = suggested->items; one < suggested->items + suggested->count;
         one++) {
        json_t *params = json_object();
        for (int i = 0; i < one->count; i++) {
            const afe_param *param = &part->params[one->changes[i].param];
            char *value = param_value_text(param, one->changes[i].value, false);
            json_object_set_new(params, param->name, json_text(value));
            free(value);
        }
        json_array_append_new(
            list,
            json_pack("{s:o, s:o}", "params", params, "until_ns",
                      one->until_ps == AFE_NEVER ? json_null() : json_real(in_ns(one->until_ps))));
    }
    return list;
}

json_t *replay_outputs_json(const replay *job) {
    const comparison *found = &job->outputs.found;
    const afe_part *part = job->s.afe.part;
    return json_pack("{s:I, s:I, s:I, s:I, s:f, s:I, s:o, s:o}", "bits", (json_int_t)found->spans,
                     "read_back_bits", (json_int_t)found->read_bits, "codes",
                     (json_int_t)found->codes.conversions, "patterns",
                     (json_int_t)found->codes.patterns, "tolerance", found->codes.widest_tolerance,
                     "differences", (json_int_t)found->differences, "first",
                     found->differences ? first_difference(part, &found->first) : json_null(),
                     "would_match", would_match(part, &job->suggested));
}
