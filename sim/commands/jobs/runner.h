/* The state of one call of jobs_run, and the functions that the files of this folder share.
 *
 * jobs.c lists the jobs that still have to run, and passes the runner to run_locally or
 * run_on_slurm. Each finished job leaves a record, a JSON file through which --resume and Slurm's
 * nodes hand results back. Code outside this folder uses jobs.h. */
#ifndef SIM_COMMANDS_JOBS_RUNNER_H
#define SIM_COMMANDS_JOBS_RUNNER_H

#include "base/arena.h"
#include "commands/jobs/jobs.h"

typedef struct {
    arena pool;
    const job_options *options;
    const char *program;     /* the absolute path of the executable */
    uint64_t program_digest; /* of the executable's bytes; 0 if no records are kept */
    job **waiting;           /* the jobs that were not resumed */
    size_t count;            /* of waiting jobs */
} runner;

/* Each runs all waiting jobs (local.c, slurm.c). Under Slurm, a waiting job's `seconds` begin as
 * the duration of its last run, or 0 if that is not known. */
bool run_locally(runner *r, problem *why);
bool run_on_slurm(runner *r, problem *why);

/* Tells the caller that a job has ended. */
void announce(const runner *r, job *done);

/* False, with the problem set, once a signal has asked us to stop. */
bool may_go_on(problem *why);

/* A job's record is one file, named by a digest of the job's words (record.c). */
bool record_write(const runner *r, const job *done, problem *why);
bool record_remove(const runner *r, const job *one, problem *why);

/* How long the job took according to its record, however old that is; 0 without a record. */
double record_seconds(const runner *r, const job *one);

/* Fills in the job from its record. Returns false unless the record is complete, and was written
 * for the same words, inputs and program. */
bool record_read(const runner *r, job *one);

/* Folds a file's bytes into a digest. False if it cannot be read (inputs.c). */
bool digest_file(const char *path, uint64_t *digest);

#endif
