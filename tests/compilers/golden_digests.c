/* Prints each scenario's golden digest, as tests/digests.txt has it. */
#include <inttypes.h>
#include <stdio.h>

#include "check/run.h"

static bool print_digest(const char *path, problem *why) {
    static scenario s;
    static scan_schedule schedule;
    outcome found = {.samples = 0};
    bool ok = scenario_load(&s, path, NULL, 0, why);
    if (ok) {
        schedule_make(&s, &schedule);
        ok = run_golden(&schedule, &(destination){.files = {NULL}}, &found, why);
    }
    if (ok)
        printf("%016" PRIx64 " %s\n", found.golden_digest, path);
    outcome_free(&found);
    scenario_free(&s);
    return ok;
}

int main(int count, char **paths) {
    problem why;
    for (int i = 1; i < count; i++) {
        if (!print_digest(paths[i], &why)) {
            fprintf(stderr, "%s\n", why.text);
            return (int)why.status;
        }
    }
    return STATUS_PASSED;
}
