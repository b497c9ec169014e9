/* Writes a regression as JUnit XML, with a suite for each scenario and a case for each seed. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "commands/regress/regression.h"
#include "formats/pages/html.h"
#include "scenario/as_json.h"

static void write_totals(FILE *stream, const test_case *cases, size_t count) {
    size_t failures = 0;
    size_t errors = 0;
    double seconds = 0;
    for (const test_case *c = cases; c < cases + count; c++) {
        failures += c->run->ending == JOB_FAILED;
        errors += !c->facts;
        seconds += c->run->seconds;
    }
    fprintf(stream, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\">\n", count,
            failures, errors, seconds);
}

/* A case that has not run is written as an error, because CI servers count a skipped case as
 * good. */
static void write_trouble(FILE *stream, const regression *r, const test_case *c) {
    const char *element = c->facts ? "failure" : "error";
    const char *message = c->message ? c->message : "the regression did not get this far";
    char *command = case_command(r, c);
    html_printf(stream, "      <%s type=\"%s\" message=\"%s\">%s\n%s\nReproduce: %s</%s>\n",
                element, job_ending_names[c->run->ending], c->cause ? c->cause : "not run", message,
                c->said ? c->said : "", command, element);
    free(command);
}

static void write_remarks(FILE *stream, const char *drawn, const json_t *unchecked) {
    if (!*drawn && !json_array_size(unchecked))
        return;
    html_printf(stream, "      <system-out>%s%s", *drawn ? "Drawn: " : "", drawn);
    for (size_t i = 0; i < json_array_size(unchecked); i++)
        html_printf(stream, "%sUnchecked: %s", i || *drawn ? "\n" : "",
                    json_string_value(json_array_get(unchecked, i)));
    fputs("</system-out>\n", stream);
}

static void write_case(FILE *stream, const regression *r, const test_case *c) {
    char *name = text_of("%s seed %" PRIu64, c->scenario->path, c->seed);
    char *drawn = drawn_as_text(json_object_get(c->facts, "drawn"));
    html_printf(stream, "    <testcase classname=\"%s\" name=\"%s\" time=\"%.3f\">\n",
                c->scenario->path, name, c->run->seconds);
    if (c->run->ending != JOB_PASSED)
        write_trouble(stream, r, c);
    write_remarks(stream, drawn, json_object_get(c->facts, "unchecked"));
    fputs("    </testcase>\n", stream);
    free(name);
    free(drawn);
}

void write_junit(FILE *stream, const regression *r) {
    size_t seeds = (size_t)r->setup.seeds;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"afesim\"", stream);
    write_totals(stream, r->cases, r->count);
    for (const test_case *first = r->cases; first < r->cases + r->count; first += seeds) {
        html_printf(stream, "  <testsuite name=\"%s\"", first->scenario->path);
        write_totals(stream, first, seeds);
        for (size_t i = 0; i < seeds; i++)
            write_case(stream, r, first + i);
        fputs("  </testsuite>\n", stream);
    }
    fputs("</testsuites>\n", stream);
}
