#include "commands/replay/doubts.h"

#include <math.h>
#include <string.h>

static doubted_rule *entry_for(doubt_list *list, const afe_rule *rule) {
    for (int i = 0; i < list->count; i++)
        if (list->rules[i].first.rule == rule)
            return &list->rules[i];
    list->rules[list->count] = (doubted_rule){.first.rule = rule};
    return &list->rules[list->count++];
}

static double slack_of(const afe_violation *near) {
    const afe_rule *rule = near->rule;
    bool upper = rule->kind == AFE_RULE_MAX ||
                 (rule->kind == AFE_RULE_RANGE && near->limit > (rule->min + rule->max) / 2);
    return upper ? near->limit - near->measured : near->measured - near->limit;
}

static void keep_least(doubted_rule *entry, const afe_violation *near, double doubt) {
    double slack = slack_of(near);
    double steps = round((slack - entry->least_slack) / doubt);
    if (!entry->at_least || steps < 0) {
        entry->above_least = steps == -1 ? entry->at_least : 0;
        entry->at_least = 0;
        entry->least_slack = slack;
        entry->doubt = doubt;
        entry->first.measured = near->measured;
        entry->first.limit = near->limit;
        steps = 0;
    }
    entry->at_least += steps == 0;
    entry->above_least += steps == 1;
}

void doubts_add(doubt_list *list, const afe_doubt *doubt) {
    doubted_rule *entry = entry_for(list, doubt->near.rule);
    if (doubt->undecided && !entry->count++)
        entry->first = doubt->near;
    if (doubt->doubt > 0)
        keep_least(entry, &doubt->near, doubt->doubt);
}

static void doubt_broken(doubt_list *list, const logged_violation *broken) {
    doubted_rule *entry = entry_for(list, broken->first.rule);
    if (!entry->count)
        *entry = (doubted_rule){broken->first, broken->count};
}

static void withdraw(doubt_list *list, violation_log *broken, int index) {
    doubt_broken(list, &broken->rules[index]);
    memmove(&broken->rules[index], &broken->rules[index + 1],
            (size_t)(--broken->count - index) * sizeof *broken->rules);
}

/* A broken limit on a time stays broken, because the model has already allowed for the uncertain
 * order of the edges. */
void doubts_weigh_order(doubt_list *list, violation_log *broken, const violation_log *reordered) {
    for (int i = broken->count; i-- > 0;) {
        const afe_rule *rule = broken->rules[i].first.rule;
        if (rule->unit != AFE_UNIT_SECOND && !violation_log_find(reordered, rule->name))
            withdraw(list, broken, i);
    }
    for (int i = 0; i < reordered->count; i++)
        if (!violation_log_find(broken, reordered->rules[i].first.rule->name))
            doubt_broken(list, &reordered->rules[i]);
}

void doubts_excuse(doubt_list *list, violation_log *broken, afe_rule_role role) {
    for (int i = broken->count; i-- > 0;)
        if (broken->rules[i].first.rule->role == role)
            withdraw(list, broken, i);
}

void doubts_close(doubt_list *list, const violation_log *broken) {
    int kept = 0;
    for (int i = 0; i < list->count; i++)
        if (list->rules[i].count && !violation_log_find(broken, list->rules[i].first.rule->name))
            list->rules[kept++] = list->rules[i];
    list->count = kept;
}

/* A measurement may be one sample off, and must then still lie one sample clear of the limit. No
 * rate decides a value that sits on its limit, so the margin is at least a twentieth of a sample.
 */
double deciding_rate_hz(const doubted_rule *rule, double rate_hz, double *margin) {
    enum { FINEST_SHARE = 20, FOR_AN_ORDER = 4 };
    *margin = 0;
    if (rule->doubt == 0)
        return FOR_AN_ORDER * rate_hz;
    double share = (double)rule->above_least / (double)(rule->at_least + rule->above_least);
    double slack = fabs(rule->least_slack + share * rule->doubt);
    *margin = fmin(fmax(slack, rule->doubt / FINEST_SHARE), rule->doubt);
    double needed_hz = 2 * rate_hz * rule->doubt / *margin;
    double step_hz = 1;
    while (needed_hz > 100 * step_hz)
        step_hz *= 10;
    return ceil(needed_hz / step_hz - 1e-9) * step_hz;
}
