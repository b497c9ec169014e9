/* One run of a scenario within a sweep, a margin study or a qualification. A study_subject says
 * what to run, and a trial is the summary of the result that the study keeps.
 *
 * Add settings with subject_with, make a job with subject_job, and pass the ended job to trial_of.
 * What these return lives in the given pool. Running the job is left to jobs/jobs.h. */
#ifndef SIM_COMMANDS_STUDY_TRIAL_H
#define SIM_COMMANDS_STUDY_TRIAL_H

#include "base/arena.h"
#include "commands/jobs/jobs.h"
#include "scenario/scenario.h"

/* A scenario and the --set settings on top of it. Later settings override earlier ones. */
typedef struct {
    const char *path;
    const char *const *settings;
    int setting_count;
} study_subject;

/* A copy of the subject with one more KEY=VALUE setting, whose text is not copied. */
study_subject subject_with(arena *pool, study_subject subject, const char *setting);

/* Loads the scenario with its settings. Free the scenario even if this fails. */
bool subject_load(study_subject subject, scenario *s, problem *why);

/* An `afesim run` job for the subject, with the checks of stored streams and digests turned off. */
job subject_job(arena *pool, study_subject subject);

/* A run that fails in several ways has the first kind in this list that applies. */
typedef enum {
    TRIAL_PASSED,
    TRIAL_RULE,
    TRIAL_MISMATCH,
    TRIAL_ANALOG_ERROR,
    TRIAL_OTHER_FAILURE,
    TRIAL_NO_VERDICT,
    TRIAL_KINDS,
} trial_kind;

/* "pass", "rule", "mismatch", "analog_error", "other", "error" */
extern const char *const trial_kind_names[TRIAL_KINDS];

/* A figure that the run does not have is NAN. */
typedef struct {
    trial_kind kind;
    const char *limit;  /* the first rule that broke against expectation, or the kind's name */
    const char *rules;  /* all rules that broke, expected or not, with spaces between */
    const char *reason; /* a sentence; empty for a pass */
    double mismatches;
    double violations;   /* summed over all rules */
    double analog_error; /* in codes */
    double max_error;    /* the scenario's limit for `analog_error` */
    double black_lines;  /* lines from a cold start until black is within one code */
} trial;

/* Whether the job passed or failed. If it did neither, this sets the problem, because such a run
 * says nothing about a margin or a fault. */
bool job_has_verdict(const job *done, problem *why);

/* Summarises an ended job. The trial stays valid after job_free. */
trial trial_of(arena *pool, const job *done);

trial trial_without_verdict(arena *pool, const char *cause);

/* "pass", "fail" or "error" */
const char *trial_status(const trial *run);

#endif
