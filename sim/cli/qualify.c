/* The command `qualify`: reads its options, runs commands/qualify, and prints the faults that were
 * missed or harmless. */
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "check/result.h"
#include "cli/job_options.h"
#include "cli/study_files.h"
#include "cli/terminal.h"
#include "commands/qualify/qualify.h"

static void show_faults_done(int done, int count) {
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\r\033[K%d of %d faults", done, count);
}

/* Consecutive faults that have the same remark share a line. */
static void print_findings(const qualification *q, fault_status which, const char *lead) {
    const char *remark = NULL;
    for (const fault_finding *one = q->findings; one < q->findings + q->count; one++) {
        if (one->status != which)
            continue;
        if (remark && one->remark != remark)
            printf(": %s\n", remark);
        printf("%s%s", one->remark == remark ? ", " : lead, one->name);
        remark = one->remark;
    }
    if (remark)
        printf(": %s\n", remark);
}

static void print_qualification(const qualification *q) {
    const json_t *failures = json_object_get(q->sound, "failures");
    printf("%s %s: ", qualify_passes(q) ? "PASS" : "FAIL", q->s.path);
    print_scan(&q->s);
    putchar('\n');
    for (size_t i = 0; i < json_array_size(failures); i++)
        printf("* %s\n", json_string_value(json_array_get(failures, i)));
    if (!q->sound_passes) {
        puts("  a scenario that fails as it is cannot be qualified, so no fault was planted");
        return;
    }
    print_findings(q, MISSED, "* missed ");
    print_findings(q, HARMLESS, "  harmless ");
    printf("  of %d faults, %d caught, %d missed, %d harmless\n", q->count, q->counts[CAUGHT],
           q->counts[MISSED], q->counts[HARMLESS]);
    print_unchecked(json_object_get(q->sound, "unchecked"));
}

static bool begin(const arguments *given, qualification *q, study_files *to, problem *why) {
    if (!read_subject(given, "qualify", &q->subject, why) ||
        !read_job_options(given, &q->options, why) || !qualify_plan(q, why))
        return false;
    q->options.directory = ARENA_TEXT(&q->pool, "%s/jobs", given->value[OPTION_OUTPUT]);
    return jobs_reserve(q->options.directory, why) &&
           open_files(&q->pool, given, "result.json", to, why);
}

status command_qualify(const arguments *given, problem *why) {
    qualification *q = NEW(qualification, 1);
    q->program = given->program;
    q->progress = show_faults_done;
    study_files to = {.file = {NULL}};
    bool ok = begin(given, q, &to, why);
    if (ok) {
        print_notes(&q->s);
        ok = qualify_run(q, why);
        erase_count();
        if (!ok)
            record_error(to.path[FIGURES], why);
    }
    if (ok) {
        print_qualification(q);
        result_dump(output_stream(to.file[FIGURES]), qualify_result(q));
        write_qualify_page(output_stream(to.file[PAGE]), q, given->line);
    }
    status result = !close_files(&to, ok, why) ? why->status
                    : qualify_passes(q)        ? STATUS_PASSED
                                               : STATUS_FAILED;
    qualify_free(q);
    free(q);
    return result;
}
