#include "formats/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"

enum { MAX_LINK_HOPS = 40, BUFFER_BYTES = 1 << 16 };

struct output {
    output *next;
    pid_t owner;
    char *path;      /* as the user gave it */
    char *target;    /* with links followed */
    char *temporary; /* NULL when written in place */
    FILE *stream;
    int write_error;
    char buffer[BUFFER_BYTES];
};

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};

/* The open outputs that have a temporary file. A signal handler walks this list, so it is only
 * changed while signals are blocked. */
static output *unfinished;

static sigset_t hold_signals(void) {
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    for (int i = 0; i < COUNT(ending_signals); i++)
        sigaddset(&held, ending_signals[i]);
    sigprocmask(SIG_BLOCK, &held, &before);
    return before;
}

static void remove_unfinished(void) {
    for (const output *file = unfinished; file; file = file->next)
        if (file->owner == getpid())
            unlink(file->temporary);
}

static void (*volatile last_task)(void);

void output_on_signal(void (*task)(void)) {
    last_task = task;
}

static void end_by_signal(int number) {
    remove_unfinished();
    if (last_task)
        last_task();
    signal(number, SIG_DFL);
    raise(number);
}

void output_clean_up_on_exit(void) {
    atexit(remove_unfinished);
    struct sigaction action = {.sa_handler = end_by_signal};
    sigfillset(&action.sa_mask);
    for (int i = 0; i < COUNT(ending_signals); i++) {
        /* What nohup or a shell has set to be ignored stays so. */
        struct sigaction before;
        if (sigaction(ending_signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(ending_signals[i], &action, NULL);
    }
}

/* Reports a failed file operation. Errors that another path would not have cured, such as a full
 * disk, are the machine's fault; the rest are bad input. */
static bool refuse(const char *path, const char *action, int error, problem *why) {
    bool machine = error == ENOSPC || error == EDQUOT || error == EIO || error == EMFILE ||
                   error == ENFILE || error == ENOMEM;
    const char *cause = error == ENOENT ? "its directory does not exist" : strerror(error);
    return (machine ? machine_failed : bad_input)(why, "%s: cannot %s: %s", path, action, cause);
}

/* The length of a path's directory part, including the final slash. */
static int directory_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* Unlike realpath, this also follows a link to a file that is yet to be made. */
static char *follow_links(const char *path) {
    char *target = text_of("%s", path);
    for (int hop = 0; hop < MAX_LINK_HOPS; hop++) {
        char link[PATH_MAX];
        ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            break;
        int kept = link[0] == '/' ? 0 : directory_length(target);
        char *next = text_of("%.*s%.*s", kept, target, (int)length, link);
        free(target);
        target = next;
    }
    return target;
}

/* Creates a temporary file in the target's directory. Its name is not built from the target's,
 * which may already be as long as a name can be. */
static int create_temporary(output *file, mode_t mode) {
    static unsigned serial;
    file->target = follow_links(file->path);
    file->owner = getpid();
    for (;;) {
        char *name = text_of("%.*s.afesim-%ld-%u.part", directory_length(file->target),
                             file->target, (long)file->owner, serial++);
        sigset_t before = hold_signals();
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        int error = errno;
        if (descriptor >= 0) {
            file->temporary = name;
            file->next = unfinished;
            unfinished = file;
        } else {
            free(name);
        }
        sigprocmask(SIG_SETMASK, &before, NULL);
        errno = error;
        if (descriptor >= 0 || error != EEXIST)
            return descriptor;
    }
}

static bool is_standard_output(const struct stat *found) {
    struct stat ours;
    return fstat(STDOUT_FILENO, &ours) == 0 && ours.st_dev == found->st_dev &&
           ours.st_ino == found->st_ino;
}

/* Gives -1 and sets errno on failure. */
static int open_descriptor(output *file) {
    struct stat found;
    if (stat(file->path, &found) != 0)
        return errno == ENOENT ? create_temporary(file, 0666) : -1;
    /* Replacing the file behind /dev/stdout would lose all else that is printed. */
    if (is_standard_output(&found))
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    if (!S_ISREG(found.st_mode))
        return open(file->path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    /* Renaming would replace even a write-protected file, so check the permission first. */
    if (access(file->path, W_OK) != 0)
        return -1;
    int descriptor = create_temporary(file, 0600);
    if (descriptor >= 0)
        fchmod(descriptor, found.st_mode & 0777); /* fails only where files have no modes */
    return descriptor;
}

output *output_open(const char *path, problem *why) {
    if (!*path) {
        bad_input(why, "an output file's name is empty");
        return NULL;
    }
    output *file = NEW(output, 1);
    file->path = text_of("%s", path);
    int descriptor = open_descriptor(file);
    if (descriptor < 0) {
        refuse(path, "write", errno, why);
        output_discard(file);
        return NULL;
    }
    file->stream = must_have(fdopen(descriptor, "wb"));
    setvbuf(file->stream, file->buffer, _IOFBF, sizeof file->buffer);
    return file;
}

FILE *output_stream(output *file) {
    return file->stream;
}

const char *output_working_path(const output *file) {
    return file->temporary ? file->temporary : file->path;
}

static void note_error(output *file) {
    if (!file->write_error)
        file->write_error = errno ? errno : EIO;
}

bool output_check(output *file, problem *why) {
    if (file->stream && ferror(file->stream))
        note_error(file);
    return !file->write_error ||
           machine_failed(why, "%s: cannot write: %s", file->path, strerror(file->write_error));
}

static void release(output *file) {
    sigset_t before = hold_signals();
    for (output **link = &unfinished; *link; link = &(*link)->next) {
        if (*link == file) {
            *link = file->next;
            break;
        }
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    free(file->path);
    free(file->target);
    free(file->temporary);
    free(file);
}

bool output_commit(output *file, problem *why) {
    errno = 0;
    if (fflush(file->stream) != 0 || ferror(file->stream))
        note_error(file);
    if (fclose(file->stream) != 0)
        note_error(file);
    file->stream = NULL;
    if (!file->write_error && file->temporary && rename(file->temporary, file->target) != 0)
        note_error(file);
    if (!output_check(file, why)) {
        output_discard(file);
        return false;
    }
    release(file);
    return true;
}

void output_discard(output *file) {
    if (!file)
        return;
    if (file->stream)
        fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    release(file);
}

/* Returns 0 or an errno. Calling mkdir before stat lets parallel jobs create the same parent. */
static int make_one_directory(const char *path) {
    if (mkdir(path, 0777) == 0)
        return 0;
    int error = errno;
    struct stat found;
    if (stat(path, &found) != 0)
        return error;
    return S_ISDIR(found.st_mode) ? 0 : ENOTDIR;
}

char *path_under(const char *directory, const char *name) {
    bool has_slash = *directory && directory[strlen(directory) - 1] == '/';
    return text_of("%s%s%s", directory, has_slash ? "" : "/", name);
}

bool is_same_path(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (!a || !b)
        return false;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return strcmp(a, b) == 0;
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool make_directory(const char *path, problem *why) {
    if (!*path)
        return bad_input(why, "an output directory's name is empty");
    char *partial = text_of("%s", path);
    int error = 0;
    for (char *slash = strchr(partial + 1, '/'); slash && !error; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        error = make_one_directory(partial);
        *slash = '/';
    }
    free(partial);
    if (!error)
        error = make_one_directory(path);
    return !error || refuse(path, "make the directory", error, why);
}

int open_nameless_file(void) {
    const char *directory = getenv("TMPDIR");
    char *name = text_of("%s/afesim-XXXXXX", directory && *directory ? directory : "/tmp");
    int descriptor = mkstemp(name);
    if (descriptor >= 0)
        unlink(name);
    free(name);
    return descriptor;
}
