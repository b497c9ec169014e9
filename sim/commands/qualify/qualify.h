/* Answers "would this scenario have noticed?". It runs the scenario as it is, then once with each
 * of the faults of fault/fault.h, and sorts those into caught, missed and harmless. */
#ifndef SIM_COMMANDS_QUALIFY_QUALIFY_H
#define SIM_COMMANDS_QUALIFY_QUALIFY_H

#include "bench/faults/fault.h"
#include "commands/study/trial.h"

typedef enum { CAUGHT, MISSED, HARMLESS, FAULT_STATUSES } fault_status;

extern const char *const fault_status_names[FAULT_STATUSES];

typedef struct {
    const char *name;
    const fault *tried; /* that fault, or the retry that took its place */
    const char *command;
    fault_status status;
    const char *check; /* that caught it */
    /* The failure if it was caught, the advice if it was missed, and else why it is harmless. */
    const char *remark;
} fault_finding;

/* The caller sets the first four, and zeroes the rest. */
typedef struct {
    study_subject subject;
    job_options options;
    const char *program;                   /* as its user would type it */
    void (*progress)(int done, int count); /* optional */

    arena pool;
    scenario s;
    scan_schedule schedule;
    uint64_t inputs;
    json_t *sound; /* the result of the run without a fault */
    bool sound_passes;
    register_uses written;
    fault_finding *findings; /* none unless that run has passed */
    int count;
    int done;
    int counts[FAULT_STATUSES];
} qualification;

bool qualify_plan(qualification *q, problem *why);

/* Gives false if a run has ended without a verdict. */
bool qualify_run(qualification *q, problem *why);
void qualify_free(qualification *q);

static inline bool qualify_passes(const qualification *q) {
    return q->sound_passes && !q->counts[MISSED];
}

/* For a fault with which the scenario has passed (survivors.c): why it can do no harm in this mode,
 * or NULL; and what would make the scenario notice it. */
const char *why_harmless(const qualification *q, const fault *what);
const char *advice_for(const qualification *q, const fault *what);

/* reports.c */
json_t *qualify_result(const qualification *q);
void write_qualify_page(FILE *page, const qualification *q, const char *command);

#endif
