/* Reads the options shared by the commands that run jobs: `regress`, `sweep`, `margin` and
 * `qualify`. The command itself then sets the records' directory and any callback, before the
 * options go to jobs_run (commands/jobs/jobs.h). */
#ifndef SIM_CLI_JOB_OPTIONS_H
#define SIM_CLI_JOB_OPTIONS_H

#include "cli/command.h"
#include "commands/jobs/jobs.h"

/* Sets what -j, --timeout, --resume and the Slurm options say, and zeroes the rest. */
bool read_job_options(const arguments *given, job_options *options, problem *why);

/* Reads an option that is a whole number from 1 to `most`. Leaves `count` alone if it is not
 * given. */
bool read_count(const arguments *given, option_id id, int most, int *count, problem *why);

#endif
