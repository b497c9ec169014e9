/* One run of a study: the job that makes it, and what the study keeps of its result. */
#ifndef SIM_COMMANDS_STUDY_TRIAL_H
#define SIM_COMMANDS_STUDY_TRIAL_H

#include "base/arena.h"
#include "commands/jobs/jobs.h"
#include "scenario/scenario.h"

/* A scenario and the settings on top of it. Later ones win. */
typedef struct {
    const char *path;
    const char *const *settings;
    int setting_count;
} study_subject;

study_subject subject_with(arena *pool, study_subject subject, const char *setting);
bool subject_load(study_subject subject, scenario *s, problem *why);
job subject_job(arena *pool, study_subject subject);

/* A run that fails in several ways counts as the first of them. */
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
    const char *rules;  /* all that broke, with spaces between */
    const char *reason; /* a sentence; empty for a pass */
    double mismatches;
    double violations;
    double analog_error;
    double max_error;
    double black_lines;
} trial;

/* Otherwise it sets the problem: such a run says nothing about a margin or a fault. */
bool job_has_verdict(const job *done, problem *why);

trial trial_of(arena *pool, const job *done);
trial trial_without_verdict(arena *pool, const char *cause);

/* "pass", "fail" or "error" */
const char *trial_status(const trial *run);

#endif
