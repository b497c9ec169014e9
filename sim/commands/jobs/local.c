/* Runs jobs as child processes on this machine, by default one for each core, and works out how
 * each job ended. */
#define _GNU_SOURCE /* for sched_getaffinity */
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "base/memory.h"
#include "commands/jobs/process.h"
#include "commands/jobs/runner.h"

enum { SAID_BYTES = 8000 };

/* A container or a batch system may grant fewer cores than the machine has. */
static int usable_cores(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

static bool start(const runner *r, const job *one, process *child, problem *why) {
    size_t count = count_words(one->words);
    const char **words = NEW(const char *, count + 3);
    words[0] = r->program;
    words[1] = one->words[0];
    words[2] = "--result=" RESULT_PIPE_PATH;
    memcpy(words + 3, one->words + 1, count * sizeof *words);
    bool ok = process_start(child, words, why);
    free(words);
    return ok;
}

/* The last line of a job's output, without "afesim: ". That is where afesim prints its error. */
static char *last_line(const char *said) {
    static const char prefix[] = "afesim: ";
    const char *end = said + strlen(said);
    while (end > said && end[-1] == '\n')
        end--;
    const char *line = end;
    while (line > said && line[-1] != '\n')
        line--;
    if (strncmp(line, prefix, strlen(prefix)) == 0)
        line += strlen(prefix);
    return text_of("%.*s", (int)(end - line), line);
}

/* Sets the ending of a job that has exited. A verdict counts only if the exit status and the result
 * agree on it. */
static void read_exit(job *done, const process *child) {
    int code = WEXITSTATUS(child->wait_status);
    json_t *result = json_loadb(child->text[PIPE_RESULT], child->size[PIPE_RESULT], 0, NULL);
    const char *verdict = json_string_value(json_object_get(result, "status"));
    job_ending claimed = code == STATUS_PASSED ? JOB_PASSED : JOB_FAILED;
    if (code <= STATUS_FAILED && verdict && strcmp(verdict, job_ending_names[claimed]) == 0) {
        done->ending = claimed;
        done->result = result;
        return;
    }
    if (code == STATUS_BAD_INPUT || code == STATUS_MACHINE || code == 127) {
        done->ending = code == STATUS_BAD_INPUT ? JOB_REFUSED : JOB_BROKEN;
        done->cause = last_line(child->text[PIPE_SAID]);
    } else if (verdict) {
        done->ending = JOB_BROKEN;
        done->cause = text_of("ended with status %d, though its result says %s", code, verdict);
    } else {
        done->ending = JOB_CRASHED;
        done->cause = text_of("ended with status %d and no result", code);
    }
    json_decref(result);
}

static bool finish(const runner *r, job *done, process *child, problem *why) {
    bool late = child->id;
    process_kill(child);
    done->seconds = seconds_now() - child->start_s;
    if (late) {
        done->ending = JOB_TIMED_OUT;
        done->cause = text_of("still ran after %g s, its time limit", r->options->limit_s);
    } else if (WIFSIGNALED(child->wait_status)) {
        int number = WTERMSIG(child->wait_status);
        done->ending = JOB_CRASHED;
        done->cause = text_of("ended by signal %d (%s)", number, strsignal(number));
    } else {
        read_exit(done, child);
    }
    size_t size = child->size[PIPE_SAID];
    size_t skipped = size > SAID_BYTES ? size - SAID_BYTES : 0;
    if (done->ending != JOB_PASSED)
        done->said = text_of("%s", child->text[PIPE_SAID] + skipped);
    process_free(child);
    bool ok = !r->options->directory || record_write(r, done, why);
    announce(r, done);
    return ok;
}

static bool is_over(const runner *r, const process *child) {
    double limit_s = r->options->limit_s;
    return !child->id || (limit_s > 0 && seconds_now() - child->start_s > limit_s);
}

bool run_locally(runner *r, problem *why) {
    int slots = r->options->parallel ? r->options->parallel : usable_cores();
    process *children = NEW(process, slots);
    job **running = NEW(job *, slots);
    size_t started = 0;
    size_t ended = 0;
    bool ok = true;
    while (ok && ended < r->count) {
        for (int i = 0; i < slots && ok && started < r->count; i++) {
            if (!running[i]) {
                running[i] = r->waiting[started++];
                ok = start(r, running[i], &children[i], why);
            }
        }
        processes_wait(children, slots);
        ok = ok && may_go_on(why);
        for (int i = 0; i < slots && ok; i++) {
            if (running[i] && is_over(r, &children[i])) {
                ok = finish(r, running[i], &children[i], why);
                running[i] = NULL;
                ended++;
            }
        }
    }
    for (int i = 0; i < slots; i++)
        process_free(&children[i]);
    free(children);
    free(running);
    return ok;
}
