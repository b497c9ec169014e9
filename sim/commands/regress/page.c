/* Writes a regression's report.html: the verdict, the failure groups, what was left unchecked, and
 * a table of the scenarios. */
#include <inttypes.h>
#include <stdlib.h>

#include "commands/regress/regression.h"
#include "formats/pages/html.h"
#include "scenario/as_json.h"

enum { MAX_ROWS = 200 };

static void write_verdict(FILE *page, const regression *r) {
    size_t failures = regression_failures(r);
    size_t missing = r->endings[JOB_NOT_RUN];
    if (missing)
        html_verdict(page, TONE_WARNING, "INCOMPLETE",
                     "%zu of %zu jobs have not run, and %zu failed. --resume runs the rest.",
                     missing, r->count, failures);
    else if (failures)
        html_verdict(page, TONE_BAD, "FAIL", "%zu of %zu jobs failed, from %zu cause%s.", failures,
                     r->count, r->group_count, r->group_count == 1 ? "" : "s");
    else
        html_verdict(page, TONE_GOOD, "PASS", "%zu of %zu jobs passed.", r->count, r->count);
    html_paragraph(page, TONE_PLAIN,
                   "Matched a stored stream or digest: %zu. Newly accepted: %zu. Kept from an "
                   "earlier run: %zu.",
                   r->matched, r->accepted, r->resumed);
}

static void write_members(FILE *page, const regression *r, const failure_group *group) {
    html_table(page, (const char *[]){"Reproduce", "What happened", NULL});
    size_t rows = 0;
    for (const test_case *c = group->first + 1; c < r->cases + r->count && rows < MAX_ROWS; c++) {
        if (!is_in_group(group, c))
            continue;
        char *command = case_command(r, c);
        html_row(page);
        html_cell(page, TONE_PLAIN, "%s", command);
        html_cell(page, TONE_PLAIN, "%s", c->message);
        free(command);
        rows++;
    }
    html_table_end(page);
    if (rows + 1 < group->count)
        html_paragraph(page, TONE_PLAIN, "result.json has the other %zu.", group->count - rows - 1);
}

static void write_group(FILE *page, const regression *r, const failure_group *group) {
    const test_case *first = group->first;
    char *command = case_command(r, first);
    char *drawn = drawn_as_text(json_object_get(first->facts, "drawn"));
    html_heading(page, "%zu \u00d7 %s", group->count, first->cause);
    html_paragraph(page, TONE_BAD, "%s", first->message);
    html_code(page, command);
    if (first->said)
        html_code(page, first->said);
    if (*drawn)
        html_paragraph(page, TONE_PLAIN, "Drawn: %s", drawn);
    if (group->trace)
        html_printf(page, "<p><a href=\"%s\">Trace around the failure</a></p>\n", group->trace);
    if (group->report)
        html_printf(page, "<p><a href=\"%s\">Report of this run</a></p>\n", group->report);
    if (group->count > 1) {
        html_printf(page, "<details><summary>%d more</summary>\n", (int)group->count - 1);
        write_members(page, r, group);
        fputs("</details>\n", page);
    }
    free(command);
    free(drawn);
}

static void write_scenario(FILE *page, const test_case *cases, int seeds) {
    int passed = 0;
    int failed = 0;
    double seconds = 0;
    for (const test_case *c = cases; c < cases + seeds; c++) {
        passed += c->run->ending == JOB_PASSED;
        failed += c->cause != NULL;
        seconds += c->run->seconds;
    }
    html_row(page);
    html_cell(page, TONE_PLAIN, "%s", cases->scenario->path);
    if (seeds == 1)
        html_cell(page, TONE_PLAIN, "%" PRIu64, cases->seed);
    else
        html_cell(page, TONE_PLAIN, "%" PRIu64 " to %" PRIu64, cases->seed, cases[seeds - 1].seed);
    html_cell(page, passed == seeds ? TONE_GOOD : TONE_PLAIN, "%d", passed);
    html_cell(page, failed ? TONE_BAD : TONE_PLAIN, "%d", failed);
    html_cell(page, passed + failed < seeds ? TONE_WARNING : TONE_PLAIN, "%d",
              seeds - passed - failed);
    html_cell(page, TONE_PLAIN, "%.2f", seconds);
}

/* Writes a row for each thing that one scenario left unchecked, with the number of seeds
 * affected. */
static void write_unchecked_rows(FILE *page, const test_case *cases, int seeds) {
    json_t *counts = json_object();
    for (const test_case *c = cases; c < cases + seeds; c++) {
        const json_t *list = json_object_get(c->facts, "unchecked");
        for (size_t i = 0; i < json_array_size(list); i++) {
            const char *sentence = json_string_value(json_array_get(list, i));
            json_int_t count = json_integer_value(json_object_get(counts, sentence));
            if (count || json_object_size(counts) < MAX_ROWS)
                json_object_set_new(counts, sentence, json_integer(count + 1));
        }
    }
    for (void *at = json_object_iter(counts); at; at = json_object_iter_next(counts, at)) {
        html_row(page);
        html_cell(page, TONE_PLAIN, "%s", cases->scenario->path);
        html_cell(page, TONE_PLAIN, "%d", (int)json_integer_value(json_object_iter_value(at)));
        html_cell(page, TONE_WARNING, "%s", json_object_iter_key(at));
    }
    json_decref(counts);
}

static void write_unchecked(FILE *page, const regression *r) {
    json_t *list = regression_unchecked(r);
    if (json_array_size(list)) {
        html_heading(page, "Unchecked");
        html_table(page, (const char *[]){"Scenario", "Jobs", "What was not checked", NULL});
        for (size_t i = 0; i < r->count; i += (size_t)r->setup.seeds)
            write_unchecked_rows(page, &r->cases[i], r->setup.seeds);
        html_table_end(page);
    }
    json_decref(list);
}

void write_regression_page(FILE *page, const regression *r) {
    html_begin(page, "Regression");
    write_verdict(page, r);
    for (size_t i = 0; i < r->group_count; i++)
        write_group(page, r, &r->groups[i]);
    write_unchecked(page, r);
    html_heading(page, "Scenarios");
    html_table(page, (const char *[]){"Scenario", "Seeds", "Passed", "Failed", "Not run", "Seconds",
                                      NULL});
    for (size_t i = 0; i < r->count; i += (size_t)r->setup.seeds)
        write_scenario(page, &r->cases[i], r->setup.seeds);
    html_table_end(page);
    html_end(page);
}
