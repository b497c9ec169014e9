/* The command `characterize`, which measures a model against its datasheet. With --markdown it
 * prints the tables of measured figures that are in the manual. */
#include "commands/characterize/characterize.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "cli/command.h"
#include "cli/table.h"
#include "cli/terminal.h"
#include "formats/output.h"
#include "scenario/lone_part.h"

enum { REPORT, RESULT, FILES };

typedef struct {
    characterization job;
    const char *path[FILES];
    output *file[FILES];
} session;

static bool open_outputs(session *work, const char *directory, problem *why) {
    static const char *const file_names[FILES] = {"report.html", "result.json"};
    bool ok = !directory || make_directory(directory, why);
    for (int i = 0; i < FILES && directory && ok; i++) {
        work->path[i] = arena_keep(&work->job.s.pool, path_under(directory, file_names[i]));
        ok = (work->file[i] = output_open(work->path[i], why));
    }
    return ok;
}

/* Writes result.json even after an error, so that an earlier pass does not stay in its place. */
static bool commit_outputs(session *work, const arguments *given, bool ok, problem *why) {
    if (!work->file[RESULT])
        return ok;
    if (ok) {
        characterization_write_report(output_stream(work->file[REPORT]), &work->job, given->line);
        ok = output_commit(work->file[REPORT], why);
        work->file[REPORT] = NULL;
    }
    problem second;
    characterization_write_result(output_stream(work->file[RESULT]), &work->job,
                                  ok ? NULL : why->text);
    ok = output_commit(work->file[RESULT], ok ? why : &second) && ok;
    work->file[RESULT] = NULL;
    return ok;
}

static void print_figures(const characterization *job, bool markdown) {
    static const char *const headings[] = {"Figure", "Measured", "Datasheet",
                                           "Limits", "Verdict",  NULL};
    table rows = table_begin("Measured", markdown, headings);
    for (const measurement *m = job->results; m < job->results + job->count; m++) {
        table_cell(&rows, "%s", m->figure->name);
        table_cell(&rows, "%s %s", show_measured(m).text, m->unit);
        table_cell(&rows, "%s", show_stated(m->figure));
        table_cell(&rows, "%s", show_limits(m->figure).text);
        table_cell(&rows, "%s", show_verdict(m).text);
    }
    table_end(&rows);
}

static void print_for_manual(const characterization *job) {
    char *conditions = describe_conditions(job);
    printf("\nThis table is the output of [`afesim characterize %s`](../characterize.md). %s\n",
           job->bench.part->name, conditions);
    free(conditions);
}

static void print_verdict(const session *work) {
    const characterization *job = &work->job;
    const outcome *found = &job->found;
    printf("\n%s %s: %d figure%s from %" PRId64 " samples with seed %" PRIu64 "\n",
           found->failures.count ? "FAIL" : "PASS", job->bench.part->name, job->count,
           job->count == 1 ? "" : "s", found->samples, job->s.seed);
    for (int i = 0; i < found->failures.count; i++)
        printf("* %s\n", found->failures.items[i]);
    for (const measurement *m = job->results; m < job->results + job->count; m++)
        if (m->verdict == FIGURE_ERRATUM)
            printf("  %s: %s\n", m->figure->name, erratum_of(job->bench.part, m->figure)->text);
    puts("  (ours) marks a tolerance around a figure for which the datasheet gives none");
    for (int i = 0; i < FILES && work->path[i]; i++)
        printf("  wrote %s\n", work->path[i]);
}

status command_characterize(const arguments *given, problem *why) {
    session *work = NEW(session, 1);
    characterization *job = &work->job;
    const afe_part *part = find_afe(given->operand, why);
    bool ok = part &&
              characterization_begin(job, part, given->value[OPTION_ONLY], given->settings,
                                     given->setting_count, why) &&
              open_outputs(work, given->value[OPTION_OUTPUT], why) &&
              commit_outputs(work, given, characterization_run(job, why), why);
    if (ok) {
        if (!given->value[OPTION_MARKDOWN])
            print_notes(&job->s);
        print_figures(job, given->value[OPTION_MARKDOWN]);
        if (given->value[OPTION_MARKDOWN])
            print_for_manual(job);
        if (!given->value[OPTION_MARKDOWN] || job->found.failures.count)
            print_verdict(work);
    }
    status result = !ok ? why->status : job->found.failures.count ? STATUS_FAILED : STATUS_PASSED;
    for (int i = 0; i < FILES; i++)
        output_discard(work->file[i]);
    characterization_free(job);
    free(work);
    return result;
}
