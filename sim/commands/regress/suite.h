/* Finds the scenarios that a regression runs: searches files and folders, and applies the filters
 * --name, --tag and --skip-tag.
 *
 * cli/regress.c calls suite_find once, before regression_plan. A scenario is read only as far as is
 * needed to select it and learn its seed. Validating it is left to the job that runs it. */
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

/* All zero for a file that does not exist. is_same_file matches that identity with nothing. */
file_identity identity_of(const char *path);

bool is_same_file(file_identity a, file_identity b);

typedef struct {
    const char *path;
    file_identity file;
    uint64_t seed;     /* the scenario's own seed */
    bool names_record; /* it sets expect.golden, expect.digest or expect.image_digest */
} suite_entry;

/* Each member is a comma-separated list, or NULL for no filter. */
typedef struct {
    const char *names;
    const char *tags;
    const char *skipped_tags;
} suite_filter;

typedef struct {
    suite_entry *entries;
    size_t count;
    size_t bases; /* files skipped because they name no part and another file extends them */
} suite;

/* Searches folders recursively for .yaml and .yml files, in alphabetical order. A file that cannot
 * be read stays in the suite, to fail as a job. Finding no scenario is an error. The entries live
 * in the pool. */
bool suite_find(arena *pool, const char *const *paths, int path_count, const suite_filter *filter,
                suite *found, problem *why);

#endif
