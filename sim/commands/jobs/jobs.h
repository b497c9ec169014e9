/* The job runner: runs many afesim command lines, each in a process of its own, on this machine or
 * on a Slurm cluster. `regress`, `sweep`, `margin` and `qualify` all use it.
 *
 *     const char *words[] = {"run", "--set", "timing.shift.shd=1ns", "--", "scan.yaml", NULL};
 *     job one = {.words = words, .inputs = job_inputs("scan.yaml", NULL, 0)};
 *     job_options options = {.directory = "out/jobs", .limit_s = 60};
 *     if (jobs_run(&one, 1, &options, why) && one.result)
 *         mismatches = json_integer_value(json_object_get(one.result, "mismatches"));
 *     job_free(&one);
 *
 * The runner adds --result after the command's name, so a job writes no pictures and no report
 * unless its words (its arguments) ask for them. No word passes through a shell. The runner reads
 * only the status in a result: regress/regression.h and study/trial.h interpret the rest. */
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
    JOB_BROKEN,    /* a machine fault, or the result and the exit status disagree */
    JOB_CRASHED,   /* a signal or a sanitizer ended it */
    JOB_TIMED_OUT, /* killed after job_options.limit_s */
    JOB_LOST,      /* its Slurm task ended and left no record of the job */
    JOB_ENDINGS,
} job_ending;

/* "not run", "pass", "fail", "refused", "error", "crash", "timeout", "lost" */
extern const char *const job_ending_names[JOB_ENDINGS];

typedef struct {
    /* The caller sets `words` and `inputs`, and zeroes the rest. */
    const char *const *words; /* what follows the program's name; ended by NULL */
    uint64_t inputs;          /* from job_inputs; only `resume` needs it */

    job_ending ending;
    json_t *result; /* result.json; set if and only if the job passed or failed */
    char *cause;    /* one line that says why the job ended without a result */
    char *said;     /* the end of the job's printed output; NULL if it passed */
    double seconds;
    bool resumed; /* an earlier run left this result */
} job;

typedef struct {
    const char *partition; /* for sbatch --partition; may be NULL */
    const char *time;      /* for sbatch --time; may be NULL */
    int batch;             /* jobs in each array task; 0 lets the runner choose */
} slurm_options;

typedef struct {
    const char *directory; /* gets a record of each job; may be NULL, except under Slurm */
    int parallel;          /* jobs at once; 0 for all cores, or all that Slurm grants */
    double limit_s;        /* for each job; 0 for none */
    bool resume;           /* keep verdicts whose words, inputs and program have not changed */
    bool on_slurm;
    slurm_options slurm;
    const char *program; /* the executable to run; NULL for the running one */

    /* Optional. Called as each job ends, in no fixed order. The callback may call job_free, to save
     * memory. */
    void (*ended)(void *context, job *done);
    void *context;
} job_options;

/* Runs the jobs and waits for them. Returns true once every job has ended, however badly. Returns
 * false if the runner itself could not go on: after a full disk, or SIGINT, SIGTERM or SIGHUP. No
 * child is then left, and the unfinished jobs are JOB_NOT_RUN. */
bool jobs_run(job *jobs, size_t count, const job_options *options, problem *why);

/* Makes the records' directory, and locks it until this process ends. Call it before writing
 * anything else, so that a second run with the same -o is refused before it overwrites a file. */
bool jobs_reserve(const char *directory, problem *why);

/* Whether another process holds the lock that jobs_reserve takes on the directory. */
bool jobs_are_under_way(const char *directory);

/* Frees `result`, `cause` and `said`. The job's other members stay valid. */
void job_free(job *one);

/* A digest of a scenario under these --set settings, and of every file that the scenario names. */
uint64_t job_inputs(const char *path, const char *const *settings, int setting_count);

/* The number of words before the terminating NULL. */
size_t count_words(const char *const *words);

/* The command line, quoted for a shell, as in "afesim run 'my scan.yaml'". The caller frees it. */
char *job_command(const char *program, const char *const *words);

/* Ends the process by the signal that stopped jobs_run, if one did. */
void jobs_pass_on_signal(void);

#endif
