/* What the runner's files share. */
#ifndef SIM_COMMANDS_JOBS_RUNNER_H
#define SIM_COMMANDS_JOBS_RUNNER_H

#include "base/arena.h"
#include "commands/jobs/jobs.h"

typedef struct {
    arena pool;
    const job_options *options;
    const char *program;
    uint64_t program_digest;
    job **waiting;
    size_t count;
} runner;

/* A waiting job's `seconds` are those of its last run, or 0. */
bool run_locally(runner *r, problem *why);
bool run_on_slurm(runner *r, problem *why);

/* Tells the caller that a job has ended. */
void announce(const runner *r, job *done);

/* False, with the problem set, once a signal has asked us to stop. */
bool may_go_on(problem *why);

/* One file for each job, named after its words (record.c). */
bool record_write(const runner *r, const job *done, problem *why);
bool record_remove(const runner *r, const job *one, problem *why);

/* From the record of these words, however old; 0 without one. */
double record_seconds(const runner *r, const job *one);

/* False if there is no whole record of these words, inputs and program. */
bool record_read(const runner *r, job *one);

/* Folds a file's bytes into a digest. False if it cannot be read (inputs.c). */
bool digest_file(const char *path, uint64_t *digest);

#endif
