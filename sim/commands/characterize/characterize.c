#include "commands/characterize/characterize.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "scenario/lone_part.h"

/* The methods without a function go to measure_linearity, where they share a histogram. */
static const struct {
    const char *name;
    void (*measure)(rig *bench, measurement *result);
} methods[AFE_METHODS] = {
    [AFE_MEASURE_LATENCY] = {"latency", measure_latency},
    [AFE_MEASURE_FULL_SCALE] = {"scale", measure_scale},
    [AFE_MEASURE_GAIN_ERROR] = {"scale", measure_scale},
    [AFE_MEASURE_ZERO_ERROR] = {"scale", measure_scale},
    [AFE_MEASURE_MISMATCH] = {"scale", measure_scale},
    [AFE_MEASURE_GAIN] = {"gain", measure_gain},
    [AFE_MEASURE_GAIN_DB] = {"gain", measure_gain},
    [AFE_MEASURE_GAIN_LAW] = {"gain", measure_gain_law},
    [AFE_MEASURE_OFFSET] = {"offset", measure_offset},
    [AFE_MEASURE_OFFSET_CODES] = {"offset", measure_offset},
    [AFE_MEASURE_OFFSET_STEP] = {"offset", measure_offset},
    [AFE_MEASURE_NOISE] = {"noise", measure_noise},
    [AFE_MEASURE_SNR] = {"noise", measure_noise},
    [AFE_MEASURE_INL] = {"linearity"},
    [AFE_MEASURE_INL_BEST_FIT] = {"linearity"},
    [AFE_MEASURE_DNL] = {"linearity"},
    [AFE_MEASURE_MISSING_CODES] = {"linearity"},
    [AFE_MEASURE_BLACK_LEVEL] = {"loop", measure_black_level},
    [AFE_MEASURE_LOOP_RANGE] = {"offset", measure_loop_range},
    [AFE_MEASURE_TIME_CONSTANT] = {"loop", measure_time_constant},
    [AFE_MEASURE_SLEW] = {"loop", measure_slew},
    [AFE_MEASURE_CROSSTALK] = {"crosstalk", measure_crosstalk},
};

const char *method_name(afe_method method) {
    return methods[method].name;
}

static bool choose_methods(characterization *job, const char *only, problem *why) {
    const afe_figures *sheet = job->bench.part->figures;
    names groups = {.count = 0};
    for (int i = 0; i < sheet->count; i++)
        if (names_find(&groups, method_name(sheet->figures[i].method)) < 0)
            names_add(&groups, method_name(sheet->figures[i].method), groups.count);
    for (int method = 0; method < AFE_METHODS; method++)
        job->wanted[method] = !only;
    for (const char *rest = only; rest; rest = strchr(rest, ',') ? strchr(rest, ',') + 1 : NULL) {
        const char *word = ARENA_TEXT(&job->s.pool, "%.*s", (int)strcspn(rest, ","), rest);
        int group = names_find(&groups, word);
        if (group < 0)
            return bad_input(why, "--only: the %s has no figures called '%.80s'. %s",
                             job->bench.part->name, word, names_advice(&groups, word).text);
        for (int method = 0; method < AFE_METHODS; method++)
            job->wanted[method] |= strcmp(methods[method].name, groups.name[group]) == 0;
    }
    return true;
}

bool characterization_begin(characterization *job, const afe_part *part, const char *only,
                            const char *const *settings, int setting_count, problem *why) {
    static const char *const keys[] = {
        "seed", "ideal", "afe.ideal", "afe.corner", "afe.params", "board.ob_capacitor", NULL};
    job->bench = (rig){.part = part, .settings = settings, .setting_count = setting_count};
    rig_trial first = {.figure = part->figures->figures, .lines = 1, .pixels = 64};
    return check_setting_keys("characterize", keys, settings, setting_count, why) &&
           rig_scenario(&job->bench, &first, &job->s, why) && choose_methods(job, only, why);
}

const afe_note *erratum_of(const afe_part *part, const afe_figure *figure) {
    for (int i = 0; figure->erratum && i < part->note_count; i++)
        if (part->notes[i].kind == AFE_ERRATUM &&
            strcmp(part->notes[i].topic, figure->erratum) == 0)
            return &part->notes[i];
    return NULL;
}

static bool is_within(const afe_limits *limits, double value) {
    return limits->kind == AFE_NO_LIMIT ? !isnan(value)
                                        : value >= limits->low && value <= limits->high;
}

static figure_verdict judge_figure(const afe_part *part, const measurement *result) {
    const afe_figure *figure = result->figure;
    figure_verdict verdict = figure->limits.kind == AFE_NO_LIMIT ? FIGURE_SHOWN : FIGURE_MET;
    for (int c = 0; c < result->channels; c++) {
        if (is_within(&figure->limits, result->value[c]))
            continue;
        if (!erratum_of(part, figure) || figure->reading.kind == AFE_NO_LIMIT ||
            !is_within(&figure->reading, result->value[c]))
            return FIGURE_MISSED;
        verdict = FIGURE_ERRATUM;
    }
    return result->channels ? verdict : FIGURE_MISSED;
}

static void judge_all(characterization *job) {
    outcome *found = &job->found;
    found->violations = job->bench.violations;
    found->samples = job->bench.samples;
    found->unknown = job->bench.unknown;
    found->digest = job->bench.digest;
    int judged = 0;
    for (measurement *result = job->results; result < job->results + job->count; result++) {
        result->verdict = judge_figure(job->bench.part, result);
        judged += result->verdict != FIGURE_SHOWN;
        if (result->verdict == FIGURE_MISSED)
            outcome_fail(found, text_of("%s: %s %s, against limits of %s", result->figure->name,
                                        show_measured(result).text, result->unit,
                                        show_limits(result->figure).text));
    }
    judge_rules(&job->s, found);
    if (found->unknown)
        outcome_fail(found, text_of("%" PRId64 " of %" PRId64 " codes were unknown", found->unknown,
                                    found->samples));
    if (!judged)
        outcome_fail(found, text_of("the datasheet limits none of these figures, so nothing was "
                                    "compared"));
}

bool characterization_run(characterization *job, problem *why) {
    const afe_figures *sheet = job->bench.part->figures;
    job->results = NEW(measurement, sheet->count);
    code_histogram *kept = NEW(code_histogram, 1);
    for (const afe_figure *figure = sheet->figures; figure < sheet->figures + sheet->count;
         figure++) {
        if (!job->wanted[figure->method])
            continue;
        measurement *result = &job->results[job->count++];
        result->figure = figure;
        if (methods[figure->method].measure)
            methods[figure->method].measure(&job->bench, result);
        else
            measure_linearity(&job->bench, kept, result);
    }
    code_histogram_free(kept);
    free(kept);
    if (job->bench.trouble.status) {
        *why = job->bench.trouble;
        job->count = 0;
        return false;
    }
    judge_all(job);
    return true;
}

void characterization_free(characterization *job) {
    free(job->results);
    outcome_free(&job->found);
    scenario_free(&job->s);
}
