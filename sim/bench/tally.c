#include "bench/tally.h"

#include <assert.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"

static bool is_before(const tallied *a, const tallied *b) {
    if (a->first.time_ps != b->first.time_ps)
        return a->first.time_ps < b->first.time_ps;
    int by_name = strcmp(a->first.rule->name, b->first.rule->name);
    return by_name ? by_name < 0 : strcmp(a->source, b->source) < 0;
}

void tally_add(tally *log, const char *source, const afe_violation *violation) {
    int at = 0;
    while (at < log->count && log->rules[at].first.rule != violation->rule)
        at++;
    assert(at < MAX_TALLIED);
    bool known = at < log->count;
    tallied added = {*violation, source, known ? ++log->rules[at].count : 1};
    if (known && !is_before(&added, &log->rules[at]))
        return;
    log->count += !known;
    for (; at > 0 && is_before(&added, &log->rules[at - 1]); at--)
        log->rules[at] = log->rules[at - 1];
    log->rules[at] = added;
}

void tally_slack(tally *log, const char *source, const afe_slack *found) {
    int at = 0;
    while (at < log->slack_count && log->slacks[at].least.rule != found->rule)
        at++;
    assert(at < MAX_TALLIED);
    if (at == log->slack_count || found->slack < log->slacks[at].least.slack)
        log->slacks[at] = (tallied_slack){*found, source};
    log->slack_count += at == log->slack_count;
}

const tallied *tally_find(const tally *log, const char *rule) {
    for (int i = 0; i < log->count; i++)
        if (strcmp(log->rules[i].first.rule->name, rule) == 0)
            return &log->rules[i];
    return NULL;
}

char *violation_figures(const afe_violation *first) {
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
