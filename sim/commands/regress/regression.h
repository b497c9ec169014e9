/* A regression: one test case for each scenario and seed, with the failures grouped by cause.
 *
 * cli/regress.c zeroes a regression, fills in `setup` and `scenarios`, and calls regression_plan.
 * It runs `jobs`, and passes each to regression_take as it ends. It then calls regression_group,
 * regression_accept, regression_trace, regression_write and regression_free, in that order.
 *
 * Finding the scenarios is left to suite.h, and running processes to jobs/jobs.h. */
#ifndef SIM_COMMANDS_REGRESS_REGRESSION_H
#define SIM_COMMANDS_REGRESS_REGRESSION_H

#include "commands/jobs/jobs.h"
#include "commands/regress/digests.h"
#include "commands/regress/suite.h"

typedef struct {
    /* Afesim's path as the user typed it, for commands that reproduce a case. */
    const char *program;
    const char *directory; /* from -o */
    const char *junit_path;
    const char *engine; /* may be NULL */
    const char *const *settings;
    int setting_count;
    int seeds;           /* how many to run for each scenario */
    bool has_first_seed; /* otherwise each scenario counts up from its own seed */
    uint64_t first_seed;
    bool accept;          /* replace the stored streams and digests that differ */
    digest_list *digests; /* may be NULL */
} regression_setup;

/* One scenario with one seed. It keeps what the reports need, so that the job's full result can be
 * freed. */
typedef struct {
    const suite_entry *scenario;
    uint64_t seed;
    const job *run;
    json_t *facts;       /* selected members of the job's result; NULL without a result */
    const char *cause;   /* from cause_of; NULL if the job passed or has not run */
    const char *message; /* this case's own failures, one on each line */
    const char *said;    /* the job's printed output; NULL if it has a result or was refused */
    bool skips_record;   /* the stored stream or digest is for another seed, so is not checked */
} test_case;

/* The cases that have the same cause. `trace` and `report` belong to the first case. They are paths
 * within setup.directory, or NULL if the file was not written. */
typedef struct {
    const test_case *first;
    size_t count;
    const char *trace; /* the waveform around the failure */
    const char *report;
} failure_group;

typedef struct {
    arena pool;
    regression_setup setup;
    suite scenarios;
    test_case *cases; /* `seeds` in a row for each scenario */
    job *jobs;        /* one for each case, in the same order */
    size_t count;
    size_t endings[JOB_ENDINGS]; /* the number of jobs with each ending */
    size_t resumed;              /* cases whose result came from an earlier run */
    size_t matched;              /* cases that matched a stored stream or digest */
    size_t accepted;             /* cases whose new stream or digest was accepted */
    failure_group *groups;       /* the largest first */
    size_t group_count;
} regression;

/* Makes the cases and their jobs from `setup` and `scenarios` (cases.c). */
bool regression_plan(regression *r, problem *why);

/* Copies what the reports need from an ended job into its case, calls job_free, and returns the
 * case. */
const test_case *regression_take(regression *r, job *done);

/* Puts the accepted digests into setup.digests and writes that file. Does nothing without any. */
bool regression_accept(const regression *r, problem *why);

/* What the regression as a whole does not vouch for, as a new list of sentences (reports.c). */
json_t *regression_unchecked(const regression *r);

/* The number of jobs that have ended in any way but a pass. */
size_t regression_failures(const regression *r);

/* "pass", "fail" or "incomplete" */
const char *regression_status(const regression *r);

/* The command that reproduces a case, for the caller to free. */
char *case_command(const regression *r, const test_case *c);

void regression_free(regression *r);

/* Why a job has not passed, without the details of the one run, so that like failures get the same
 * text. The caller frees it (groups.c). */
char *cause_of(const job *done);

/* Fills in `groups`. Call it once, after the jobs have run. */
void regression_group(regression *r);

bool is_in_group(const failure_group *group, const test_case *c);

/* Runs each group's first case again, with its report and a trace around the failure. */
bool regression_trace(regression *r, job_options options, problem *why);

/* Writes result.json, report.html and the JUnit file. It may be called before the jobs have run,
 * and then reports the regression as incomplete (reports.c). */
bool regression_write(const regression *r, problem *why);

/* regression_write uses these for the JUnit file (junit.c) and report.html (page.c). */
void write_junit(FILE *stream, const regression *r);
void write_regression_page(FILE *page, const regression *r);

#endif
