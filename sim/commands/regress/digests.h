/* The file that `regress --digests` names, which holds the expected stream digest of each scenario.
 * Each line has a digest, a space and a path, as xxhsum prints them. Lines that begin with # are
 * comments, and are kept when the file is rewritten.
 *
 * Read the list, look scenarios up or set their digests, write it if it has changed, and free it.
 * Scenarios are matched by file identity, so a path may be spelt in any way. No digest is compared
 * here: cases.c passes it to the job as expect.digest. */
#ifndef SIM_COMMANDS_REGRESS_DIGESTS_H
#define SIM_COMMANDS_REGRESS_DIGESTS_H

#include "commands/regress/suite.h"

typedef struct {
    const char *text;   /* a comment or an empty line, verbatim; NULL for an entry */
    const char *digest; /* this and the members below are set for an entry only */
    const char *path;
    file_identity file;
} digest_line;

typedef struct {
    arena pool;
    const char *path;
    digest_line *lines;
    size_t count;
} digest_list;

/* A file that does not exist is an empty list if `may_be_new`. Free the list either way. */
bool digests_read(digest_list *list, const char *path, bool may_be_new, problem *why);

/* The scenario's digest, or NULL if the scenario is not listed. */
const char *digests_find(const digest_list *list, const suite_entry *entry);

/* Replaces or adds the scenario's digest, in memory only. Fails if the path has a line break. */
bool digests_set(digest_list *list, const suite_entry *entry, const char *digest, problem *why);

bool digests_write(const digest_list *list, problem *why);
void digests_free(digest_list *list);

#endif
