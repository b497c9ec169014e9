/* The options of the commands that run jobs. */
#ifndef SIM_CLI_JOB_OPTIONS_H
#define SIM_CLI_JOB_OPTIONS_H

#include "cli/command.h"
#include "commands/jobs/jobs.h"

/* Sets what -j, --timeout, --resume and the Slurm options say, and zeroes the rest. */
bool read_job_options(const arguments *given, job_options *options, problem *why);

/* Leaves `count` as it is if the option is not given. */
bool read_count(const arguments *given, option_id id, int most, int *count, problem *why);

#endif
