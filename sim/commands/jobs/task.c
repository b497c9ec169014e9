/* A task file is a sequence of words, each ended by NUL, because a path may hold any other byte.
 * The header is this mark, the records' directory and the time limit. Each job then has its inputs
 * digest, the number of its words, and the words themselves. */
#include "commands/jobs/task.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/arena.h"
#include "base/memory.h"
#include "formats/output.h"

static const char mark[] = "afesim task 1";

enum { WORD_MARK, WORD_DIRECTORY, WORD_LIMIT, HEADER_WORDS };

bool task_write(const char *path, const job_options *options, job *const *jobs, size_t count,
                problem *why) {
    output *file = output_open(path, why);
    if (!file)
        return false;
    FILE *stream = output_stream(file);
    fprintf(stream, "%s%c%s%c%.17g%c", mark, 0, options->directory, 0, options->limit_s, 0);
    for (size_t i = 0; i < count; i++) {
        fprintf(stream, "%016" PRIx64 "%c%zu%c", jobs[i]->inputs, 0, count_words(jobs[i]->words),
                0);
        for (const char *const *word = jobs[i]->words; *word; word++)
            fprintf(stream, "%s%c", *word, 0);
    }
    return output_commit(file, why);
}

static size_t read_words(FILE *stream, arena *pool, const char ***words) {
    size_t count = 0;
    char *word = NULL;
    size_t capacity = 0;
    for (ssize_t got; (got = getdelim(&word, &capacity, 0, stream)) > 0 && !word[got - 1];) {
        *words = grow(*words, count, sizeof **words);
        (*words)[count++] = ARENA_TEXT(pool, "%s", word);
    }
    free(word);
    if (*words)
        arena_keep(pool, *words);
    return count;
}

/* Returns the number of jobs, or 0 if the words do not make up whole jobs. */
static size_t parse_jobs(arena *pool, const char *const *words, size_t count, job *jobs) {
    size_t found = 0;
    for (size_t at = HEADER_WORDS; at < count; found++) {
        size_t length = at + 2 < count ? strtoul(words[at + 1], NULL, 10) : 0;
        if (!length || length > count - at - 2)
            return 0;
        const char **own = ARENA_NEW(pool, const char *, length + 1);
        memcpy(own, words + at + 2, length * sizeof *own);
        jobs[found] = (job){.words = own, .inputs = strtoull(words[at], NULL, 16)};
        at += length + 2;
    }
    return found;
}

static void forget(void *context, job *done) {
    (void)context;
    job_free(done);
}

bool task_run(const char *path, problem *why) {
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return bad_input(why, "%s: cannot read: %s", path, strerror(errno));
    arena pool = {0};
    const char **words = NULL;
    size_t count = read_words(stream, &pool, &words);
    fclose(stream);
    job *jobs = ARENA_NEW(&pool, job, count);
    size_t job_count = parse_jobs(&pool, words, count, jobs);
    bool ok = job_count && strcmp(words[WORD_MARK], mark) == 0;
    if (ok) {
        /* Slurm may start a task again, after a node has failed. */
        job_options options = {.directory = words[WORD_DIRECTORY],
                               .limit_s = strtod(words[WORD_LIMIT], NULL),
                               .parallel = 1,
                               .resume = true,
                               .ended = forget};
        ok = jobs_run(jobs, job_count, &options, why);
    } else {
        bad_input(why, "%s: expected a task that --slurm has written", path);
    }
    arena_free(&pool);
    return ok;
}
