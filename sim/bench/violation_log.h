/* Counts broken rules, and keeps the first case of each and the least slack of all that were
 * measured. A zeroed violation log is empty. */
#ifndef SIM_BENCH_VIOLATION_LOG_H
#define SIM_BENCH_VIOLATION_LOG_H

#include "afe/model.h"

enum { MAX_LOGGED_RULES = 160 };

typedef struct {
    afe_violation first;
    const char *source; /* the device that saw that first case */
    int64_t count;
} logged_violation;

typedef struct {
    afe_slack least;
    const char *source;
} logged_slack;

/* What a user's design has done that breaks no rule, but leaves something unchecked. */
typedef struct {
    afe_ps shortest_exposure_ps; /* of the scanned lines; 0 if none is known */
    afe_ps longest_exposure_ps;
    const char *stopped_window; /* the pin of one that may have stopped for good, or NULL */
    int lines_without;
    afe_ps first_line_ps;
} design_habits;

typedef struct {
    logged_violation rules[MAX_LOGGED_RULES]; /* in order of first time, then name */
    int count;
    logged_slack slacks[MAX_LOGGED_RULES];
    int slack_count;
    char design_said[400]; /* what a user's design printed as it stopped itself */
    design_habits habits;
    const char *window_off_black; /* the pin of a black window that has missed the black elements */
    uint32_t elements_left;       /* the most that a scanned row has left in the sensor */
} violation_log;

/* The source's name must outlive the violation log. */
void violation_log_add(violation_log *log, const char *source, const afe_violation *violation);
void violation_log_slack(violation_log *log, const char *source, const afe_slack *found);

const logged_violation *violation_log_find(const violation_log *log, const char *rule);

/* All that is known of one case, as in " at 2 us, on rs: 3 ns is 1 ns under the minimum of 4 ns".
 * A rule that judges the whole scan has no time. The caller frees it. */
char *violation_details(const afe_violation *first);

/* How a scenario says that it means to break a rule. It takes the rule's name. */
#define DECLARE_ADVICE "if that is intended, list %s under expect.violations"

#endif
