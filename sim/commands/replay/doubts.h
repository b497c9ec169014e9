/* The rules that a sampled capture can neither confirm nor refute, because a logic analyser knows
 * each edge only to within one sample.
 *
 * A zeroed list is empty. replayer.c adds the doubts that the model reports (core/witness.h). After
 * the pass, replay.c calls doubts_weigh_order and doubts_excuse, and doubts_close last. The wording
 * for the user is in findings.c. */
#ifndef SIM_COMMANDS_REPLAY_DOUBTS_H
#define SIM_COMMANDS_REPLAY_DOUBTS_H

#include "bench/violation_log.h"
#include "core/witness.h"

typedef struct {
    afe_violation first; /* the time of the first undecided case, and the figures of the worst */
    int64_t count;       /* 0 if the rule has only come near to being undecided */
    /* The uncertainty of a measurement, in the rule's unit. It is 0 if the doubt is about the order
     * of two edges, or about a whole pulse. */
    double doubt;
    /* The least slack measured, how many measurements had it, and how many had one sample more. A
     * signal that is not locked to the analyser's clock is measured as either, so the mean of these
     * measurements estimates its true value. */
    double least_slack;
    int64_t at_least, above_least;
} doubted_rule;

typedef struct {
    doubted_rule rules[MAX_LOGGED_RULES];
    int count;
} doubt_list;

void doubts_add(doubt_list *list, const afe_doubt *doubt);

/* Compares the violations of the main pass with those of a pass that took the edges of each sample
 * in another order. A rule that only one pass breaks becomes undecided and leaves `broken`, except
 * that a limit on a time which the main pass breaks stays broken. */
void doubts_weigh_order(doubt_list *list, violation_log *broken, const violation_log *reordered);

/* Moves the rules of this role from `broken` to the list, for use when a pulse may have fallen
 * between two samples. */
void doubts_excuse(doubt_list *list, violation_log *broken, afe_rule_role role);

/* Drops from the list the rules that are also definitely broken, and those that always held. */
void doubts_close(doubt_list *list, const violation_log *broken);

/* The sample rate that would decide the rule, given the capture's `rate_hz`. Sets `margin` to how
 * far the true value must be from the limit for that rate to suffice, or to 0 if `doubt` is 0. */
double deciding_rate_hz(const doubted_rule *rule, double rate_hz, double *margin);

#endif
