/* A record that could not be compared or written is an error, never a match. */
#include "check/stored.h"
#include "check/run.h"
#include "support/scratch.h"

static scenario s;
static scan_schedule schedule;
static outcome found;

static void test_changed_input(void) {
    check_case("the second pass gives another stream");
    found.golden_digest ^= 1;
    CHECK_REFUSED(stored_compare(&schedule, &found, &why), STATUS_MACHINE,
                  "changed during the run");
    CHECK_EQ(found.stored.state, STORED_NONE);
    CHECK_REFUSED(stored_accept(&schedule, &found, &why), STATUS_MACHINE, "changed during the run");
    found.golden_digest ^= 1;
}

static void test_damaged_manifest(void) {
    check_case("the manifest is damaged after the run has begun");
    put_file("s.csv.manifest.json", BYTES("{"));
    CHECK_REFUSED(stored_compare(&schedule, &found, &why), STATUS_BAD_INPUT, "not valid JSON");
}

/* The manifest fits, and the stream's last bytes do not. */
static void test_full_disk(void) {
    check_case("a full disk");
    struct stat stream;
    CHECK(stat("s.csv", &stream) == 0 && remove("s.csv") == 0);
    rlim_t before = limit_file_size((rlim_t)stream.st_size - 1);
    bool ok = stored_accept(&schedule, &found, &why);
    limit_file_size(before);
    CHECK(!ok);
    CHECK_HAS(why.text, "s.csv: cannot write");
}

int main(void) {
    enter_scratch();
    put_file("s.yaml", BYTES("{afe: {part: vsp5000}, sensor: {line: {active: 32}}, run: {lines: 2},"
                             " expect: {golden: s.csv}}"));
    if (!CHECK(scenario_load(&s, "s.yaml", NULL, 0, &why)))
        return leave_scratch();
    schedule_make(&s, &schedule);
    CHECK(run_golden(&schedule, &(destination){{NULL}}, &found, &why));
    CHECK(stored_accept(&schedule, &found, &why));
    found.stored.state = STORED_NONE;
    test_changed_input();
    test_damaged_manifest();
    test_full_disk();
    outcome_free(&found);
    scenario_free(&s);
    return leave_scratch();
}
