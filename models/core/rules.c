/* Checks a running model against its part's rule table, and reports violations to the host. It also
 * keeps each rule's extreme measurements, for afe_least_slack. core/chip.h declares the calls that
 * parts make, and explains a spacing's `from`, `to` and `opens`. */
#include <assert.h>

#include "core/chip.h"

const afe_rule afe_rule_unknown_input =
    AFE_MISUSE("unknown_input", "A digital input is X or Z; the model keeps its last level");
const afe_rule afe_rule_edge_flood =
    AFE_MISUSE("edge_flood", "Edges come far faster than the part's own delays");

const afe_rule *afe_rule_at(const afe_part *part, int index) {
    static const afe_rule *const common[] = {&afe_rule_unknown_input, &afe_rule_edge_flood, NULL};
    return index < part->rule_count ? &part->rules[index] : common[index - part->rule_count];
}

const afe_rule *afe_rule_with_role(const afe_part *part, afe_rule_role role) {
    for (int i = 0; i < part->rule_count; i++)
        if (part->rules[i].role == role)
            return &part->rules[i];
    return NULL;
}

static double assumed_limit(const afe_config *config, const afe_rule *rule) {
    return config->param[afe_find_param(config->part, rule->limit_param)];
}

double afe_lower_limit(const afe_config *config, const afe_rule *rule) {
    return rule->limit_param && rule->kind != AFE_RULE_MAX ? assumed_limit(config, rule)
                                                           : rule->min;
}

double afe_upper_limit(const afe_config *config, const afe_rule *rule) {
    return rule->limit_param && rule->kind == AFE_RULE_MAX ? assumed_limit(config, rule)
                                                           : rule->max;
}

void afe_checker_init(afe_model *model) {
    afe_checker *checker = &model->checker;
    assert(model->part->rule_count <= AFE_MAX_RULES);
    for (int event = 0; event < AFE_MAX_EVENTS; event++)
        checker->event_ps[event] = -1;
    for (int i = 0; i < model->part->rule_count; i++) {
        const afe_rule *rule = &model->part->rules[i];
        checker->min[i] = afe_lower_limit(&model->config, rule);
        checker->max[i] = afe_upper_limit(&model->config, rule);
        checker->usual[i] = (afe_usual){INT64_MAX, INT64_MIN};
        checker->least[i] = INFINITY;
        checker->most[i] = -INFINITY;
        if (rule->unit != AFE_UNIT_SECOND)
            continue;
        checker->min_ps[i] =
            rule->kind == AFE_RULE_MAX ? INT64_MIN : afe_ps_from_seconds(checker->min[i]);
        checker->max_ps[i] =
            rule->kind == AFE_RULE_MIN ? INT64_MAX : afe_ps_from_seconds(checker->max[i]);
        if (rule->to) {
            checker->rules_from[rule->from] |= UINT64_C(1) << i;
            checker->rules_to[rule->to] |= UINT64_C(1) << i;
        }
    }
}

/* Levels at time 0 are initial conditions, so only preloaded registers can break a rule then. */
void afe_report(afe_model *model, const afe_violation *violation) {
    if (model->host.on_violation && (model->now_ps > 0 || model->preloading))
        model->host.on_violation(model->host.context, violation);
}

static void report(afe_model *model, const afe_rule *rule, double measured, double limit) {
    afe_report(model, &(afe_violation){rule, model->now_ps, measured, limit});
}

void afe_report_role(afe_model *model, afe_rule_role role, const char *subject) {
    const afe_rule *rule = afe_rule_with_role(model->part, role);
    if (rule)
        afe_report(model, &(afe_violation){rule, model->now_ps, .subject = subject});
}

void afe_report_misuse(afe_model *model, const afe_rule *rule) {
    report(model, rule, 0, 0);
}

static void keep_extremes(afe_checker *checker, int rule, double measured) {
    checker->least[rule] = measured < checker->least[rule] ? measured : checker->least[rule];
    checker->most[rule] = measured > checker->most[rule] ? measured : checker->most[rule];
}

