/* Runs a scenario at each point of a grid. */
#ifndef SIM_COMMANDS_STUDY_SWEEP_H
#define SIM_COMMANDS_STUDY_SWEEP_H

#include <stdio.h>

#include "commands/study/axis.h"
#include "commands/study/trial.h"

/* The caller sets the subject and zeroes the rest, and frees the pool. */
typedef struct {
    arena pool;
    study_subject subject;
    sweep_axis *axes;
    int axis_count;
    int count; /* of points, with the last axis changing fastest */
    trial *points;
    int done;
    int kinds[TRIAL_KINDS]; /* how many points are of each */
    job *jobs;
    void (*progress)(int done, int count); /* optional */
} sweep;

/* Refuses a key or a value that gives a valid scenario at no point of the grid. */
bool sweep_plan(sweep *grid, const char *const *varied, int count, problem *why);
bool sweep_run(sweep *grid, job_options options, problem *why);

/* Which of the axis's values a point has. */
int sweep_index(const sweep *grid, int point, int axis);

void sweep_write_csv(FILE *stream, const sweep *grid);

#endif
