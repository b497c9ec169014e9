/* One axis of a sweep, parsed from a --vary option: a scenario key, and the values that it takes.
 * sweep_plan calls axis_parse for each option, and the axis lives in the pool. Whether a scenario
 * allows the key and the values is checked in sweep.c. */
#ifndef SIM_COMMANDS_STUDY_AXIS_H
#define SIM_COMMANDS_STUDY_AXIS_H

#include "base/arena.h"
#include "base/problem.h"

enum { MAX_POINTS = 100000 };

typedef struct {
    const char *key;
    const char **values; /* as --set takes them */
    int count;
    const double *numbers; /* in `unit`; NULL unless all values are numbers of one kind */
    const char *unit;      /* as typed, such as "ns" */
} sweep_axis;

/* Parses KEY=FROM:TO:STEP or KEY=A,B,C. */
bool axis_parse(arena *pool, const char *text, sweep_axis *axis, problem *why);

#endif
