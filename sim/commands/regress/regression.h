/* A regression: a case for each scenario and seed, and its failures grouped by cause. */
#ifndef SIM_COMMANDS_REGRESS_REGRESSION_H
#define SIM_COMMANDS_REGRESS_REGRESSION_H

#include "commands/jobs/jobs.h"
#include "commands/regress/digests.h"
#include "commands/regress/suite.h"

typedef struct {
    const char *program; /* as its user would type it */
    const char *directory;
    const char *junit_path;
    const char *engine; /* may be NULL */
    const char *const *settings;
    int setting_count;
    int seeds;
    bool has_first_seed;
    uint64_t first_seed;
    bool accept;
    digest_list *digests; /* may be NULL */
} regression_setup;

/* What the reports need of a job, which lets go of the rest. */
typedef struct {
    const suite_entry *scenario;
    uint64_t seed;
    const job *run;
    json_t *facts;       /* some members of its result; NULL without one */
    const char *cause;   /* the same for all of a group; NULL unless it has ended badly */
    const char *message; /* its own, a line for each failure */
    const char *said;    /* NULL if it has a result */
    bool skips_record;   /* its scenario has one, for another seed */
} test_case;

typedef struct {
    const test_case *first;
    size_t count;
    const char *trace; /* these are within the directory, and NULL if they were not written */
    const char *report;
} failure_group;

typedef struct {
    arena pool;
    regression_setup setup;
    suite scenarios;
    test_case *cases; /* `seeds` in a row for each scenario */
    job *jobs;
    size_t count;
    size_t endings[JOB_ENDINGS];
    size_t resumed;
    size_t matched; /* with a stored stream or digest */
    size_t accepted;
    failure_group *groups; /* the largest first */
    size_t group_count;
} regression;

/* Makes the cases and their jobs from `setup` and `scenarios` (cases.c). */
bool regression_plan(regression *r, problem *why);

/* Takes what counts out of a job that has ended, and frees it. */
const test_case *regression_take(regression *r, job *done);

/* Puts new digests into the list, and writes it. */
bool regression_accept(const regression *r, problem *why);

/* What the regression as a whole does not vouch for, as a new list of sentences (reports.c). */
json_t *regression_unchecked(const regression *r);

size_t regression_failures(const regression *r);

/* "pass", "fail" or "incomplete" */
const char *regression_status(const regression *r);

/* The command that reproduces a case, for the caller to free. */
char *case_command(const regression *r, const test_case *c);

void regression_free(regression *r);

/* Why a job has not passed, without what is special to it. The caller frees it (groups.c). */
char *cause_of(const job *done);
void regression_group(regression *r);
bool is_in_group(const failure_group *group, const test_case *c);

/* Runs each group's first case again, with its report and a trace around the failure. */
bool regression_trace(regression *r, job_options options, problem *why);

/* result.json, report.html and the JUnit file, as things stand (reports.c). */
bool regression_write(const regression *r, problem *why);
void write_junit(FILE *stream, const regression *r);
void write_regression_page(FILE *page, const regression *r);

#endif
