/* Counts broken rules, and keeps the first case of each. A zeroed tally is empty. */
#ifndef SIM_BENCH_TALLY_H
#define SIM_BENCH_TALLY_H

#include "afe/model.h"

enum { MAX_TALLIED = 160 };

typedef struct {
    afe_violation first;
    const char *source; /* the device that saw that first case */
    int64_t count;
} tallied;

/* In order of first time, then name. */
typedef struct {
    tallied rules[MAX_TALLIED];
    int count;
} tally;

/* The source's name must outlive the tally. */
void tally_add(tally *log, const char *source, const afe_violation *violation);

const tallied *tally_find(const tally *log, const char *rule);

#endif
