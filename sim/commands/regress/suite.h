/* The scenarios that a regression runs. */
#ifndef SIM_COMMANDS_REGRESS_SUITE_H
#define SIM_COMMANDS_REGRESS_SUITE_H

#include <stdint.h>
#include <sys/types.h>

#include "base/arena.h"
#include "base/problem.h"

typedef struct {
    dev_t device;
    ino_t inode;
} file_identity;

/* All zero for a file that does not exist, which is the same as no other. */
file_identity identity_of(const char *path);
bool is_same_file(file_identity a, file_identity b);

typedef struct {
    const char *path;
    file_identity file;
    uint64_t seed;     /* its own */
    bool names_record; /* expect.golden or expect.digest */
} suite_entry;

/* Each is a list with commas, or NULL. */
typedef struct {
    const char *names;
    const char *tags;
    const char *skipped_tags;
} suite_filter;

typedef struct {
    suite_entry *entries;
    size_t count;
    size_t bases; /* passed over: they name no part, and are there to be extended */
} suite;

/* Searches folders in the order of their names. A file that cannot be read stays in, to fail as a
 * job. Finding none is an error. Everything lives in the pool. */
bool suite_find(arena *pool, const char *const *paths, int path_count, const suite_filter *filter,
                suite *found, problem *why);

#endif
