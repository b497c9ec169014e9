#include "commands/qualify/qualify.h"

#include <string.h>

#include "base/memory.h"
#include "formats/pages/json.h"

const char *const fault_status_names[FAULT_STATUSES] = {"caught", "missed", "harmless"};

/* Unlike subject_job, this keeps the comparison with the scenario's stored stream, because that is
 * one of the checks being qualified. */
static job job_for(qualification *q, const char *fault_name) {
    const study_subject *subject = &q->subject;
    const char **words = ARENA_NEW(&q->pool, const char *, subject->setting_count + 5);
    int count = 0;
    words[count++] = "run";
    words[count++] = ARENA_TEXT(&q->pool, "--fault=%s", fault_name);
    for (int i = 0; i < subject->setting_count; i++)
        words[count++] = ARENA_TEXT(&q->pool, "--set=%s", subject->settings[i]);
    words[count++] = "--";
    words[count] = subject->path;
    return (job){.words = words, .inputs = q->inputs};
}

static void learn_registers(qualification *q) {
    const json_t *written = json_object_get(json_object_get(q->sound, "fault"), "written");
    for (size_t i = 0; i < json_array_size(written); i++) {
        const json_t *one = json_array_get(written, i);
        size_t chip = (size_t)json_integer_value(json_object_get(one, "chip"));
        size_t address = (size_t)json_integer_value(json_object_get(one, "address"));
        if (chip < MAX_CHIPS && address < AFE_MAX_REGISTERS)
            q->written.use[chip][address] = json_is_true(json_object_get(one, "changed"))
                                                ? REGISTER_CHANGED
                                                : REGISTER_REWRITTEN;
    }
}

/* Lists the codes' top bit as unchecked if no code sets it. On a byte-wide bus, the low byte
 * toggles every pin, so the faults on the pins are caught even if the high byte's top bit is
 * idle. */
static void note_idle_top_bit(qualification *q) {
    int bits = q->s.afe.part->code_bits;
    json_t *codes = json_object_get(q->sound, "codes");
    json_int_t highest = 0;
    for (void *at = json_object_iter(codes); at; at = json_object_iter_next(codes, at)) {
        json_int_t max = json_integer_value(json_object_get(json_object_iter_value(at), "max"));
        highest = max > highest ? max : highest;
    }
    if (q->schedule.plan[0].capture.word_bits < bits && !(highest >> (bits - 1)))
        json_array_append_new(
            json_object_get(q->sound, "unchecked"),
            json_sprintf("no code reaches the upper half of the range, so a bit %d that is "
                         "lost inside the controller would not show; raise the gain or scene.white",
                         bits - 1));
}

static bool run_sound(qualification *q, problem *why) {
    job sound = job_for(q, "none");
    bool ok = jobs_run(&sound, 1, &q->options, why) && job_has_verdict(&sound, why);
    q->sound = json_incref(sound.result);
    q->sound_passes = sound.ending == JOB_PASSED;
    job_free(&sound);
    learn_registers(q);
    note_idle_top_bit(q);
    return ok;
}

/* The name of the check that failed. It tells apart some that trial_of lumps together as
 * "other". */
static const char *check_of(const json_t *result, const trial *run) {
    if (run->kind != TRIAL_OTHER_FAILURE)
        return run->limit;
    if (json_is_true(json_object_get(result, "timed_out")))
        return "timeout";
    if (json_integer_value(json_object_get(json_object_get(result, "image"), "mismatches")))
        return "image_mismatch";
    if (strcmp(json_text_at(json_object_get(result, "stored"), "status"), "differs") == 0)
        return "stored";
    return run->limit;
}

static void take_run(qualification *q, fault_finding *finding, const fault *tried,
                     const job *done) {
    bool caught = done->ending == JOB_FAILED;
    if (tried->is_retry && !caught)
        return;
    const char *harmless = caught ? NULL : why_harmless(q, tried);
    trial run = trial_of(&q->pool, done);
    finding->tried = tried;
    finding->command = arena_keep(&q->pool, job_command(q->program, done->words));
    finding->status = caught ? CAUGHT : harmless ? HARMLESS : MISSED;
    finding->check = caught ? check_of(done->result, &run) : NULL;
    finding->remark = caught ? run.reason : harmless ? harmless : advice_for(q, tried);
}

static void count_run(void *context, job *done) {
    qualification *q = context;
    (void)done;
    q->done += q->done < q->count;
    if (q->progress)
        q->progress(q->done, q->count);
}

/* Round 0 runs each finding's own fault. Each later round runs the next retry of the faults that
 * are still missed. Sets `asked` to the number of jobs in the round. */
static bool run_round(qualification *q, const fault **next, const fault *end, int round, int *asked,
                      problem *why) {
    job *jobs = ARENA_NEW(&q->pool, job, q->count);
    int *owner = ARENA_NEW(&q->pool, int, q->count);
    *asked = 0;
    for (int i = 0; i < q->count; i++) {
        if (round && (q->findings[i].status != MISSED || next[i] == end || !next[i]->is_retry))
            continue;
        owner[*asked] = i;
        jobs[(*asked)++] = job_for(q, next[i]->name);
    }
    job_options options = q->options;
    options.ended = count_run;
    options.context = q;
    bool ok = jobs_run(jobs, (size_t)*asked, &options, why);
    for (int i = 0; i < *asked; i++) {
        ok = ok && job_has_verdict(&jobs[i], why);
        if (ok)
            take_run(q, &q->findings[owner[i]], next[owner[i]]++, &jobs[i]);
        job_free(&jobs[i]);
    }
    return ok;
}

bool qualify_plan(qualification *q, problem *why) {
    if (!subject_load(q->subject, &q->s, why))
        return false;
    schedule_make(&q->s, &q->schedule);
    q->inputs = job_inputs(q->subject.path, q->subject.settings, q->subject.setting_count);
    return true;
}

bool qualify_run(qualification *q, problem *why) {
    bool ok = run_sound(q, why);
    if (!ok || !q->sound_passes)
        return ok;
    fault_list all = list_faults(&q->pool, &q->schedule, &q->written);
    const fault **next = ARENA_NEW(&q->pool, const fault *, all.count);
    q->findings = ARENA_NEW(&q->pool, fault_finding, all.count);
    for (const fault *one = all.items; one < all.items + all.count; one++) {
        if (one->is_retry)
            continue;
        next[q->count] = one;
        q->findings[q->count++].name = one->name;
    }
    for (int round = 0, asked = 1; ok && asked; round++)
        ok = run_round(q, next, all.items + all.count, round, &asked, why);
    for (int i = 0; i < q->count; i++)
        q->counts[q->findings[i].status]++;
    return ok;
}

void qualify_free(qualification *q) {
    json_decref(q->sound);
    scenario_free(&q->s);
    arena_free(&q->pool);
}
