/* A task of a Slurm array: a file that lists some jobs, for a node to run one after another.
 * slurm.c writes the file, and `afesim task` runs it on the node. The file holds no results: those
 * come back as job records (runner.h). */
#ifndef SIM_COMMANDS_JOBS_TASK_H
#define SIM_COMMANDS_JOBS_TASK_H

#include "commands/jobs/jobs.h"

bool task_write(const char *path, const job_options *options, job *const *jobs, size_t count,
                problem *why);

/* Runs the file's jobs. Returns true once each has its record, whether it passed or not. */
bool task_run(const char *path, problem *why);

#endif
