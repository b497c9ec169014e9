/* A task of a Slurm array: a file that lists some jobs, for a node to run one after another. */
#ifndef SIM_COMMANDS_JOBS_TASK_H
#define SIM_COMMANDS_JOBS_TASK_H

#include "commands/jobs/jobs.h"

bool task_write(const char *path, const job_options *options, job *const *jobs, size_t count,
                problem *why);

/* True once each job has its record, whatever that says. */
bool task_run(const char *path, problem *why);

#endif
