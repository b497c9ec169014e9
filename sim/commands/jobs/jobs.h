/* Runs many afesim command lines, each in a process of its own, here or on a Slurm cluster.
 *
 *     const char *words[] = {"run", "--set", "timing.shift.shd=1ns", "--", "scan.yaml", NULL};
 *     job one = {.words = words, .inputs = job_inputs("scan.yaml", NULL, 0)};
 *     job_options options = {.directory = "out/jobs", .limit_s = 60};
 *     if (jobs_run(&one, 1, &options, why) && one.result)
 *         mismatches = json_integer_value(json_object_get(one.result, "mismatches"));
 *     job_free(&one);
 *
 * The runner adds --result after the command's name, so a job writes no pictures and no report
 * unless its words ask for them. No word passes through a shell. */
#ifndef SIM_COMMANDS_JOBS_JOBS_H
#define SIM_COMMANDS_JOBS_JOBS_H

#include <jansson.h>
#include <stdint.h>

#include "base/problem.h"

typedef enum {
    JOB_NOT_RUN,
    JOB_PASSED,
    JOB_FAILED,    /* verification failed */
    JOB_REFUSED,   /* bad input */
    JOB_BROKEN,    /* the machine failed it, or its result and its exit status disagree */
    JOB_CRASHED,   /* a signal or a sanitizer ended it */
    JOB_TIMED_OUT, /* by `limit_s` */
    JOB_LOST,      /* Slurm ended it, and it left nothing */
    JOB_ENDINGS,
} job_ending;

/* "not run", "pass", "fail", "refused", "error", "crash", "timeout", "lost" */
extern const char *const job_ending_names[JOB_ENDINGS];

typedef struct {
    /* The caller sets these, and zeroes the rest. */
    const char *const *words; /* what follows the program's name; ended by NULL */
    uint64_t inputs;          /* from job_inputs; only `resume` needs it */

    job_ending ending;
    json_t *result; /* result.json, if and only if it passed or failed */
    char *cause;    /* one line, if it has ended without a result */
    char *said;     /* the end of what it printed, unless it passed */
    double seconds;
    bool resumed; /* an earlier run left this result */
} job;

typedef struct {
    const char *partition; /* these two may be NULL */
    const char *time;
    int batch; /* jobs in an array task; 0 to choose */
} slurm_options;

typedef struct {
    const char *directory; /* gets a record of each job; NULL for none, unless under Slurm */
    int parallel;          /* 0 for all cores, or for all that Slurm grants */
    double limit_s;        /* for each job; 0 for none */
    bool resume;           /* keep verdicts whose words, inputs and program have not changed */
    bool on_slurm;
    slurm_options slurm;
    const char *program; /* NULL for this one */

    /* Optional. Called as each job ends, in no fixed order. It may call job_free, to save memory.
     */
    void (*ended)(void *context, job *done);
    void *context;
} job_options;

/* True once every job has ended, however badly. False if the runner itself could not go on: after a
 * full disk, or SIGINT, SIGTERM or SIGHUP. No child is then left, and the rest are JOB_NOT_RUN. */
bool jobs_run(job *jobs, size_t count, const job_options *options, problem *why);

/* Makes the records' directory, and keeps it for this process until that ends. Call it before
 * writing anything else, so that a second run with the same -o is refused in time. */
bool jobs_reserve(const char *directory, problem *why);

/* Whether another process has reserved it. */
bool jobs_are_under_way(const char *directory);

/* Frees the result and the texts, and keeps the rest. */
void job_free(job *one);

/* A digest of a scenario under these settings, and of every file that it names. */
uint64_t job_inputs(const char *path, const char *const *settings, int setting_count);

size_t count_words(const char *const *words);

/* "afesim run 'my scan.yaml'", for a person to paste into a shell. The caller frees it. */
char *job_command(const char *program, const char *const *words);

/* Ends the process by the signal that stopped jobs_run, if one did. */
void jobs_pass_on_signal(void);

#endif
