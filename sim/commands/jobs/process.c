#include "commands/jobs/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"

enum { RESULT_DESCRIPTOR = 3, CHUNK_BYTES = 1 << 16, WAIT_MS = 100 };

static const size_t kept_bytes[PIPES] = {[PIPE_SAID] = 1 << 20, [PIPE_RESULT] = 1 << 28};

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Runs in the forked child: connects the pipes and executes the command. It never returns. */
static void become(const char *const *words, const int *writing, pid_t parent) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(127);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(writing[PIPE_SAID], STDOUT_FILENO);
    dup2(writing[PIPE_SAID], STDERR_FILENO);
    dup2(writing[PIPE_RESULT], RESULT_DESCRIPTOR);
    fcntl(RESULT_DESCRIPTOR, F_SETFD, 0);
    execvp(words[0], (char *const *)words);
    dprintf(STDERR_FILENO, "%s cannot be run: %s\n", words[0], strerror(errno));
    _exit(127);
}

static void close_pipe(int *end) {
    if (*end >= 0)
        close(*end);
    *end = -1;
}

static bool open_pipe(int *reading, int *writing) {
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    *reading = ends[0];
    *writing = ends[1];
    return true;
}

bool process_start(process *child, const char *const *words, problem *why) {
    *child = (process){.pipe = {-1, -1}, .start_s = seconds_now()};
    int writing[PIPES] = {-1, -1};
    bool piped = open_pipe(&child->pipe[PIPE_SAID], &writing[PIPE_SAID]) &&
                 open_pipe(&child->pipe[PIPE_RESULT], &writing[PIPE_RESULT]);
    pid_t parent = getpid();
    pid_t id = piped ? fork() : -1;
    int error = errno;
    if (id == 0)
        become(words, writing, parent);
    for (int i = 0; i < PIPES; i++) {
        close_pipe(&writing[i]);
        if (id < 0)
            close_pipe(&child->pipe[i]);
        else
            child->text[i] = NEW(char, 1);
    }
    if (id < 0)
        return machine_failed(why, "cannot start a process: %s", strerror(error));
    setpgid(id, id); /* on both sides, as either may come first */
    child->id = id;
    return true;
}

/* Appends one read from a pipe to its text. Returns whether there may be more to read now. */
static bool read_chunk(process *child, int which) {
    char chunk[CHUNK_BYTES];
    if (child->pipe[which] < 0)
        return false;
    ssize_t got = read(child->pipe[which], chunk, sizeof chunk);
    if (got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR))
        close_pipe(&child->pipe[which]);
    if (got <= 0)
        return false;
    size_t size = child->size[which];
    if (size > kept_bytes[which]) {
        memmove(child->text[which], child->text[which] + size / 2, size - size / 2);
        size -= size / 2;
    }
    child->size[which] = size + (size_t)got;
    child->text[which] = must_have(realloc(child->text[which], child->size[which] + 1));
    memcpy(child->text[which] + size, chunk, (size_t)got);
    child->text[which][child->size[which]] = 0;
    return true;
}

/* The group is killed before its leader is reaped. Until then, the system cannot give the group's
 * number to an unrelated process. */
void process_kill(process *child) {
    if (!child->id)
        return;
    kill(-child->id, SIGKILL);
    while (waitpid(child->id, &child->wait_status, 0) < 0 && errno == EINTR)
        continue;
    child->id = 0;
    for (int i = 0; i < PIPES; i++) {
        while (read_chunk(child, i))
            continue;
        close_pipe(&child->pipe[i]);
    }
}

static bool has_ended(const process *child) {
    siginfo_t ended = {0};
    return waitid(P_PID, (id_t)child->id, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid;
}

void processes_wait(process *children, int count) {
    struct pollfd *watched = NEW(struct pollfd, PIPES * count);
    nfds_t open_pipes = 0;
    int wait_ms = WAIT_MS;
    for (const process *child = children; child < children + count; child++) {
        nfds_t before = open_pipes;
        for (int i = 0; i < PIPES && child->id; i++)
            if (child->pipe[i] >= 0)
                watched[open_pipes++] = (struct pollfd){child->pipe[i], POLLIN, 0};
        /* A child's pipes close a moment before it can be reaped, so look again soon. */
        if (child->id && open_pipes == before)
            wait_ms = 1;
    }
    poll(watched, open_pipes, wait_ms);
    free(watched);
    for (process *child = children; child < children + count; child++) {
        for (int i = 0; i < PIPES && child->id; i++)
            read_chunk(child, i);
        if (child->id && has_ended(child))
            process_kill(child);
    }
}

void process_free(process *child) {
    process_kill(child);
    for (int i = 0; i < PIPES; i++)
        free(child->text[i]);
    *child = (process){0};
}
