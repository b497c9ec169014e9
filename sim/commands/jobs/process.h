/* A child process whose output is collected through pipes. The child leads its own process group,
 * so that a Ctrl-C reaches only the parent, and it is killed when the parent dies.
 *
 * Call process_start, then processes_wait until `id` is 0, then process_free. Time limits and the
 * meaning of an exit status are left to the callers, local.c and cluster.c. */
#ifndef SIM_COMMANDS_JOBS_PROCESS_H
#define SIM_COMMANDS_JOBS_PROCESS_H

#include <sys/types.h>

#include "base/problem.h"

/* PIPE_SAID carries standard output and standard error. PIPE_RESULT carries descriptor 3, which the
 * child can open as RESULT_PIPE_PATH. */
enum { PIPE_SAID, PIPE_RESULT, PIPES };
#define RESULT_PIPE_PATH "/dev/fd/3"

typedef struct {
    pid_t id; /* 0 once the child has ended and been reaped */
    int pipe[PIPES];
    char *text[PIPES]; /* read from each pipe; never NULL; a long text loses its start */
    size_t size[PIPES];
    double start_s;  /* by seconds_now */
    int wait_status; /* from waitpid */
} process;

/* Starts words[0], which is looked up in PATH. The child exits with 127 if that cannot be run. */
bool process_start(process *child, const char *const *words, problem *why);

/* Reads what the children have written, and reaps those that have ended. Waits a tenth of a second
 * at most. Entries whose id is 0 are skipped. */
void processes_wait(process *children, int count);

/* Kills the child's whole process group, reaps the child and reads its remaining output. Does
 * nothing if the child has been reaped already. */
void process_kill(process *child);

/* Kills the child if it still runs, and frees its output. Accepts a zeroed process. */
void process_free(process *child);

/* The monotonic clock, for measuring intervals. */
double seconds_now(void);

#endif
