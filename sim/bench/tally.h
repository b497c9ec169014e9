/* Counts broken rules, and keeps the first case of each and the least slack of all that were
 * measured. A zeroed tally is empty. */
#ifndef SIM_BENCH_TALLY_H
#define SIM_BENCH_TALLY_H

#include "afe/model.h"

enum { MAX_TALLIED = 160 };

typedef struct {
    afe_violation first;
    const char *source; /* the device that saw that first case */
    int64_t count;
} tallied;

typedef struct {
    afe_slack least;
    const char *source;
} tallied_slack;

typedef struct {
    tallied rules[MAX_TALLIED]; /* in order of first time, then name */
    int count;
    tallied_slack slacks[MAX_TALLIED];
    int slack_count;
} tally;

/* The source's name must outlive the tally. */
void tally_add(tally *log, const char *source, const afe_violation *violation);
void tally_slack(tally *log, const char *source, const afe_slack *found);

const tallied *tally_find(const tally *log, const char *rule);

/* ": 3 ns is 1 ns under the minimum of 4 ns", or nothing; for the caller to free. */
char *violation_figures(const afe_violation *first);

#endif
