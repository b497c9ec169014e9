#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "commands/jobs/runner.h"
#include "formats/output.h"

const char *const job_ending_names[JOB_ENDINGS] = {"not run", "pass",  "fail",    "refused",
                                                   "error",   "crash", "timeout", "lost"};

static const int stopping_signals[] = {SIGINT, SIGTERM, SIGHUP};
static volatile sig_atomic_t stopped_by;

static void note_signal(int number) {
    stopped_by = number;
}

/* A signal that nohup or a shell has set to be ignored stays ignored. */
static void catch_signals(struct sigaction *before) {
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    for (int i = 0; i < COUNT(stopping_signals); i++)
        if (sigaction(stopping_signals[i], NULL, &before[i]) == 0 &&
            before[i].sa_handler != SIG_IGN)
            sigaction(stopping_signals[i], &action, NULL);
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, exit statuses would be lost */
}

bool may_go_on(problem *why) {
    return !stopped_by || machine_failed(why, "interrupted; --resume runs what is left");
}

void jobs_pass_on_signal(void) {
    if (stopped_by)
        raise(stopped_by);
}

void job_free(job *one) {
    json_decref(one->result);
    free(one->cause);
    free(one->said);
    one->result = NULL;
    one->cause = one->said = NULL;
}

size_t count_words(const char *const *words) {
    size_t count = 0;
    while (words[count])
        count++;
    return count;
}

static void print_word(FILE *stream, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+=.,:/%@";
    if (*word && !word[strspn(word, plain)]) {
        fputs(word, stream);
        return;
    }
    fputc('\'', stream);
    for (; *word; word++) {
        if (*word == '\'')
            fputs("'\\''", stream);
        else
            fputc(*word, stream);
    }
    fputc('\'', stream);
}

char *job_command(const char *program, const char *const *words) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = must_have(open_memstream(&text, &size));
    print_word(stream, program);
    for (; *words; words++) {
        fputc(' ', stream);
        print_word(stream, *words);
    }
    fclose(stream);
    return must_have(text);
}

void announce(const runner *r, job *done) {
    if (r->options->ended)
        r->options->ended(r->options->context, done);
}

static bool find_program(runner *r, problem *why) {
    const char *named = r->options->program ? r->options->program : "/proc/self/exe";
    char *path = realpath(named, NULL);
    if (path)
        r->program = arena_keep(&r->pool, path);
    return (path && (!r->options->directory || digest_file(path, &r->program_digest))) ||
           machine_failed(why, "%s: cannot read: %s", named, strerror(errno));
}

/* Takes a job's result from its record, if --resume allows. Only a pass or a fail is reused: a
 * crash or a timeout may have been caused by the machine. */
static bool resume(const runner *r, job *one) {
    one->resumed = r->options->resume && record_read(r, one) && one->result;
    if (one->resumed) {
        announce(r, one);
        return true;
    }
    job_free(one);
    one->ending = JOB_NOT_RUN;
    return false;
}

static bool list_waiting(runner *r, job *jobs, size_t count, problem *why) {
    const char *directory = r->options->directory;
    if (directory && !make_directory(directory, why))
        return false;
    r->waiting = ARENA_NEW(&r->pool, job *, count);
    for (job *one = jobs; one < jobs + count; one++) {
        if (directory && resume(r, one))
            continue;
        one->seconds = r->options->on_slurm ? record_seconds(r, one) : 0;
        if (directory && !record_remove(r, one, why))
            return false;
        r->waiting[r->count++] = one;
    }
    return true;
}

/* The kernel releases the lock however the process ends. On a file system without locks, the run
 * goes ahead unlocked. */
bool jobs_reserve(const char *directory, problem *why) {
    if (!make_directory(directory, why))
        return false;
    char *path = text_of("%s/lock", directory);
    int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    free(path);
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (descriptor < 0 || fcntl(descriptor, F_SETLK, &whole) == 0 ||
        (errno != EAGAIN && errno != EACCES))
        return true;
    return bad_input(why, "%s: another afesim is at work there", directory);
}

bool jobs_are_under_way(const char *directory) {
    char *path = text_of("%s/lock", directory);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    free(path);
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    bool locked =
        descriptor >= 0 && fcntl(descriptor, F_GETLK, &whole) == 0 && whole.l_type != F_UNLCK;
    if (descriptor >= 0)
        close(descriptor);
    return locked;
}

bool jobs_run(job *jobs, size_t count, const job_options *options, problem *why) {
    struct sigaction before[COUNT(stopping_signals)];
    catch_signals(before);
    runner r = {.options = options};
    bool ok = find_program(&r, why) && list_waiting(&r, jobs, count, why) && may_go_on(why) &&
              (!r.count || (options->on_slurm ? run_on_slurm : run_locally)(&r, why));
    for (size_t i = 0; i < r.count; i++)
        if (r.waiting[i]->ending == JOB_NOT_RUN)
            r.waiting[i]->seconds = 0;
    arena_free(&r.pool);
    for (int i = 0; i < COUNT(stopping_signals); i++)
        sigaction(stopping_signals[i], &before[i], NULL);
    return ok && may_go_on(why);
}