bool afe_least_slack(const afe_model *model, int rule, afe_slack *least) {
    const afe_checker *checker = &model->checker;
    const afe_rule *row = &model->part->rules[rule];
    if (checker->least[rule] > checker->most[rule])
        return false;
    bool timed = row->unit == AFE_UNIT_SECOND;
    double scale = timed ? 1e12 : 1;
    double min = timed ? (double)checker->min_ps[rule] : checker->min[rule];
    double max = timed ? (double)checker->max_ps[rule] : checker->max[rule];
    double above = row->kind == AFE_RULE_MAX ? INFINITY : checker->least[rule] - min;
    double below = row->kind == AFE_RULE_MIN ? INFINITY : max - checker->most[rule];
    *least = above <= below
                 ? (afe_slack){row, checker->least[rule] / scale, min / scale, above / scale}
                 : (afe_slack){row, checker->most[rule] / scale, max / scale, below / scale};
    return true;
}

bool afe_check(afe_model *model, int rule, double measured) {
    const afe_rule *row = &model->part->rules[rule];
    keep_extremes(&model->checker, rule, row->unit == AFE_UNIT_SECOND ? measured * 1e12 : measured);
    double min = model->checker.min[rule];
    double max = model->checker.max[rule];
    bool low = row->kind != AFE_RULE_MAX && measured < min;
    bool high = row->kind != AFE_RULE_MIN && measured > max;
    if (low || high)
        report(model, row, measured, low ? min : max);
    return !low && !high;
}

static void tell_doubt(afe_model *model, const afe_doubt *doubt) {
    if (model->witness.on_doubt && model->now_ps > 0)
        model->witness.on_doubt(model->witness.context, doubt);
}

void afe_report_undecided(afe_model *model, int rule, double measured, double limit) {
    tell_doubt(model,
               &(afe_doubt){{&model->part->rules[rule], model->now_ps, measured, limit}, 0, true});
}

/* Checks a measurement whose true value lies strictly within `doubt` of it. The rule is reported
 * only if it has surely broken. The witness is told of a case that is undecided, or nearly so.
 * Times are in ps. */
static bool check_doubtful(afe_model *model, int rule, double measured, double doubt) {
    const afe_checker *checker = &model->checker;
    const afe_rule *row = &model->part->rules[rule];
    bool timed = row->unit == AFE_UNIT_SECOND;
    double scale = timed ? 1e12 : 1;
    double min = timed ? (double)checker->min_ps[rule] : checker->min[rule];
    double max = timed ? (double)checker->max_ps[rule] : checker->max[rule];
    double above = row->kind == AFE_RULE_MAX ? INFINITY : measured - min;
    double below = row->kind == AFE_RULE_MIN ? INFINITY : max - measured;
    double slack = above < below ? above : below;
    afe_violation near = {row, model->now_ps, measured / scale,
                          (above < below ? min : max) / scale};
    if (slack <= -doubt)
        afe_report(model, &near);
    else if (slack < 2 * doubt)
        tell_doubt(model, &(afe_doubt){near, doubt / scale, slack < doubt});
    return slack > -doubt;
}

bool afe_check_within(afe_model *model, int rule, double measured, double doubt) {
    return doubt > 0 ? check_doubtful(model, rule, measured, doubt)
                     : afe_check(model, rule, measured);
}

static bool check_exact_ps(afe_model *model, int rule, afe_ps measured_ps) {
    afe_checker *checker = &model->checker;
    afe_ps min_ps = checker->min_ps[rule];
    afe_ps max_ps = checker->max_ps[rule];
    keep_extremes(checker, rule, (double)measured_ps);
    if (measured_ps >= min_ps && measured_ps <= max_ps) {
        afe_usual *usual = &checker->usual[rule];
        usual->least_ps = measured_ps < usual->least_ps ? measured_ps : usual->least_ps;
        usual->most_ps = measured_ps > usual->most_ps ? measured_ps : usual->most_ps;
        return true;
    }
    afe_ps limit_ps = measured_ps < min_ps ? min_ps : max_ps;
    report(model, &model->part->rules[rule], (double)measured_ps / 1e12, (double)limit_ps / 1e12);
    return false;
}

bool afe_check_within_ps(afe_model *model, int rule, afe_ps measured_ps, afe_ps doubt_ps) {
    return doubt_ps ? check_doubtful(model, rule, (double)measured_ps, (double)doubt_ps)
                    : check_exact_ps(model, rule, measured_ps);
}

