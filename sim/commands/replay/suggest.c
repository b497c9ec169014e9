#include "commands/replay/suggest.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"

/* A count with more values than this is not tried one by one. */
enum { MOST_COUNTS = 32 };

/* One round, which tries every parameter on top of the changes so far. */
typedef struct {
    compare_bench *bench;
    afe_config config;
    const compare_result *before;
    afe_ps until_ps;

    /* Changes that leave no difference, one for each param. */
    param_change matching[AFE_MAX_PARAMS];
    int matching_count;
    param_change best; /* the best change that still leaves differences; param is -1 for none */
    compare_result best_result;
} search;

static bool is_a_limit(const afe_part *part, const afe_param *param) {
    for (int i = 0; i < part->rule_count; i++)
        if (part->rules[i].limit_param && strcmp(part->rules[i].limit_param, param->name) == 0)
            return true;
    return false;
}

/* Whether a pass compared at least half as much as the one before. A parameter that makes the
 * model's outputs unknown removes all differences, but explains nothing. */
static bool compares_as_much(const comparison *now, const comparison *before) {
    return 2 * now->spans >= before->spans &&
           2 * (now->codes.conversions + now->codes.patterns) >=
               before->codes.conversions + before->codes.patterns;
}

/* Timing differences are weighed first. A bit that moves within its span cannot be read, so mending
 * the timing may bring wrong codes to light. */
static bool is_better(const comparison *now, const comparison *before) {
    if (before->in_timing || now->in_timing)
        return now->in_timing < before->in_timing;
    return now->differences < before->differences ||
           (now->differences == before->differences &&
            now->codes.square_error < before->codes.square_error);
}

static bool try_value(search *s, int param, double value) {
    const afe_param *row = &s->config.part->params[param];
    if (!(value >= row->min && value <= row->max) || value == s->config.param[param] ||
        s->config.param[param] != s->bench->base.config.param[param])
        return false;
    afe_config config = s->config;
    config.param[param] = value;
    compare_result tried;
    compare_best(s->bench, &config, s->until_ps, &tried);
    if (!compares_as_much(&tried.found, &s->before->found))
        return false;
    if (!tried.found.differences) {
        s->matching[s->matching_count++] = (param_change){param, value};
    } else if (row->kind != AFE_NOISE && is_better(&tried.found, &s->best_result.found)) {
        s->best = (param_change){param, value};
        s->best_result = tried;
    }
    return !tried.found.differences;
}

static void try_counts(search *s, int param) {
    const afe_param *row = &s->config.part->params[param];
    double value = s->config.param[param];
    for (int away = 1; away <= MOST_COUNTS && row->max - row->min <= MOST_COUNTS; away++)
        if (try_value(s, param, value + away) || try_value(s, param, value - away))
            return;
}

static void try_delays(search *s, int param) {
    const comparison *found = &s->before->found;
    const afe_ps shifts_ps[] = {found->of_levels.late_ps, -found->of_levels.early_ps,
                                found->of_codes.late_ps, -found->of_codes.early_ps,
                                found->of_codes.early_ps /* for a skew, which acts both ways */};
    afe_ps value_ps = afe_ps_from_seconds(s->config.param[param]);
    for (int i = 0; i < COUNT(shifts_ps); i++)
        if (shifts_ps[i] && try_value(s, param, (double)(value_ps + shifts_ps[i]) / 1e12))
            return;
}

static double error_at(search *s, int param, double value) {
    afe_config config = s->config;
    config.param[param] = value;
    comparison found;
    compare_plainly(s->bench, &config, &s->before->start, s->until_ps, &found);
    return found.codes.square_error;
}

/* Newton's method on the codes' squared error, from three points about each guess. */
static void try_levels(search *s, int param) {
    enum { ROUNDS = 5, FEWEST_DIGITS = 3, MOST_DIGITS = 6 };
    const afe_param *row = &s->config.part->params[param];
    double value = s->config.param[param], first_error = 0, error = 0;
    double step = value != 0 ? fabs(value) / 50 : (row->max - row->min) / 200;
    for (int round = 0; round < ROUNDS; round++) {
        value = fmin(fmax(value, row->min + step), row->max - step);
        error = error_at(s, param, value);
        first_error = round ? first_error : error;
        double above = error_at(s, param, value + step);
        double below = above == error ? error : error_at(s, param, value - step);
        double curvature = above + below - 2 * error;
        if (!(curvature > 0))
            break;
        value -= step * (above - below) / (2 * curvature);
        step /= 2;
    }
    for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS && error < first_error / 2; digits++)
        if (try_value(s, param, to_digits(value, digits)))
            return;
}

/* Estimates the recorded chip's noise from the mean absolute error, which is 0.8 of the rms for a
 * Gaussian, and which a few wrong codes hardly move. Enough noise would excuse anything, so at most
 * MOST_TIMES the model's is tried. */
