/* Reads and writes job records. A record is a JSON file with one job's ending and result, and a
 * stamp that identifies the program and the inputs that produced them. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/memory.h"

#include "commands/jobs/runner.h"
#include "formats/pages/json.h"

static char *record_path(const runner *r, const job *one) {
    uint64_t digest = 0;
    for (const char *const *word = one->words; *word; word++)
        digest = XXH64(*word, strlen(*word), digest);
    return text_of("%s/%016" PRIx64 ".json", r->options->directory, digest);
}

static json_t *stamp(const runner *r, const job *one) {
    return json_sprintf("%016" PRIx64 "-%016" PRIx64, r->program_digest, one->inputs);
}

bool record_write(const runner *r, const job *done, problem *why) {
    char *command = job_command("afesim", done->words);
    json_t *record = json_pack(
        "{s:o, s:o, s:s, s:f, s:o, s:o, s:O?}", "command", json_text(command), "stamp",
        stamp(r, done), "ending", job_ending_names[done->ending], "seconds", done->seconds, "cause",
        json_text(done->cause), "said", json_text(done->said), "result", done->result);
    char *path = record_path(r, done);
    bool ok = json_save(path, record, why);
    free(path);
    json_decref(record);
    free(command);
    return ok;
}

bool record_remove(const runner *r, const job *one, problem *why) {
    char *path = record_path(r, one);
    bool ok = unlink(path) == 0 || errno == ENOENT ||
              machine_failed(why, "%s: cannot remove: %s", path, strerror(errno));
    free(path);
    return ok;
}

double record_seconds(const runner *r, const job *one) {
    char *path = record_path(r, one);
    json_t *record = json_load_file(path, 0, NULL);
    double seconds = json_number_value(json_object_get(record, "seconds"));
    json_decref(record);
    free(path);
    return seconds;
}

static char *copy_of(const json_t *record, const char *key) {
    const char *text = json_string_value(json_object_get(record, key));
    return text ? text_of("%s", text) : NULL;
}

static job_ending ending_of(const json_t *record) {
    const char *name = json_text_at(record, "ending");
    const char *verdict = json_text_at(json_object_get(record, "result"), "status");
    for (job_ending ending = JOB_PASSED; ending < JOB_ENDINGS; ending++)
        if (strcmp(name, job_ending_names[ending]) == 0 &&
            (ending <= JOB_FAILED ? strcmp(name, verdict) == 0
                                  : json_is_string(json_object_get(record, "cause"))))
            return ending;
    return JOB_NOT_RUN;
}

bool record_read(const runner *r, job *one) {
    char *path = record_path(r, one);
    json_t *record = json_load_file(path, 0, NULL);
    json_t *due = stamp(r, one);
    one->ending =
        json_equal(due, json_object_get(record, "stamp")) ? ending_of(record) : JOB_NOT_RUN;
    if (one->ending != JOB_NOT_RUN) {
        one->seconds = json_number_value(json_object_get(record, "seconds"));
        one->said = copy_of(record, "said");
        if (one->ending <= JOB_FAILED)
            one->result = json_incref(json_object_get(record, "result"));
        else
            one->cause = copy_of(record, "cause");
    }
    json_decref(due);
    json_decref(record);
    free(path);
    return one->ending != JOB_NOT_RUN;
}
