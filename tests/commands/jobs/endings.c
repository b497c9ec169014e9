/* Only a job that has truly passed counts as passed, whether it has just ended or is resumed from
 * its record. This program stands in for afesim. */
#include <glob.h>

#include "commands/jobs/process.h"
#include "commands/jobs/runner.h"
#include "support/scratch.h"

enum { CHATTER_BYTES = 9000, KEPT_BYTES = 8000 };

/* Its words are: act --result=FILE STATUS VERDICT [chatter] */
static int act(char **words) {
    while (strcmp(words[3], "hang") == 0)
        pause();
    FILE *result = must_have(fopen(strchr(words[2], '=') + 1, "w"));
    if (*words[4])
        fprintf(result, "{\"status\": \"%s\"}", words[4]);
    fclose(result);
    printf("%*slast", words[5] ? CHATTER_BYTES : 0, "");
    return (int)strtol(words[3], NULL, 10);
}

static int announced;

static void count_ending(void *context, job *done) {
    (void)context;
    (void)done;
    announced++;
}

static void run(job *one, const char *const *words) {
    job_free(one);
    *one = (job){.words = words};
    announced = 0;
    job_options options = {.directory = ".", .resume = true, .ended = count_ending};
    CHECK(jobs_run(one, 1, &options, &why));
    CHECK_EQ(announced, 1);
}

static void test_endings(void) {
    static const struct {
        const char *words[4];
        job_ending ending;
    } cases[] = {
        {{"act", "0", "pass"}, JOB_PASSED},  {{"act", "1", "fail"}, JOB_FAILED},
        {{"act", "2", "fail"}, JOB_REFUSED}, {{"act", "4", "fail"}, JOB_BROKEN},
        {{"act", "3", ""}, JOB_BROKEN},      {{"act", "127", ""}, JOB_BROKEN},
        {{"act", "1", ""}, JOB_CRASHED},
    };
    job one = {NULL};
    for (int i = 0; i < COUNT(cases); i++) {
        bool has_verdict = cases[i].ending <= JOB_FAILED;
        double seconds = 0;
        for (int again = 0; again < 2; again++) {
            check_case("status %s, run %d", cases[i].words[1], again);
            double start_s = seconds_now();
            run(&one, cases[i].words);
            CHECK_EQ(one.ending, cases[i].ending);
            CHECK_EQ(one.resumed, again && has_verdict);
            CHECK_EQ(one.result != NULL, has_verdict);
            CHECK_EQ(one.cause != NULL, !has_verdict);
            CHECK_TEXT(one.said ? one.said : "", cases[i].ending == JOB_PASSED ? "" : "last");
            CHECK(one.seconds > 0 && (one.resumed || one.seconds <= seconds_now() - start_s));
            if (one.resumed)
                CHECK_NEAR(one.seconds, seconds, 1e-6);
            seconds = one.seconds;
        }
    }
    run(&one, (const char *[]){"act", "1", "fail", "chatter", NULL});
    if (CHECK_EQ(strlen(one.said), KEPT_BYTES))
        CHECK_HAS(one.said, "last");
    job_free(&one);
}

static void set_in_record(const char *key, json_t *value) {
    glob_t found;
    if (!CHECK(glob("*.json", 0, NULL, &found) == 0))
        return;
    json_t *record = json_load_file(found.gl_pathv[0], 0, NULL);
    json_object_set_new(record, key, value);
    CHECK(json_dump_file(record, found.gl_pathv[0], 0) == 0);
    json_decref(record);
    globfree(&found);
}

/* A record that contradicts itself is not believed. */
static void test_damaged_record(void) {
    static const char *const failing[] = {"act", "1", "fail", NULL};
    static const char *const claims[] = {"pass", "crash", "nonsense"};
    empty_scratch();
    job one = {NULL};
    run(&one, failing);
    for (int i = 0; i <= COUNT(claims); i++) {
        check_case("damage %d", i);
        if (i < COUNT(claims))
            set_in_record("ending", json_string(claims[i]));
        else
            set_in_record("result", json_pack("{s:s}", "status", "pass"));
        run(&one, failing);
        CHECK(!one.resumed);
        CHECK_EQ(one.ending, JOB_FAILED);
    }
    job_free(&one);
}

/* Slurm's tasks hand their endings back through the records, those without a verdict too. */
static void test_record(void) {
    job_options options = {.directory = "."};
    runner r = {.options = &options};
    const char *words[] = {"act", NULL};
    empty_scratch();
    CHECK(!record_read(&r, &(job){.words = words}));
    for (job_ending ending = JOB_REFUSED; ending < JOB_ENDINGS; ending++) {
        check_case("a record of %s", job_ending_names[ending]);
        job one = {.words = words};
        CHECK(record_write(&r, &(job){words, .ending = ending, .cause = "why"}, &why));
        CHECK(record_read(&r, &one) && !one.result);
        CHECK_EQ(one.ending, ending);
        CHECK_TEXT(one.cause ? one.cause : "", "why");
        job_free(&one);
    }
    job stale = {.words = words, .inputs = 1};
    CHECK(!record_read(&r, &stale) && !stale.result && !stale.said && !stale.cause);
}

/* A job that does not get to run again has not ended, whatever its old record says. */
static void test_old_record(void) {
    check_case("an old record that is not kept");
    empty_scratch();
    static const char *const refused[] = {"act", "2", "", NULL};
    static const char *const hanging[] = {"act", "hang", "", NULL};
    job jobs[2] = {{.words = hanging}};
    run(&jobs[1], refused);
    job_free(&jobs[1]);
    job_options options = {.directory = ".", .resume = true, .parallel = 1, .limit_s = 0.01};
    rlim_t before = limit_file_size(0); /* the first job's record fails, which ends the run */
    bool ok = jobs_run(jobs, 2, &options, &why);
    limit_file_size(before);
    CHECK(!ok);
    CHECK_EQ(why.status, STATUS_MACHINE);
    CHECK_EQ(jobs[0].ending, JOB_TIMED_OUT);
    CHECK_HAS(jobs[0].cause ? jobs[0].cause : "", "its time limit");
    CHECK_EQ(jobs[1].ending, JOB_NOT_RUN);
    job_free(&jobs[0]);
}

int main(int count, char **words) {
    if (count > 1)
        return act(words);
    enter_scratch();
    test_endings();
    test_damaged_record();
    test_record();
    test_old_record();
    return leave_scratch();
}
