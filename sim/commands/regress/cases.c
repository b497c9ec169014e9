/* Makes a job for each scenario and seed, and turns each job's result into a test case. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "commands/regress/regression.h"
#include "formats/pages/json.h"
#include "scenario/scenario.h"

enum { MAX_CASES = 1000000, MAX_OWN_WORDS = 16 };

/* Appends the options that decide how the stored stream or digest is checked. What is stored holds
 * only for the scenario's own seed, so the check is turned off for other seeds. */
static const char **add_record(regression *r, test_case *c, const char **next) {
    c->skips_record =
        c->seed != c->scenario->seed && (c->scenario->names_record || r->setup.digests);
    if (c->seed != c->scenario->seed && c->scenario->names_record) {
        *next++ = "--set=expect.golden=null";
        *next++ = "--set=expect.digest=null";
        *next++ = "--set=expect.image_digest=null";
    }
    if (c->seed != c->scenario->seed)
        return next;
    const char *digest = r->setup.digests ? digests_find(r->setup.digests, c->scenario) : NULL;
    if (r->setup.digests)
        *next++ = ARENA_TEXT(&r->pool, "--set=expect.digest=%s", digest ? digest : NEW_DIGEST);
    if (r->setup.accept)
        *next++ = "--accept";
    return next;
}

static const char *const *words_for(regression *r, test_case *c) {
    const regression_setup *setup = &r->setup;
    const char *path = c->scenario->path;
    const char **words =
        ARENA_NEW(&r->pool, const char *, MAX_OWN_WORDS + 2 * setup->setting_count);
    const char **next = words;
    *next++ = "run";
    *next++ = *path == '-' ? ARENA_TEXT(&r->pool, "./%s", path) : path;
    for (int i = 0; i < setup->setting_count; i++) {
        *next++ = "--set";
        *next++ = setup->settings[i];
    }
    *next++ = "--seed";
    *next++ = ARENA_TEXT(&r->pool, "%" PRIu64, c->seed);
    if (setup->engine) {
        *next++ = "--engine";
        *next++ = setup->engine;
    }
    add_record(r, c, next);
    return words;
}

bool regression_plan(regression *r, problem *why) {
    const regression_setup *setup = &r->setup;
    size_t count = r->scenarios.count * (size_t)setup->seeds;
    if (count > MAX_CASES)
        return bad_input(why, "that would be %zu jobs, and the most is %d", count, MAX_CASES);
    r->cases = ARENA_NEW(&r->pool, test_case, count);
    r->jobs = ARENA_NEW(&r->pool, job, count);
    for (size_t i = 0; i < r->scenarios.count; i++) {
        const suite_entry *entry = &r->scenarios.entries[i];
        uint64_t inputs = job_inputs(entry->path, setup->settings, setup->setting_count);
        uint64_t first_seed = setup->has_first_seed ? setup->first_seed : entry->seed;
        for (int n = 0; n < setup->seeds; n++, r->count++) {
            test_case *c = &r->cases[r->count];
            *c = (test_case){entry, first_seed + (uint64_t)n, &r->jobs[r->count]};
            r->jobs[r->count] = (job){.words = words_for(r, c), .inputs = inputs};
        }
    }
    r->endings[JOB_NOT_RUN] = r->count;
    return true;
}

static json_t *facts_of(const test_case *c, const json_t *result) {
    static const char *const kept[] = {"part",          "samples", "mismatches", "digest",
                                       "golden_digest", "stored",  "drawn",      "trace_window_ns"};
    json_t *facts = json_object();
    for (int i = 0; i < COUNT(kept); i++)
        json_object_set(facts, kept[i], json_object_get(result, kept[i]));
    json_t *unchecked = json_array();
    json_array_extend(unchecked, json_object_get(result, "unchecked"));
    if (c->skips_record)
        json_array_append_new(
            unchecked,
            json_sprintf("the stored stream or digest was skipped: it is that of seed %" PRIu64,
                         c->scenario->seed));
    json_object_set_new(facts, "unchecked", unchecked);
    return facts;
}

static char *message_of(const job *done) {
    const json_t *failures = json_object_get(done->result, "failures");
    char *message = text_of("%s", done->cause ? done->cause : "");
    for (size_t i = 0; i < json_array_size(failures); i++) {
        char *longer = text_of("%s%s%s", message, i ? "\n" : "",
                               json_string_value(json_array_get(failures, i)));
        free(message);
        message = longer;
    }
    return message;
}

static bool is_stored_as(const test_case *c, const char *state) {
    return strcmp(json_text_at(json_object_get(c->facts, "stored"), "status"), state) == 0;
}

const test_case *regression_take(regression *r, job *done) {
    test_case *c = &r->cases[done - r->jobs];
    if (done->result)
        c->facts = facts_of(c, done->result);
    if (done->ending != JOB_PASSED) {
        c->cause = arena_keep(&r->pool, cause_of(done));
        c->message = arena_keep(&r->pool, message_of(done));
    }
    if (!done->result && done->ending != JOB_REFUSED && done->said && *done->said)
        c->said = ARENA_TEXT(&r->pool, "%s", done->said);
    r->endings[JOB_NOT_RUN]--;
    r->endings[done->ending]++;
    r->resumed += done->resumed;
    r->matched += is_stored_as(c, "matches");
    r->accepted += is_stored_as(c, "accepted");
    job_free(done);
    return c;
}

bool regression_accept(const regression *r, problem *why) {
    digest_list *list = r->setup.digests;
    if (!list || !r->accepted)
        return true;
    for (const test_case *c = r->cases; c < r->cases + r->count; c++)
        if (is_stored_as(c, "accepted") &&
            !digests_set(list, c->scenario, json_text_at(c->facts, "golden_digest"), why))
            return false;
    return digests_write(list, why);
}

size_t regression_failures(const regression *r) {
    return r->count - r->endings[JOB_NOT_RUN] - r->endings[JOB_PASSED];
}

const char *regression_status(const regression *r) {
    return r->endings[JOB_NOT_RUN] ? "incomplete" : regression_failures(r) ? "fail" : "pass";
}

char *case_command(const regression *r, const test_case *c) {
    return job_command(r->setup.program, c->run->words);
}

void regression_free(regression *r) {
    for (size_t i = 0; i < r->count; i++)
        json_decref(r->cases[i].facts);
    free(r->groups);
    arena_free(&r->pool);
}
