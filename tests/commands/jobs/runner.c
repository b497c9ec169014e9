/* The job runner, with this program standing in for afesim so that it can end in every way. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "commands/jobs/jobs.h"
#include "support/check.h"
#include "support/scratch.h"

/* Its words are: act --result=FILE HOW VERDICT */
static int act(char **words) {
    const char *how = words[3];
    FILE *result = fopen(strchr(words[2], '=') + 1, "w");
    if (*words[4])
        fprintf(result, "{\"status\": \"%s\", \"process\": %d}", words[4], (int)getpid());
    fclose(result);
    fputs("first\nafesim: last\n", stderr);
    if (strcmp(how, "interrupt") == 0)
        kill(getppid(), SIGTERM);
    if (strcmp(how, "crash") == 0)
        raise(SIGKILL);
    while (strcmp(how, "hang") == 0 || strcmp(how, "interrupt") == 0)
        pause();
    return (int)strtol(how, NULL, 10);
}

static void test_endings(void) {
    static const struct {
        const char *words[4];
        job_ending ending;
        const char *cause;
    } cases[] = {
        {{"act", "0", "pass"}, JOB_PASSED},
        {{"act", "1", "fail"}, JOB_FAILED},
        {{"act", "0", ""}, JOB_CRASHED, "ended with status 0 and no result"},
        {{"act", "0", "pa\"ss"}, JOB_CRASHED, "ended with status 0 and no result"},
        {{"act", "1", "pass"}, JOB_BROKEN, "ended with status 1, though its result says pass"},
        {{"act", "0", "fail"}, JOB_BROKEN, "ended with status 0, though its result says fail"},
        {{"act", "2", ""}, JOB_REFUSED, "last"},
        {{"act", "3", "error"}, JOB_BROKEN, "last"},
        {{"act", "crash", "pass"}, JOB_CRASHED, "ended by signal 9 (Killed)"},
    };
    job jobs[COUNT(cases)];
    for (int i = 0; i < COUNT(cases); i++)
        jobs[i] = (job){.words = cases[i].words};
    CHECK(jobs_run(jobs, COUNT(jobs), &(job_options){.parallel = 3}, &why));
    for (int i = 0; i < COUNT(cases); i++) {
        check_case("%s %s", cases[i].words[1], cases[i].words[2]);
        CHECK_EQ(jobs[i].ending, cases[i].ending);
        CHECK_EQ(jobs[i].result != NULL, !cases[i].cause);
        if (cases[i].cause)
            CHECK_TEXT(jobs[i].cause, cases[i].cause);
        job_free(&jobs[i]);
    }
}

static void test_time_limit(void) {
    job one = {.words = (const char *[]){"act", "hang", "pass", NULL}};
    CHECK(jobs_run(&one, 1, &(job_options){.limit_s = 0.2}, &why));
    CHECK_EQ(one.ending, JOB_TIMED_OUT);
    CHECK(!one.result);
    job_free(&one);
}

static bool is_resumed(const char *how, uint64_t inputs, bool resume) {
    job one = {.words = (const char *[]){"act", how, "pass", NULL}, .inputs = inputs};
    CHECK(jobs_run(&one, 1, &(job_options){.directory = ".", .resume = resume}, &why));
    job_free(&one);
    return one.resumed;
}

static void test_resume(void) {
    check_case("resume");
    CHECK(!is_resumed("0", 1, true));
    CHECK(is_resumed("0", 1, true));
    CHECK(!is_resumed("0", 1, false));
    CHECK(!is_resumed("0", 2, true));
    CHECK(!is_resumed("crash", 1, true));
    CHECK(!is_resumed("crash", 1, true));
}

static void test_command(void) {
    char *command = job_command("afesim", (const char *[]){"run", "it's $a.yaml", "", NULL});
    CHECK_TEXT(command, "afesim run 'it'\\''s $a.yaml' ''");
    free(command);
}

static void test_interruption(void) {
    job jobs[] = {{.words = (const char *[]){"act", "interrupt", "pass", NULL}},
                  {.words = (const char *[]){"act", "0", "pass", NULL}}};
    CHECK(!jobs_run(jobs, 2, &(job_options){.parallel = 1}, &why));
    CHECK_HAS(why.text, "interrupted");
    CHECK_EQ(jobs[0].ending, JOB_NOT_RUN);
    CHECK_EQ(jobs[1].ending, JOB_NOT_RUN);
}

int main(int count, char **words) {
    if (count > 1)
        return act(words);
    enter_scratch();
    test_endings();
    test_time_limit();
    test_resume();
    test_command();
    test_interruption();
    return leave_scratch();
}
