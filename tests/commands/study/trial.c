/* What a study makes of each way in which a job can end. */
#include <math.h>

#include "base/memory.h"
#include "commands/study/trial.h"
#include "support/check.h"

static arena pool;

static trial ended(job_ending ending, const char *result) {
    job done = {.ending = ending, .result = must_have(json_loads(result, 0, NULL))};
    trial run = trial_of(&pool, &done);
    job_free(&done);
    return run;
}

static void check_kind(trial run, const char *verdict, trial_kind kind, const char *limit) {
    check_case("%s", limit);
    CHECK_TEXT(trial_status(&run), verdict);
    CHECK_EQ(run.kind, kind);
    CHECK_TEXT(run.limit, limit);
}

#define RULE(name, expected) "{\"rule\": \"" name "\", \"count\": 2, \"expected\": " expected "}"
#define ERROR(codes) "\"analog_error\": {\"codes\": " codes ", \"limit\": 4}"

static void test_kinds(void) {
    trial run = ended(JOB_PASSED, "{\"failures\": [], \"violations\": [" RULE("a", "true") "]}");
    check_kind(run, "pass", TRIAL_PASSED, "pass");
    CHECK_TEXT(run.reason, "");
    CHECK(isnan(run.analog_error));

    run = ended(JOB_FAILED, "{\"failures\": [\"why\"], \"mismatches\": 1, \"violations\": [" RULE(
                                "a", "true") "," RULE("b", "false") "," RULE("c", "false") "]}");
    check_kind(run, "fail", TRIAL_RULE, "b");
    CHECK_TEXT(run.rules, "a b c");
    CHECK_TEXT(run.reason, "why");
    CHECK_EQ(run.violations, 6);

    run = ended(JOB_FAILED, "{\"mismatches\": 1, " ERROR("5") "}");
    check_kind(run, "fail", TRIAL_MISMATCH, "mismatch");
    run = ended(JOB_FAILED, "{\"mismatches\": 0, " ERROR("5") "}");
    check_kind(run, "fail", TRIAL_ANALOG_ERROR, "analog_error");
    run = ended(JOB_FAILED, "{\"mismatches\": 0, " ERROR("4") "}");
    check_kind(run, "fail", TRIAL_OTHER_FAILURE, "other");

    run = trial_of(&pool, &(job){.ending = JOB_CRASHED, .cause = "a signal"});
    check_kind(run, "error", TRIAL_NO_VERDICT, "error");
    CHECK_TEXT(run.reason, "a signal");
    run = trial_of(&pool, &(job){.ending = JOB_NOT_RUN});
    check_kind(run, "error", TRIAL_NO_VERDICT, "error");
    CHECK_TEXT(run.reason, "it was not run");
}

/* A point that lost a setting would pass for another point. */
static void test_job(void) {
    study_subject subject = {"s.yaml"};
    subject = subject_with(&pool, subject_with(&pool, subject, "a=1"), "b=2");
    CHECK_TEXT(arena_keep(&pool, job_command("afesim", subject_job(&pool, subject).words)),
               "afesim run --set=expect.golden=null --set=expect.digest=null "
               "--set=expect.image_digest=null --set=a=1 --set=b=2 -- s.yaml");
}

static void test_verdict(void) {
    check_case("a job without a verdict");
    problem why = {0};
    job done = {.words = (const char *[]){"run", NULL}, .ending = JOB_REFUSED, .cause = "a typo"};
    CHECK(!job_has_verdict(&done, &why) && why.status == STATUS_BAD_INPUT);
    CHECK_TEXT(why.text, "afesim run: a typo");
    done.ending = JOB_CRASHED;
    CHECK(!job_has_verdict(&done, &why) && why.status == STATUS_MACHINE);
    done.result = json_null();
    CHECK(job_has_verdict(&done, &why));
}

static void test_load(void) {
    problem why;
    scenario s;
    const char *settings[] = {"afe.part=vsp5000"};
    CHECK(!subject_load((study_subject){"no such file.yaml", settings, 1}, &s, &why));
    CHECK_HAS(why.text, "no such file.yaml");
    scenario_free(&s);
}

int main(void) {
    test_kinds();
    test_job();
    test_verdict();
    test_load();
    arena_free(&pool);
    return check_result();
}
