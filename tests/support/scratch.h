/* A temporary working directory for one test program, with helpers for the files in it and for
 * calls that must fail.
 *
 * main begins with enter_scratch(), and ends with `return leave_scratch();`. In between, relative
 * paths lie in that directory. The state is static, so include this header in only one file of a
 * program. The checks themselves are in support/check.h. */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include <dirent.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/problem.h"
#include "support/check.h"

/* A literal that may hold zeros, as two arguments. */
#define BYTES(literal) literal, sizeof(literal) - 1

/* Tests pass `&why` to each call that can fail. */
static problem why;
static char *scratch_path;

static inline int remove_entry(const char *path, const struct stat *found, int kind,
                               struct FTW *place) {
    (void)found;
    (void)kind;
    return place->level == 0 ? 0 : remove(path);
}

/* Removes everything in the scratch directory. */
static inline void empty_scratch(void) {
    CHECK(nftw(scratch_path, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
}

/* Makes a new directory under $TMPDIR or /tmp, and changes into it. */
static inline void enter_scratch(void) {
    const char *parent = getenv("TMPDIR");
    scratch_path = text_of("%s/afesim-test-XXXXXX", parent && *parent == '/' ? parent : "/tmp");
    if (!mkdtemp(scratch_path) || chdir(scratch_path) != 0) {
        perror(scratch_path);
        exit(EXIT_FAILURE);
    }
}

/* Removes the scratch directory, and gives main's exit status. */
static inline int leave_scratch(void) {
    empty_scratch();
    CHECK(rmdir(scratch_path) == 0);
    free(scratch_path);
    return check_result();
}

/* Counts the entries of the current directory, hidden ones included. */
static inline int count_files(void) {
    DIR *directory = must_have(opendir("."));
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(directory));)
        count += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
    closedir(directory);
    return count;
}

static inline void put_file(const char *path, const void *bytes, size_t size) {
    unlink(path); /* ext4 waits for the disk when a file is truncated and written again */
    FILE *stream = must_have(fopen(path, "wb"));
    fwrite(bytes, 1, size, stream);
    fclose(stream);
}

typedef struct {
    size_t size;
    char bytes[1 << 14]; /* the contents, and then a zero */
} small_file;

/* Reads as much of a file as fits. The result lasts until the next call. A missing file reads as an
 * empty one. */
static inline small_file *get_file(const char *path) {
    static small_file file;
    file.size = 0;
    FILE *stream = fopen(path, "rb");
    if (stream) {
        file.size = fread(file.bytes, 1, sizeof file.bytes - 1, stream);
        fclose(stream);
    }
    file.bytes[file.size] = '\0';
    return &file;
}

static inline bool file_is(const char *path, const char *bytes, size_t size) {
    const small_file *file = get_file(path);
    return file->size == size && memcmp(file->bytes, bytes, size) == 0;
}

/* Stands in for a full disk: no file can grow past this size. Gives the limit that held before. */
static inline rlim_t limit_file_size(rlim_t bytes) {
    signal(SIGXFSZ, SIG_IGN);
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    rlim_t before = limit.rlim_cur;
    limit.rlim_cur = bytes;
    setrlimit(RLIMIT_FSIZE, &limit);
    return before;
}

/* Checks that `call` fails, and leaves the status `want` and a message with `words` in `why`. */
#define CHECK_REFUSED(call, want, words)                                                           \
    do {                                                                                           \
        why = (problem){0};                                                                        \
        CHECK(!(call));                                                                            \
        CHECK_EQ(why.status, want);                                                                \
        CHECK_HAS(why.text, words);                                                                \
    } while (0)

#endif
