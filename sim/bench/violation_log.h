/* The record of the rules that a run has broken. For each rule it keeps a count and the first
 * violation, and for each measured rule the least slack. It also carries a few observations that
 * break no rule, but become notes in the result.
 *
 * A zeroed log is empty, and needs no freeing. The owner of a run passes one log to the chips, the
 * controller and the checks, which all add to it. Whether a violation was expected, and so whether
 * the run passes, is decided in check/verdict.c. */
#ifndef SIM_BENCH_VIOLATION_LOG_H
#define SIM_BENCH_VIOLATION_LOG_H

#include "afe/model.h"

enum { MAX_LOGGED_RULES = 160 };

typedef struct {
    afe_violation first;
    const char *source; /* the name of the device that saw the first violation */
    int64_t count;
} logged_violation;

/* A rule's least slack, and the name of the device that measured it. */
typedef struct {
    afe_slack least;
    const char *source;
} logged_slack;

/* What a user's design has done that breaks no rule, but leaves something unchecked. */
typedef struct {
    afe_ps shortest_exposure_ps; /* of the scanned lines; 0 if none is known */
    afe_ps longest_exposure_ps;
    const char *stopped_window; /* the pin of a window that may have stopped for good, or NULL */
    int lines_without;          /* lines that have begun since that window last came */
    afe_ps first_line_ps;       /* when the design's first line came */
} design_habits;

typedef struct {
    logged_violation rules[MAX_LOGGED_RULES]; /* in order of first time, then name */
    int count;
    logged_slack slacks[MAX_LOGGED_RULES];
    int slack_count;
    char design_said[400]; /* what a user's design printed as it stopped itself */
    design_habits habits;
    const char *window_off_black; /* the pin of a black window that missed the black elements */
    uint32_t elements_left;       /* the most elements of a scanned row left unread in the sensor */
} violation_log;

/* Counts a violation, and keeps it if it is the rule's earliest. `source` is not copied, and must
 * outlive the log. */
void violation_log_add(violation_log *log, const char *source, const afe_violation *violation);

/* Keeps the slack if it is the rule's least so far. `source` must outlive the log. */
void violation_log_slack(violation_log *log, const char *source, const afe_slack *found);

/* The entry for the rule with this name, or NULL if the rule has not been broken. */
const logged_violation *violation_log_find(const violation_log *log, const char *rule);

/* Describes a violation, as in " at 2 us, on rs: 3 ns is 1 ns under the minimum of 4 ns". The time
 * is left out for a rule that judges the whole scan. The caller frees the text. */
char *violation_details(const afe_violation *first);

/* A printf format that tells the user how to declare a violation as intended. %s is the rule's
 * name. */
#define DECLARE_ADVICE "if that is intended, list %s under expect.violations"

#endif
