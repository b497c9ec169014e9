/* Hands the jobs to Slurm as arrays of tasks, and collects the records that the nodes leave. */
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/memory.h"
#include "commands/jobs/cluster.h"
#include "commands/jobs/process.h"
#include "commands/jobs/runner.h"
#include "commands/jobs/task.h"
#include "formats/output.h"

enum {
    TASK_S = 60,          /* a task's intended length, which makes Slurm's overhead negligible */
    UNTIMED_TASKS = 100,  /* tasks to spread the jobs over if their durations are unknown */
    MAX_PAUSE_MS = 10000, /* between polls of Slurm's controller, which all users share */
    MAX_SILENT_POLLS = 10,
    FILE_DELAY_S = 90, /* how long NFS may hide a new file */
    LOG_BYTES = 2000,
};

/* The batch script. It takes the paths as arguments, so its text is the same for every run. */
static const char script[] = "#!/bin/sh\n"
                             "task=$2/$SLURM_ARRAY_TASK_ID\n"
                             "exec \"$1\" task \"$task.task\" >\"$task.log\" 2>&1\n";

typedef struct {
    size_t next; /* index in runner.waiting of the task's first job that has not been collected */
    size_t end;
    double over_since_s; /* when Slurm first reported the task as over; 0 until then */
} task;

typedef struct {
    runner *r;
    const char *name;
    const char *directory;
    const char *script_path;
    long id;
    task *tasks;
    task_state *states;
    int task_count;
} array;

static size_t end_of_batch(const runner *r, size_t first) {
    size_t batch = (size_t)r->options->slurm.batch;
    if (batch)
        return first + batch < r->count ? first + batch : r->count;
    size_t untimed_batch = (r->count + UNTIMED_TASKS - 1) / UNTIMED_TASKS;
    double sum_s = 0;
    size_t end = first;
    for (; end < r->count; end++) {
        double last_s = r->waiting[end]->seconds;
        sum_s += last_s > 0 ? last_s : TASK_S / (double)untimed_batch;
        if (end > first && sum_s > TASK_S * (1 + 1e-9))
            break;
    }
    return end;
}

static char *task_path(const array *a, int index, const char *extension) {
    return text_of("%s/%d.%s", a->directory, index, extension);
}

static bool write_tasks(array *a, size_t first, int limit, problem *why) {
    bool ok = true;
    for (a->task_count = 0; ok && a->task_count < limit && first < a->r->count; a->task_count++) {
        size_t end = end_of_batch(a->r, first);
        a->tasks[a->task_count] = (task){.next = first, .end = end};
        char *path = task_path(a, a->task_count, "task");
        char *log = task_path(a, a->task_count, "log");
        unlink(log);
        ok = task_write(path, a->r->options, a->r->waiting + first, end - first, why);
        free(path);
        free(log);
        first = end;
    }
    return ok;
}

static void give_up(const array *a, int index, job *one) {
    const char *state = a->states[index].name;
    char *path = task_path(a, index, "log");
    FILE *log = fopen(path, "rb");
    one->ending = JOB_LOST;
    one->seconds = 0;
    one->cause =
        text_of("its Slurm task ended%s%s and left no result", *state ? " as " : "", state);
    char text[LOG_BYTES] = "";
    if (log) {
        text[fread(text, 1, sizeof text - 1, log)] = 0;
        fclose(log);
    }
    one->said =
        text_of("Slurm task %ld_%d%s\n%s", a->id, index,
                log ? "" : " wrote no log: it never began, or its node lacks this directory", text);
    free(path);
    announce(a->r, one);
}

/* Whether to stop waiting for a task's records. A task that COMPLETED has written them all, but NFS
 * may not show them yet. */
static bool is_past_hope(task *t, const task_state *state) {
    if (!task_is_over(state))
        return false;
    if (t->over_since_s == 0)
        t->over_since_s = seconds_now();
    return strcmp(state->name, "COMPLETED") != 0 || seconds_now() - t->over_since_s > FILE_DELAY_S;
}

/* Reads the records that have appeared, and returns whether any job is still to come. The states
 * were read first, so a job that ends between the two reads is not taken for lost. */
static bool collect(array *a) {
    bool waiting = false;
    for (int i = 0; i < a->task_count; i++) {
        task *t = &a->tasks[i];
        for (; t->next < t->end; t->next++) {
            job *one = a->r->waiting[t->next];
            if (record_read(a->r, one))
                announce(a->r, one);
            else if (is_past_hope(t, &a->states[i]))
                give_up(a, i, one);
            else
                break;
        }
        waiting |= t->next < t->end;
    }
    return waiting;
}

/* Polls until all of the array's jobs have ended. A busy controller may fail a few polls in a
 * row. */
static bool follow(array *a, problem *why) {
    int silent = 0;
    for (int pause_ms = 250; silent < MAX_SILENT_POLLS;) {
        poll(NULL, 0, pause_ms);
        if (!may_go_on(why))
            return false;
        silent = cluster_states(a->name, a->id, a->states, a->task_count, why) ? 0 : silent + 1;
        if (!silent && !collect(a))
            return true;
        pause_ms = pause_ms < MAX_PAUSE_MS ? pause_ms + pause_ms / 8 : pause_ms;
    }
    return false;
}

static bool prepare(array *a, problem *why) {
    runner *r = a->r;
    char *place = realpath(r->options->directory, NULL);
    if (!place)
        return machine_failed(why, "%s: has gone", r->options->directory);
    a->name = ARENA_TEXT(&r->pool, "afesim-%016" PRIx64, (uint64_t)XXH64(place, strlen(place), 0));
    a->directory = ARENA_TEXT(&r->pool, "%s/slurm", place);
    a->script_path = ARENA_TEXT(&r->pool, "%s/task.sh", a->directory);
    free(place);
    output *file = make_directory(a->directory, why) ? output_open(a->script_path, why) : NULL;
    if (file)
        fputs(script, output_stream(file));
    return file && output_commit(file, why);
}

bool run_on_slurm(runner *r, problem *why) {
    array a = {.r = r,
               .tasks = ARENA_NEW(&r->pool, task, r->count),
               .states = ARENA_NEW(&r->pool, task_state, r->count)};
    int limit = 0;
    cluster_clear_filters();
    /* After a kill -9, the last run's array may still be at work on the same jobs. */
    if (!cluster_array_limit(&limit, why) || !prepare(&a, why) || !cluster_cancel(a.name, why))
        return false;
    const char *const words[] = {a.script_path, r->program, a.directory, NULL};
    bool ok = true;
    for (size_t first = 0; ok && first < r->count; first = a.tasks[a.task_count - 1].end)
        ok = write_tasks(&a, first, limit, why) &&
             cluster_submit(a.name, a.task_count, r->options, words, &a.id, why) && follow(&a, why);
    problem second;
    if (!ok && !cluster_cancel(a.name, &second))
        fprintf(stderr, "afesim: the array %s may still run: %s\n", a.name, second.text);
    return ok;
}
