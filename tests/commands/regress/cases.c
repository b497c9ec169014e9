/* A regression runs what it was asked to, and passes only if every job has. */
#include "commands/regress/regression.h"
#include "support/scratch.h"

static suite_entry entries[] = {{"a.yaml", .seed = 5, .names_record = true},
                                {"-b.yaml", .seed = 8}};

static regression planned(regression_setup setup) {
    setup.program = "afesim";
    regression r = {.setup = setup, .scenarios = {entries, COUNT(entries)}};
    CHECK(regression_plan(&r, &why));
    CHECK_EQ(r.count, COUNT(entries) * setup.seeds);
    return r;
}

static void check_command(regression *r, int index, const char *due) {
    CHECK_TEXT(arena_keep(&r->pool, case_command(r, &r->cases[index])), due);
}

static void test_commands(void) {
    regression r = planned((regression_setup){.seeds = 2, .accept = true});
    check_command(&r, 0, "afesim run a.yaml --seed 5 --accept");
    check_command(&r, 1,
                  "afesim run a.yaml --seed 6 --set=expect.golden=null --set=expect.digest=null "
                  "--set=expect.image_digest=null");
    check_command(&r, 3, "afesim run ./-b.yaml --seed 9");
    regression_free(&r);

    r = planned((regression_setup){.seeds = 1,
                                   .has_first_seed = true,
                                   .first_seed = 8,
                                   .engine = "systemc",
                                   .settings = (const char *[]){"x=1", "y=2"},
                                   .setting_count = 2});
    check_command(&r, 1, "afesim run ./-b.yaml --set x=1 --set y=2 --seed 8 --engine systemc");
    CHECK_EQ(r.cases[0].seed, 8);
    regression_free(&r);

    r = (regression){.setup = {.seeds = 500001}, .scenarios = {entries, COUNT(entries)}};
    CHECK_REFUSED(regression_plan(&r, &why), STATUS_BAD_INPUT, "the most is 1000000");
}

static const test_case *take(regression *r, int index, job_ending ending, const char *result,
                             const char *said) {
    job *done = &r->jobs[index];
    done->ending = ending;
    done->result = result ? must_have(json_loads(result, 0, NULL)) : NULL;
    done->cause = result ? NULL : text_of("its cause");
    done->said = said ? text_of("%s", said) : NULL;
    const test_case *c = regression_take(r, done);
    CHECK(c == &r->cases[index]);
    return c;
}

static void test_status(void) {
    for (job_ending ending = JOB_PASSED; ending < JOB_ENDINGS; ending++) {
        check_case("%s", job_ending_names[ending]);
        bool passed = ending == JOB_PASSED;
        bool has_result = ending <= JOB_FAILED;
        regression r = planned((regression_setup){.seeds = 1});
        r.jobs[0].resumed = true;
        const test_case *c = take(&r, 0, JOB_PASSED, "{\"trace_window_ns\": 1}", NULL);
        CHECK(json_object_get(c->facts, "trace_window_ns") && !c->cause && !c->message);
        CHECK_TEXT(regression_status(&r), "incomplete");
        CHECK_EQ(regression_failures(&r), 0);

        c = take(&r, 1, ending, has_result ? "{\"failures\": [\"one\", \"two\"]}" : NULL, "words");
        CHECK_TEXT(regression_status(&r), passed ? "pass" : "fail");
        CHECK_EQ(regression_failures(&r), !passed);
        CHECK_EQ(r.resumed, 1);
        CHECK_EQ(c->facts != NULL, has_result);
        CHECK_EQ(c->said != NULL, !has_result && ending != JOB_REFUSED);
        if (!passed && CHECK(c->cause))
            CHECK_TEXT(c->message, has_result ? "one\ntwo" : "its cause");
        regression_free(&r);
    }
    regression r = planned((regression_setup){.seeds = 1});
    CHECK(!take(&r, 0, JOB_LOST, NULL, NULL)->said);
    CHECK(!take(&r, 1, JOB_CRASHED, NULL, "")->said);
    regression_free(&r);
}

#define STORED(state)                                                                              \
    "{\"golden_digest\": \"00000000000000ff\", \"stored\": {\"status\": " state "}}"

/* The first scenario's job matches its record, and the second's ends as `second` says. */
static bool accept_into(const char *path, const char *second) {
    digest_list list = {.path = path};
    regression r = planned((regression_setup){.seeds = 1, .digests = path ? &list : NULL});
    if (path)
        check_command(&r, 0, "afesim run a.yaml --seed 5 --set=expect.digest=new");
    take(&r, 1, JOB_PASSED, second, NULL);
    take(&r, 0, JOB_PASSED, STORED("\"matches\""), NULL);
    CHECK_EQ(r.matched + r.accepted, 2);
    bool ok = regression_accept(&r, &why);
    regression_free(&r);
    digests_free(&list);
    return ok;
}

static void test_listed_digest(void) {
    put_file("a.yaml", BYTES(""));
    put_file("digests.txt", BYTES("0123456789abcdef a.yaml\n"));
    entries[0].file = identity_of("a.yaml");
    digest_list list;
    CHECK(digests_read(&list, "digests.txt", false, &why));
    regression r = planned((regression_setup){.seeds = 1, .digests = &list});
    check_command(&r, 0, "afesim run a.yaml --seed 5 --set=expect.digest=0123456789abcdef");
    regression_free(&r);
    digests_free(&list);
}

/* A record is of one seed, and a job with another says that it has skipped it. */
static void test_skipped_records(bool with_list) {
    check_case("skipped records");
    digest_list list = {.path = "digests.txt"};
    regression r = planned((regression_setup){.seeds = 2, .digests = with_list ? &list : NULL});
    for (int i = 0; i < 4; i++) {
        const test_case *c = take(&r, i, JOB_PASSED, "{\"unchecked\": [\"its own\"]}", NULL);
        bool skips = i == 1 || (i == 3 && with_list);
        CHECK_EQ(json_array_size(json_object_get(c->facts, "unchecked")), 1 + skips);
    }
    regression_free(&r);
}

static void test_accept(void) {
    check_case("accept");
    CHECK(accept_into(NULL, STORED("\"accepted\"")));
    CHECK(accept_into("digests.txt", STORED("\"matches\"")));
    CHECK_EQ(count_files(), 0);
    CHECK(accept_into("digests.txt", STORED("\"accepted\"")));
    CHECK_TEXT(get_file("digests.txt")->bytes, "00000000000000ff -b.yaml\n");
    CHECK(!accept_into("missing/digests.txt", STORED("\"accepted\"")));
    entries[1].path = "two\nlines.yaml";
    CHECK_REFUSED(accept_into("digests.txt", STORED("\"accepted\"")), STATUS_BAD_INPUT,
                  "line break");
}

int main(void) {
    enter_scratch();
    test_commands();
    test_status();
    test_skipped_records(false);
    test_skipped_records(true);
    test_accept();
    test_listed_digest();
    return leave_scratch();
}
