/* Groups a regression's failures by cause, and runs the first case of each group again with a
 * trace. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/memory.h"
#include "commands/regress/regression.h"
#include "formats/pages/json.h"

enum { TRACE_WORDS = 4 };

/* A message without its place in a file, and with N for each number that stands alone. */
static char *generalise(const char *message) {
    const char *place_end = strstr(message, ": ");
    if (place_end && place_end > message && isdigit((unsigned char)place_end[-1]))
        message = place_end + 2;
    char *text = NEW(char, strlen(message) + 1);
    char *to = text;
    for (const char *from = message; *from;) {
        bool in_name = to > text && (isalnum((unsigned char)to[-1]) || to[-1] == '_');
        if (in_name || !isdigit((unsigned char)*from)) {
            *to++ = *from++;
            continue;
        }
        while (isdigit((unsigned char)*from) || (*from == '.' && isdigit((unsigned char)from[1])))
            from++;
        *to++ = 'N';
    }
    return text;
}

/* A result lists its rules in the order in which they first broke. */
static const char *earliest_unexpected_rule(const json_t *result) {
    const json_t *violations = json_object_get(result, "violations");
    for (size_t i = 0; i < json_array_size(violations); i++) {
        const json_t *broken = json_array_get(violations, i);
        if (!json_is_true(json_object_get(broken, "expected")))
            return json_text_at(broken, "rule");
    }
    return NULL;
}

static bool is_over_limit(const json_t *error) {
    return json_number_value(json_object_get(error, "codes")) >
           json_number_value(json_object_get(error, "limit"));
}

/* The checks go from likely cause to likely effect: a broken rule, for example, tends to bring
 * mismatches with it. */
static char *cause_in_result(const json_t *result) {
    const char *part = json_text_at(result, "part");
    const char *rule = earliest_unexpected_rule(result);
    const char *first = json_string_value(json_array_get(json_object_get(result, "failures"), 0));
    if (rule)
        return text_of("%s: %s broke", part, rule);
    if (json_is_true(json_object_get(result, "timed_out")))
        return text_of("%s: the ASIC never finished", part);
    if (json_integer_value(json_object_get(result, "mismatches")))
        return text_of("%s: samples differ from the golden stream", part);
    if (json_integer_value(json_object_get(json_object_get(result, "image"), "mismatches")))
        return text_of("%s: corrected samples differ from the image model", part);
    if (is_over_limit(json_object_get(result, "analog_error")))
        return text_of("%s: analog error is over its limit", part);
    if (strcmp(json_text_at(json_object_get(result, "stored"), "status"), "differs") == 0)
        return text_of("%s: the stream differs from the stored one", part);
    char *general = generalise(first ? first : "failed");
    char *cause = text_of("%s: %s", part, general);
    free(general);
    return cause;
}

char *cause_of(const job *done) {
    if (done->result)
        return cause_in_result(done->result);
    const char *assertion = done->said ? strstr(done->said, "Assertion `") : NULL;
    if (assertion)
        return text_of("crash: %.*s", (int)strcspn(assertion, "\n"), assertion);
    char *general = done->ending == JOB_REFUSED ? generalise(done->cause) : NULL;
    char *cause =
        text_of("%s: %s", job_ending_names[done->ending], general ? general : done->cause);
    free(general);
    return cause;
}

bool is_in_group(const failure_group *group, const test_case *c) {
    return c->cause && strcmp(c->cause, group->first->cause) == 0;
}

static int largest_first(const void *a_, const void *b_) {
    const failure_group *a = a_;
    const failure_group *b = b_;
    return (a->count != b->count ? a->count > b->count : a->first < b->first) ? -1 : 1;
}

void regression_group(regression *r) {
    for (const test_case *c = r->cases; c < r->cases + r->count; c++) {
        if (!c->cause)
            continue;
        size_t at = 0;
        while (at < r->group_count && !is_in_group(&r->groups[at], c))
            at++;
        if (at == r->group_count) {
            r->groups = grow(r->groups, r->group_count, sizeof *r->groups);
            r->groups[r->group_count++] = (failure_group){.first = c};
        }
        r->groups[at].count++;
    }
    if (r->groups)
        qsort(r->groups, r->group_count, sizeof *r->groups, largest_first);
}

/* The folder for a case's trace and report. Its name is unique to the case, and needs no escaping
 * in a link. */
static const char *folder_for(regression *r, const test_case *c) {
    const char *path = c->scenario->path;
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    size_t length = strcspn(name, ".");
    char *folder = ARENA_TEXT(&r->pool, "failures/%.*s-%08" PRIx32 "-seed%" PRIu64,
                              length < 60 ? (int)length : 60, name,
                              (uint32_t)XXH32(path, strlen(path), 0), c->seed);
    for (char *letter = strchr(folder, '/') + 1; *letter; letter++)
        if (!isalnum((unsigned char)*letter) && *letter != '-')
            *letter = '_';
    return folder;
}

static job traced_job(regression *r, const test_case *c) {
    size_t count = count_words(c->run->words);
    const char **words = ARENA_NEW(&r->pool, const char *, count + TRACE_WORDS);
    memcpy(words, c->run->words, count * sizeof *words);
    const char *folder = folder_for(r, c);
    words[count++] = ARENA_TEXT(&r->pool, "--output=%s/%s", r->setup.directory, folder);
    words[count++] = ARENA_TEXT(&r->pool, "--trace=%s/%s/trace.fst", r->setup.directory, folder);
    const json_t *window = json_object_get(c->facts, "trace_window_ns");
    if (json_is_array(window))
        words[count] = ARENA_TEXT(&r->pool, "--trace-window=%.3fns:%.3fns",
                                  json_number_value(json_array_get(window, 0)),
                                  json_number_value(json_array_get(window, 1)));
    return (job){.words = words, .inputs = c->run->inputs};
}

static const char *if_written(regression *r, const test_case *c, const char *name) {
    const char *path = ARENA_TEXT(&r->pool, "%s/%s", folder_for(r, c), name);
    return access(ARENA_TEXT(&r->pool, "%s/%s", r->setup.directory, path), F_OK) == 0 ? path : NULL;
}

/* Groups whose first job left no result are skipped, as that job would leave no trace either. */
bool regression_trace(regression *r, job_options options, problem *why) {
    job *jobs = ARENA_NEW(&r->pool, job, r->group_count);
    size_t count = 0;
    for (size_t i = 0; i < r->group_count; i++) {
        const test_case *c = r->groups[i].first;
        if (c->facts) {
            jobs[count++] = traced_job(r, c);
            options.resume = options.resume && if_written(r, c, "trace.fst");
        }
    }
    options.ended = NULL;
    bool ok = !count || jobs_run(jobs, count, &options, why);
    for (failure_group *group = r->groups; count && group < r->groups + r->group_count; group++) {
        if (!group->first->facts)
            continue;
        if (jobs->result) {
            group->trace = if_written(r, group->first, "trace.fst");
            group->report = if_written(r, group->first, "report.html");
        }
        job_free(jobs++);
    }
    return ok;
}
