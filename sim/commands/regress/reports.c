/* Builds a regression's result.json, and saves it together with the JUnit file and the page. */
#include <stdlib.h>

#include "base/memory.h"
#include "commands/regress/regression.h"
#include "formats/output.h"
#include "formats/pages/json.h"

enum { REGRESSION_FORMAT = 1 };

static json_t *command_of(const regression *r, const test_case *c) {
    char *command = case_command(r, c);
    json_t *text = json_text(command);
    free(command);
    return text;
}

static json_t *case_json(const regression *r, const test_case *c) {
    json_t *made = json_pack("{s:o, s:I, s:s, s:f, s:b, s:o, s:o, s:o}", "scenario",
                             json_text(c->scenario->path), "seed", (json_int_t)c->seed, "status",
                             job_ending_names[c->run->ending], "seconds", c->run->seconds,
                             "resumed", c->run->resumed, "command", command_of(r, c), "cause",
                             json_text(c->cause), "message", json_text(c->message));
    json_object_update(made, c->facts);
    return made;
}

static json_t *group_json(const regression *r, const failure_group *group) {
    return json_pack("{s:o, s:I, s:o, s:o, s:o}", "cause", json_text(group->first->cause), "count",
                     (json_int_t)group->count, "command", command_of(r, group->first), "trace",
                     json_text(group->trace), "report", json_text(group->report));
}

json_t *regression_unchecked(const regression *r) {
    size_t skipped = 0;
    size_t with_caveats = 0;
    for (const test_case *c = r->cases; c < r->cases + r->count; c++) {
        skipped += c->skips_record;
        with_caveats +=
            json_array_size(json_object_get(c->facts, "unchecked")) > (size_t)c->skips_record;
    }
    json_t *list = json_array();
    if (skipped)
        json_array_append_new(
            list, json_sprintf("stored streams and digests were skipped in %zu of %zu jobs, "
                               "as they hold only for a scenario's own seed",
                               skipped, r->count));
    if (with_caveats)
        json_array_append_new(list,
                              json_sprintf("%zu of %zu jobs left something of their own unchecked; "
                                           "the report lists it",
                                           with_caveats, r->count));
    return list;
}

static bool write_json(const regression *r, const char *path, problem *why) {
    json_t *counts = json_object();
    json_t *groups = json_array();
    json_t *cases = json_array();
    for (int ending = 0; ending < JOB_ENDINGS; ending++)
        json_object_set_new(counts, job_ending_names[ending],
                            json_integer((json_int_t)r->endings[ending]));
    for (size_t i = 0; i < r->group_count; i++)
        json_array_append_new(groups, group_json(r, &r->groups[i]));
    for (size_t i = 0; i < r->count; i++)
        json_array_append_new(cases, case_json(r, &r->cases[i]));
    json_t *root =
        json_pack("{s:i, s:s, s:s, s:o, s:o, s:o, s:o}", "format", REGRESSION_FORMAT, "version",
                  AFESIM_VERSION, "status", regression_status(r), "counts", counts, "unchecked",
                  regression_unchecked(r), "groups", groups, "cases", cases);
    bool ok = json_save(path, root, why);
    json_decref(root);
    return ok;
}

static bool write_with(void (*writer)(FILE *, const regression *), const regression *r,
                       const char *path, problem *why) {
    output *file = output_open(path, why);
    if (file)
        writer(output_stream(file), r);
    return file && output_commit(file, why);
}

bool regression_write(const regression *r, problem *why) {
    char *json_path = text_of("%s/result.json", r->setup.directory);
    char *page_path = text_of("%s/report.html", r->setup.directory);
    bool ok = write_with(write_junit, r, r->setup.junit_path, why) &&
              write_with(write_regression_page, r, page_path, why) && write_json(r, json_path, why);
    free(json_path);
    free(page_path);
    return ok;
}
