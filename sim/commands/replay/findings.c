/* Draws a replay's verdict from what the main replayer found: its failures, and the rules that it
 * leaves undecided. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "commands/replay/replay.h"

const doubt_list *replay_undecided(const replay *job) {
    static const doubt_list none;
    return job->main ? &replayer_found(job->main)->doubts : &none;
}

const char *replay_status(const replay *job) {
    return job->found.failures.count ? "fail" : replay_undecided(job)->count ? "undecided" : "pass";
}

static char *cause_of_doubt(const doubted_rule *rule) {
    const afe_violation *first = &rule->first;
    afe_unit unit = first->rule->unit;
    if (rule->doubt == 0)
        return text_of("%s", "that depends on what happened between two samples");
    return text_of("at worst %s, give or take %s, against a limit of %s",
                   show_quantity(first->measured, unit).text, show_quantity(rule->doubt, unit).text,
                   show_quantity(first->limit, unit).text);
}

char *describe_doubt(const replay *job, const doubted_rule *rule) {
    const afe_rule *row = rule->first.rule;
    double margin;
    double rate_hz = deciding_rate_hz(rule, job->sample_rate_hz, &margin);
    char *cause = cause_of_doubt(rule);
    char *proviso = margin > 0 ? text_of("the true value is %s or more from the limit",
                                         show_quantity(to_digits(margin, 3), row->unit).text)
                               : text_of("the edges are %s or more apart",
                                         show_quantity(2 / rate_hz, AFE_UNIT_SECOND).text);
    char *text = text_of("%s (%s) is undecided %" PRId64 " time%s, first at %s: %s. A sample rate "
                         "of %s would decide it, if %s",
                         row->name, row->about, rule->count, rule->count == 1 ? "" : "s",
                         show_ps(rule->first.time_ps).text, cause,
                         show_quantity(rate_hz, AFE_UNIT_HERTZ).text, proviso);
    free(cause);
    free(proviso);
    return text;
}

static bool is_undecided(const replay *job, const char *rule) {
    const doubt_list *doubts = replay_undecided(job);
    for (int i = 0; i < doubts->count; i++)
        if (strcmp(doubts->rules[i].first.rule->name, rule) == 0)
            return true;
    return false;
}

/* An undecided rule is taken out of expect.violations first. It may have broken as expected, so the
 * replay must not fail for want of that violation. */
static void judge_decided_rules(replay *job) {
    scenario *s = &job->s;
    const char **expected = ARENA_NEW(&s->pool, const char *, s->expect.violation_count);
    int count = 0;
    for (int i = 0; i < s->expect.violation_count; i++)
        if (!is_undecided(job, s->expect.violations[i]))
            expected[count++] = s->expect.violations[i];
    s->expect.violations = expected;
    s->expect.violation_count = count;
    judge_rules(s, &job->found);
}

void replay_judge(replay *job) {
    if (!job->main)
        return;
    const afe_part *part = job->s.afe.part;
    const replayer_findings *played = replayer_found(job->main);
    outcome *found = &job->found;
    found->violations = played->violations;
    found->samples = job->log.samples;
    found->unknown = job->log.unknown;
    found->digest = transaction_log_digest(&job->log);
    for (int pin = 0; pin < part->pin_count; pin++)
        if (replayer_needs_level(job->main, pin) && played->history[pin].known_ps == AFE_NEVER &&
            !is_expected(&job->s, afe_rule_unknown_input.name))
            outcome_fail(found, text_of("%s is X or Z from the start, and never gets a level",
                                        part->pins[pin].name));
    judge_decided_rules(job);
    if (!job->log.samples && !job->log.hidden && !job->log.access_count && !played->doubts.count)
        outcome_fail(found, text_of("no sample was converted and no register access was decoded; "
                                    "check the connections, the polarities and the straps"));
    replay_add_notes(job);
    if (job->compared)
        replay_judge_outputs(job);
}
