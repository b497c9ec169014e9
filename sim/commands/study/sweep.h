/* `afesim sweep`, which runs a scenario at each point of a grid of settings. A failing point is one
 * of the results, and does not fail the sweep.
 *
 * cli/study.c calls sweep_plan and sweep_run, and then writes the results. The syntax of an axis is
 * in axis.h, and the report is in study_pages.h. */
#ifndef SIM_COMMANDS_STUDY_SWEEP_H
#define SIM_COMMANDS_STUDY_SWEEP_H

#include <stdio.h>

#include "commands/study/axis.h"
#include "commands/study/trial.h"

/* The caller sets `subject` and perhaps `progress`, zeroes the rest, and frees `pool` at the
 * end. */
typedef struct {
    arena pool;
    study_subject subject;
    sweep_axis *axes;
    int axis_count;
    int count; /* of points, with the last axis changing fastest */
    trial *points;
    int done;               /* points that have ended */
    int kinds[TRIAL_KINDS]; /* the number of points of each trial_kind */
    job *jobs;
    void (*progress)(int done, int count); /* optional */
} sweep;

/* Builds the grid from the texts of the --vary options. Refuses a key or a value that gives a valid
 * scenario at no point of the grid. */
bool sweep_plan(sweep *grid, const char *const *varied, int count, problem *why);

/* Runs a job for each point, and fills in `points`. Returns false only if jobs_run does. */
bool sweep_run(sweep *grid, job_options options, problem *why);

/* The index into the axis's `values` at this point. */
int sweep_index(const sweep *grid, int point, int axis);

/* Writes sweep.csv, with a row for each point. */
void sweep_write_csv(FILE *stream, const sweep *grid);

#endif
