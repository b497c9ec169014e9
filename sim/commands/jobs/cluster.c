#include "commands/jobs/cluster.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/memory.h"
#include "commands/jobs/process.h"

enum { COMMAND_LIMIT_S = 120, MAX_SBATCH_WORDS = 16 };

/* Runs a Slurm command. Returns its output, which lives in the pool, or NULL if it failed. A signal
 * does not cut the command short, because a killed sbatch may have submitted all the same. */
static const char *ask(arena *pool, const char *const *words, problem *why) {
    process child;
    if (!process_start(&child, words, why))
        return NULL;
    while (child.id && seconds_now() - child.start_s < COMMAND_LIMIT_S)
        processes_wait(&child, 1);
    bool late = child.id;
    process_kill(&child);
    char *said = ARENA_TEXT(pool, "%s", child.text[PIPE_SAID]);
    bool ok = child.wait_status == 0;
    process_free(&child);
    for (size_t end = strlen(said); end && said[end - 1] == '\n';)
        said[--end] = 0;
    if (!ok)
        machine_failed(why, "--slurm: %s %s: %s", words[0], late ? "did not answer" : "failed",
                       said);
    return ok ? said : NULL;
}

void cluster_clear_filters(void) {
    static const char *const variables[] = {
        "SQUEUE_ACCOUNT",  "SQUEUE_LICENSES",     "SQUEUE_PARTITION",  "SQUEUE_QOS",
        "SCANCEL_ACCOUNT", "SCANCEL_INTERACTIVE", "SCANCEL_PARTITION", "SCANCEL_QOS",
        "SCANCEL_STATE",   "SCANCEL_WCKEY"};
    for (int i = 0; i < COUNT(variables); i++)
        unsetenv(variables[i]);
}

static long number_after(const char *text, const char *name, long fallback) {
    const char *found = strstr(text, name);
    if (!found)
        return fallback;
    found += strlen(name);
    return strtol(found + strspn(found, " ="), NULL, 10);
}

bool cluster_array_limit(int *limit, problem *why) {
    arena pool = {0};
    const char *config = ask(&pool, (const char *[]){"scontrol", "show", "config", NULL}, why);
    if (config) {
        long size = number_after(config, "\nMaxArraySize", 0);
        long tasks = number_after(config, "max_array_tasks", size);
        *limit = (int)(tasks < size ? tasks : size);
    }
    arena_free(&pool);
    return config &&
           (*limit > 0 || machine_failed(why, "--slurm: this cluster allows no job arrays"));
}

static const char *next_line(const char *text) {
    const char *end = strchr(text, '\n');
    return end ? end + 1 : NULL;
}

bool cluster_submit(const char *name, int tasks, const job_options *options,
                    const char *const *script, long *id, problem *why) {
    arena pool = {0};
    const char **words = ARENA_NEW(&pool, const char *, MAX_SBATCH_WORDS + count_words(script));
    const char **next = words;
    *next++ = "sbatch";
    *next++ = "--parsable";
    *next++ = "--output=/dev/null";
    *next++ = ARENA_TEXT(&pool, "--job-name=%s", name);
    *next++ = options->parallel
                  ? ARENA_TEXT(&pool, "--array=0-%d%%%d", tasks - 1, options->parallel)
                  : ARENA_TEXT(&pool, "--array=0-%d", tasks - 1);
    if (options->slurm.partition)
        *next++ = ARENA_TEXT(&pool, "--partition=%s", options->slurm.partition);
    if (options->slurm.time)
        *next++ = ARENA_TEXT(&pool, "--time=%s", options->slurm.time);
    memcpy(next, script, count_words(script) * sizeof *script);

    const char *said = ask(&pool, words, why);
    *id = 0;
    for (const char *line = said; line && *id <= 0; line = next_line(line))
        *id = strtol(line, NULL, 10); /* warnings may come first */
    if (said && *id <= 0)
        machine_failed(why, "--slurm: sbatch gave no job number: %s", said);
    arena_free(&pool);
    return *id > 0;
}

/* Parses a line of squeue's output: array number, task index and state, as in "1234 7 RUNNING". */
static void take_state(const char *line, long id, task_state *states, int tasks) {
    char *end;
    if (strtol(line, &end, 10) != id)
        return;
    const char *number = end;
    long index = strtol(number, &end, 10);
    if (end != number && *end == ' ' && index >= 0 && index < tasks)
        snprintf(states[index].name, sizeof states[index].name, "%.*s", (int)strcspn(end + 1, "\n"),
                 end + 1);
}

/* The array is asked for by name, because squeue reports an error for a job number that Slurm has
 * forgotten. */
bool cluster_states(const char *name, long id, task_state *states, int tasks, problem *why) {
    arena pool = {0};
    const char *words[] = {"squeue",
                           "--noheader",
                           "--all",
                           "--array",
                           "--states=all",
                           "--format=%F %K %T",
                           ARENA_TEXT(&pool, "--user=%ld", (long)getuid()),
                           ARENA_TEXT(&pool, "--name=%s", name),
                           NULL};
    const char *said = ask(&pool, words, why);
    if (said)
        memset(states, 0, (size_t)tasks * sizeof *states);
    for (const char *line = said; line; line = next_line(line))
        take_state(line, id, states, tasks);
    arena_free(&pool);
    return said;
}

bool task_is_over(const task_state *state) {
    static const char *const ends[] = {"",          "BOOT_FAIL", "CANCELLED", "COMPLETED",
                                       "DEADLINE",  "FAILED",    "NODE_FAIL", "OUT_OF_MEMORY",
                                       "PREEMPTED", "TIMEOUT"};
    for (int i = 0; i < COUNT(ends); i++)
        if (strcmp(state->name, ends[i]) == 0)
            return true;
    return false;
}

bool cluster_cancel(const char *name, problem *why) {
    arena pool = {0};
    const char *words[] = {"scancel", ARENA_TEXT(&pool, "--user=%ld", (long)getuid()),
                           ARENA_TEXT(&pool, "--name=%s", name), NULL};
    bool ok = ask(&pool, words, why);
    arena_free(&pool);
    return ok;
}