static void try_noise(search *s, int param) {
    enum { MOST_TIMES = 10 };
    const code_judge *codes = &s->before->found.codes;
    double both = codes->plain_error / 0.8 / codes->plain_noise;
    double times = sqrt(both * both - 1);
    if (times > 1.5 && times <= MOST_TIMES && s->before->found.in_codes > 2)
        try_value(s, param, to_digits(s->config.param[param] * times, 2));
}

static void try_params(search *s) {
    const afe_part *part = s->config.part;
    const comparison *found = &s->before->found;
    for (int param = 0; param < part->param_count; param++) {
        const afe_param *row = &part->params[param];
        if (is_a_limit(part, row) || (s->config.ideal && row->kind != AFE_NOMINAL))
            continue;
        if (row->unit == AFE_UNIT_COUNT)
            try_counts(s, param);
        else if (row->unit == AFE_UNIT_SECOND)
            try_delays(s, param);
    }
    for (int param = 0; param < part->param_count && !s->matching_count && !found->in_timing;
         param++)
        if (part->params[param].kind == AFE_NOISE && !s->config.ideal)
            try_noise(s, param);
    bool levels_may_help = !s->matching_count && found->in_codes && !found->in_timing;
    for (int param = 0; param < part->param_count && levels_may_help; param++) {
        const afe_param *row = &part->params[param];
        if (row->unit != AFE_UNIT_COUNT && row->unit != AFE_UNIT_SECOND && !is_a_limit(part, row) &&
            (row->kind == AFE_NOMINAL || (row->kind == AFE_FLAW && !s->config.ideal)))
            try_levels(s, param);
    }
}

static double size_of(const search *s, const param_change *change) {
    const afe_param *row = &s->config.part->params[change->param];
    return fabs(change->value - s->config.param[change->param]) / (row->max - row->min);
}

static param_change take_smallest(search *s) {
    int least = 0;
    for (int i = 1; i < s->matching_count; i++)
        least = size_of(s, &s->matching[i]) < size_of(s, &s->matching[least]) ? i : least;
    param_change change = s->matching[least];
    s->matching[least] = s->matching[--s->matching_count];
    return change;
}

/* The search has seen only the recording's beginning. This plays each matching change over the
 * whole recording, and keeps those that match for the longest. */
static void confirm(search *s, const suggestion *so_far, suggestions *found) {
    while (s->matching_count) {
        suggestion one = *so_far;
        param_change change = one.changes[one.count++] = take_smallest(s);
        afe_config config = s->config;
        config.param[change.param] = change.value;
        compare_result whole;
        compare_best(s->bench, &config, AFE_NEVER, &whole);
        one.until_ps = whole.found.differences ? whole.found.first.time_ps : AFE_NEVER;
        if (one.until_ps <= s->before->found.first.time_ps)
            continue;
        if (found->count && one.until_ps > found->items[0].until_ps)
            found->count = 0;
        if (!found->count ||
            (one.until_ps == found->items[0].until_ps && found->count < MOST_SUGGESTIONS))
            found->items[found->count++] = one;
    }
}

static bool comes_near(const comparison *now, const comparison *before) {
    return 4 * now->differences <= before->differences ||
           (before->in_codes && 10 * now->codes.square_error <= before->codes.square_error);
}

static bool other_ideal_matches(compare_bench *bench) {
    afe_config config = bench->base.config;
    config.ideal = !config.ideal;
    compare_result tried;
    compare_best(bench, &config, AFE_NEVER, &tried);
    return !tried.found.differences;
}

void suggest(compare_bench *bench, const compare_result *differing, suggestions *found) {
    *found = (suggestions){.count = 0};
    afe_config config = bench->base.config;
    afe_ps until_ps = differing->found.sample_end_ps;
    compare_result before = *differing;
    if (until_ps != AFE_NEVER)
        compare_best(bench, &config, until_ps, &before);
    suggestion so_far = {.count = 0};
    /* No parameter can explain a stuck or shorted bit, so a wiring fault skips the search. */
    while (so_far.count < MOST_CHANGES && !bench->failed && before.found.differences &&
           differing->found.first.kind != DIFFERS_IN_WIRING) {
        search s = {bench, config, &before, until_ps, .best.param = -1, .best_result = before};
        try_params(&s);
        confirm(&s, &so_far, found);
        if (found->count || s.best.param < 0)
            break;
        so_far.changes[so_far.count++] = s.best;
        if (so_far.count == 1 && comes_near(&s.best_result.found, &before.found))
            found->nearest = so_far;
        config.param[s.best.param] = s.best.value;
        before = s.best_result;
    }
    found->other_ideal =
        !found->count &&
        (differing->found.in_codes || differing->found.first.kind == DIFFERS_IN_WIRING) &&
        other_ideal_matches(bench);
}

char *param_value_text(const afe_param *param, double value, bool spaced) {
    if (param->choices)
        return text_of("%s", param->choices[(int)value]);
    char *text = text_of("%s", show_quantity(value, param->unit).text);
    char *space = strchr(text, ' ');
    if (space && !spaced)
        memmove(space, space + 1, strlen(space));
    return text;
}
