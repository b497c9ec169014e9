/* A child process, and what it writes. It leads a process group, so that a Ctrl-C reaches only us,
 * and it dies when we do. */
#ifndef SIM_COMMANDS_JOBS_PROCESS_H
#define SIM_COMMANDS_JOBS_PROCESS_H

#include <sys/types.h>

#include "base/problem.h"

/* Standard output with standard error, and descriptor 3. */
enum { PIPE_SAID, PIPE_RESULT, PIPES };
#define RESULT_PIPE_PATH "/dev/fd/3"

typedef struct {
    pid_t id; /* 0 once it has ended */
    int pipe[PIPES];
    char *text[PIPES]; /* never NULL; only the end of a long one is kept */
    size_t size[PIPES];
    double start_s;
    int wait_status;
} process;

/* words[0] is looked up in PATH. Exit status 127 says that it could not be run. */
bool process_start(process *child, const char *const *words, problem *why);

/* Reads what these have written, and reaps those that have ended. Waits a tenth of a second at
 * most. Entries whose id is 0 are passed over. */
void processes_wait(process *children, int count);

/* Ends its whole group, if it still runs. */
void process_kill(process *child);
void process_free(process *child);

double seconds_now(void);

#endif