/* A time within the range that has already passed the check is legal and no new extreme, so most
 * edges need only two comparisons. */
static inline bool check_ps(afe_model *model, int rule, afe_ps measured_ps) {
    const afe_usual *usual = &model->checker.usual[rule];
    return (measured_ps >= usual->least_ps && measured_ps <= usual->most_ps) ||
           afe_check_within_ps(model, rule, measured_ps, model->witness.resolution_ps);
}

bool afe_check_ps(afe_model *model, int rule, afe_ps measured_ps) {
    return check_ps(model, rule, measured_ps);
}

static bool applies(const afe_model *model, const afe_rule *rule) {
    return !rule->modes || (rule->modes & model->modes);
}

/* Whether another rule would surely break if this rule's two edges had come in the other order. A
 * hold time is such a twin of a setup time. */
static bool has_twin(const afe_model *model, const afe_rule *rule) {
    const afe_checker *checker = &model->checker;
    uint64_t twins = checker->rules_from[rule->to] & checker->rules_to[rule->from];
    for (; twins; twins &= twins - 1)
        if (applies(model, &model->part->rules[afe_lowest_bit(twins)]) &&
            checker->min_ps[afe_lowest_bit(twins)] >= model->witness.resolution_ps)
            return true;
    return false;
}

/* Checks a spacing whose two edges have the same time. If they come from one sample of a recording,
 * their true order is unknown, and the reverse order may be legal. */
static void check_simultaneous(afe_model *model, int index) {
    const afe_rule *rule = &model->part->rules[index];
    afe_ps resolution_ps = model->witness.resolution_ps;
    if (!resolution_ps || rule->opens || resolution_ps > model->checker.min_ps[index] ||
        has_twin(model, rule))
        check_ps(model, index, 0);
    else
        afe_report_undecided(model, index, 0, model->checker.min[index]);
}

/* Measures a spacing as its `to` event comes. If the pulse that `from` ends is still open, the
 * spacing is negative, and check_at_from measures it at the end of that pulse. */
static inline void check_at_to(afe_model *model, int index) {
    afe_checker *checker = &model->checker;
    const afe_rule *rule = &model->part->rules[index];
    afe_ps from_ps = checker->event_ps[rule->from];
    if (!applies(model, rule))
        return;
    if (rule->opens && checker->event_ps[rule->opens] > from_ps) {
        checker->overlapping |= UINT64_C(1) << index;
        checker->overlap_ps[index] = model->now_ps;
    } else if (from_ps == model->now_ps) {
        check_simultaneous(model, index);
    } else if (from_ps >= 0) {
        check_ps(model, index, model->now_ps - from_ps);
    }
}

/* Measures a spacing whose `to` event came before its `from`, or at the same time. */
static void check_at_from(afe_model *model, int index) {
    afe_checker *checker = &model->checker;
    const afe_rule *rule = &model->part->rules[index];
    bool overlapped = checker->overlapping >> index & 1;
    checker->overlapping &= ~(UINT64_C(1) << index);
    if (!applies(model, rule))
        return;
    if (overlapped)
        check_ps(model, index, checker->overlap_ps[index] - model->now_ps);
    /* Simultaneous edges are 0 apart, whichever the pin table lists first. */
    else if (checker->event_ps[rule->to] == model->now_ps)
        check_simultaneous(model, index);
}

void afe_event(afe_model *model, int event) {
    assert(event > 0 && event < AFE_MAX_EVENTS);
    afe_checker *checker = &model->checker;
    if (model->now_ps == 0)
        return;
    uint64_t to = checker->rules_to[event];
    uint64_t from = checker->rules_from[event];
    if (checker->last_ps != model->now_ps) /* no other event has come at this time */
        from &= checker->overlapping;
    for (uint64_t rules = to | from; rules; rules &= rules - 1) {
        int index = afe_lowest_bit(rules);
        if (to >> index & 1)
            check_at_to(model, index);
        else
            check_at_from(model, index);
    }
    checker->last_ps = checker->event_ps[event] = model->now_ps;
}

void afe_forget(afe_model *model, int event) {
    model->checker.event_ps[event] = -1;
    model->checker.overlapping &= ~model->checker.rules_to[event];
}
