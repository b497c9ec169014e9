#include "bench/violation_log.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"

/* The time by which the log is sorted. A rule that judges the whole scan has no time, and sorts
 * last, after the violations that may have caused it. */
static afe_ps rank_ps(const logged_violation *one) {
    return one->first.time_ps ? one->first.time_ps : AFE_NEVER;
}

static bool is_before(const logged_violation *a, const logged_violation *b) {
    if (rank_ps(a) != rank_ps(b))
        return rank_ps(a) < rank_ps(b);
    int by_name = strcmp(a->first.rule->name, b->first.rule->name);
    return by_name ? by_name < 0 : strcmp(a->source, b->source) < 0;
}

void violation_log_add(violation_log *log, const char *source, const afe_violation *violation) {
    int at = 0;
    while (at < log->count && log->rules[at].first.rule != violation->rule)
        at++;
    assert(at < MAX_LOGGED_RULES);
    bool known = at < log->count;
    logged_violation added = {*violation, source, known ? ++log->rules[at].count : 1};
    if (known && !is_before(&added, &log->rules[at]))
        return;
    log->count += !known;
    for (; at > 0 && is_before(&added, &log->rules[at - 1]); at--)
        log->rules[at] = log->rules[at - 1];
    log->rules[at] = added;
}

void violation_log_slack(violation_log *log, const char *source, const afe_slack *found) {
    int at = 0;
    while (at < log->slack_count && log->slacks[at].least.rule != found->rule)
        at++;
    assert(at < MAX_LOGGED_RULES);
    if (at == log->slack_count || found->slack < log->slacks[at].least.slack)
        log->slacks[at] = (logged_slack){*found, source};
    log->slack_count += at == log->slack_count;
}

const logged_violation *violation_log_find(const violation_log *log, const char *rule) {
    for (int i = 0; i < log->count; i++)
        if (strcmp(log->rules[i].first.rule->name, rule) == 0)
            return &log->rules[i];
    return NULL;
}

static char *figures_of(const afe_violation *first) {
    afe_unit unit = first->rule->unit;
    double gap = first->measured - first->limit;
    if (first->rule->kind == AFE_RULE_MISUSE && unit == AFE_UNIT_NONE)
        return text_of("%s", "");
    if (first->rule->kind == AFE_RULE_MISUSE)
        return text_of(": 0x%X instead of 0x%X", (unsigned)first->measured, (unsigned)first->limit);
    return text_of(": %s is %s %s of %s", show_quantity(first->measured, unit).text,
                   show_quantity(gap < 0 ? -gap : gap, unit).text,
                   gap < 0 ? "under the minimum" : "over the maximum",
                   show_quantity(first->limit, unit).text);
}

char *violation_details(const afe_violation *first) {
    char *figures = figures_of(first);
    char *text =
        text_of("%s%s%s%s%s", first->time_ps ? " at " : "",
                first->time_ps ? show_ps(first->time_ps).text : "", first->subject ? ", on " : "",
                first->subject ? first->subject : "", figures);
    free(figures);
    return text;
}
