/* The rules that a sampled capture can neither confirm nor refute. A zeroed list is empty. */
#ifndef SIM_COMMANDS_REPLAY_DOUBTS_H
#define SIM_COMMANDS_REPLAY_DOUBTS_H

#include "bench/violation_log.h"
#include "core/witness.h"

typedef struct {
    afe_violation first; /* the time of the first undecided case, and the figures of the worst */
    int64_t count;       /* 0 if the rule has only come near to being undecided */
    double doubt; /* 0 where it is the order of two edges, or a whole pulse, that is in doubt */
    /* The measurements with the least slack, and those one sample above them. A signal that is not
     * locked to the analyser's clock shares itself between the two, so their mean is its true
     * value.
     */
    double least_slack;
    int64_t at_least, above_least;
} doubted_rule;

typedef struct {
    doubted_rule rules[MAX_LOGGED_RULES];
    int count;
} doubt_list;

void doubts_add(doubt_list *list, const afe_doubt *doubt);

/* Holds a replay against one with the edges of each sample in another order. A rule that only one
 * of the two breaks becomes undecided. */
void doubts_weigh_order(doubt_list *list, violation_log *broken, const violation_log *reordered);

/* Makes the broken rules of this role undecided, as a pulse may have fallen between two samples. */
void doubts_excuse(doubt_list *list, violation_log *broken, afe_rule_role role);

/* Drops the rules that are broken after all, and those that held. */
void doubts_close(doubt_list *list, const violation_log *broken);

/* The sample rate that decides the rule, if its true value is `margin` or more from the limit. */
double deciding_rate_hz(const doubted_rule *rule, double rate_hz, double *margin);

#endif
