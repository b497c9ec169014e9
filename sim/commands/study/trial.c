#include "commands/study/trial.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

const char *const trial_kind_names[TRIAL_KINDS] = {"pass",         "rule",  "mismatch",
                                                   "analog_error", "other", "error"};

study_subject subject_with(arena *pool, study_subject subject, const char *setting) {
    const char **settings = ARENA_NEW(pool, const char *, subject.setting_count + 1);
    for (int i = 0; i < subject.setting_count; i++)
        settings[i] = subject.settings[i];
    settings[subject.setting_count] = setting;
    return (study_subject){subject.path, settings, subject.setting_count + 1};
}

bool subject_load(study_subject subject, scenario *s, problem *why) {
    return scenario_load(s, subject.path, subject.settings, subject.setting_count, why);
}

job subject_job(arena *pool, study_subject subject) {
    const char **words = ARENA_NEW(pool, const char *, subject.setting_count + 7);
    int count = 0;
    words[count++] = "run";
    /* A study changes the stream on purpose, so stored streams and digests do not apply. */
    words[count++] = "--set=expect.golden=null";
    words[count++] = "--set=expect.digest=null";
    words[count++] = "--set=expect.image_digest=null";
    for (int i = 0; i < subject.setting_count; i++)
        words[count++] = ARENA_TEXT(pool, "--set=%s", subject.settings[i]);
    words[count++] = "--";
    words[count] = subject.path;
    return (job){.words = words};
}

bool job_has_verdict(const job *done, problem *why) {
    if (done->result)
        return true;
    char *line = job_command("afesim", done->words);
    (done->ending == JOB_REFUSED ? bad_input : machine_failed)(why, "%s: %s", line, done->cause);
    free(line);
    return false;
}

trial trial_without_verdict(arena *pool, const char *cause) {
    return (trial){TRIAL_NO_VERDICT,
                   trial_kind_names[TRIAL_NO_VERDICT],
                   "",
                   ARENA_TEXT(pool, "%s", cause),
                   NAN,
                   NAN,
                   NAN,
                   NAN,
                   NAN};
}

static double number_in(const json_t *map, const char *key) {
    const json_t *value = json_object_get(map, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static void read_rules(arena *pool, const json_t *list, trial *run) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *broken = json_array_get(list, i);
        const char *rule = json_string_value(json_object_get(broken, "rule"));
        run->violations += number_in(broken, "count");
        run->rules = ARENA_TEXT(pool, "%s%s%s", run->rules, i ? " " : "", rule);
        if (!run->limit && !json_is_true(json_object_get(broken, "expected")))
            run->limit = ARENA_TEXT(pool, "%s", rule);
    }
}

trial trial_of(arena *pool, const job *done) {
    const json_t *result = done->result;
    if (!result)
        return trial_without_verdict(pool, done->cause ? done->cause : "it was not run");
    const json_t *analog = json_object_get(result, "analog_error");
    const char *reason = json_string_value(json_array_get(json_object_get(result, "failures"), 0));
    trial run = {.rules = "",
                 .reason = reason ? ARENA_TEXT(pool, "%s", reason) : "",
                 .mismatches = number_in(result, "mismatches"),
                 .analog_error = number_in(analog, "codes"),
                 .max_error = number_in(analog, "limit"),
                 .black_lines = number_in(json_object_get(result, "start_up"), "black_lines")};
    read_rules(pool, json_object_get(result, "violations"), &run);
    run.kind = done->ending == JOB_PASSED         ? TRIAL_PASSED
               : run.limit                        ? TRIAL_RULE
               : run.mismatches > 0               ? TRIAL_MISMATCH
               : run.analog_error > run.max_error ? TRIAL_ANALOG_ERROR
                                                  : TRIAL_OTHER_FAILURE;
    if (run.kind != TRIAL_RULE)
        run.limit = trial_kind_names[run.kind];
    return run;
}

const char *trial_status(const trial *run) {
    return run->kind == TRIAL_PASSED ? "pass" : run->kind == TRIAL_NO_VERDICT ? "error" : "fail";
}
