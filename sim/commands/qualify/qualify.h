/* `afesim qualify`, which tests whether a scenario would notice a bug in the controller. It runs
 * the scenario as it is, then once with each fault of bench/faults/fault.h, and sorts the faults
 * into caught, missed and harmless.
 *
 * cli/qualify.c calls qualify_plan and qualify_run, writes the reports, and calls qualify_free. No
 * fault is planted in this process: each run is a job, `afesim run --fault NAME`. */
#ifndef SIM_COMMANDS_QUALIFY_QUALIFY_H
#define SIM_COMMANDS_QUALIFY_QUALIFY_H

#include "bench/faults/fault.h"
#include "commands/study/trial.h"

typedef enum { CAUGHT, MISSED, HARMLESS, FAULT_STATUSES } fault_status;

extern const char *const fault_status_names[FAULT_STATUSES];

typedef struct {
    const char *name;
    const fault *tried;  /* the named fault, or the retry that took its place */
    const char *command; /* reproduces the run */
    fault_status status;
    const char *check; /* the rule or check that caught the fault; NULL unless it was caught */
    /* The failure if the fault was caught, advice if it was missed, or why it is harmless. */
    const char *remark;
} fault_finding;

/* The caller sets the first four members, and zeroes the rest. */
typedef struct {
    study_subject subject;
    job_options options;
    const char *program;                   /* afesim's path as the user typed it */
    void (*progress)(int done, int count); /* optional */

    arena pool;
    scenario s;
    scan_schedule schedule;
    uint64_t inputs; /* from job_inputs */
    json_t *sound;   /* the result of the run without a fault */
    bool sound_passes;
    register_uses written;   /* the registers that the run without a fault wrote */
    fault_finding *findings; /* one for each fault; none unless `sound_passes` */
    int count;
    int done; /* faults run so far, for `progress` */
    int counts[FAULT_STATUSES];
} qualification;

/* Loads the scenario and makes its schedule. Call qualify_free even if this fails. */
bool qualify_plan(qualification *q, problem *why);

/* Runs the jobs and fills in the findings. Returns false if any run ends without a verdict. */
bool qualify_run(qualification *q, problem *why);

void qualify_free(qualification *q);

static inline bool qualify_passes(const qualification *q) {
    return q->sound_passes && !q->counts[MISSED];
}

/* For a fault that the scenario did not notice: why the fault can do no harm in this mode, or NULL
 * if it can (survivors.c). */
const char *why_harmless(const qualification *q, const fault *what);

/* For a missed fault: how to change the scenario so that it notices. */
const char *advice_for(const qualification *q, const fault *what);

/* The content of result.json, as a new reference (reports.c). */
json_t *qualify_result(const qualification *q);

/* Writes report.html. `command` reproduces the qualification. */
void write_qualify_page(FILE *page, const qualification *q, const char *command);

#endif
