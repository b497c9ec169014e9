/* A list of scenarios' digests: on each line a digest, a space and a path, as xxhsum prints them.
 * Lines that begin with # are comments. */
#ifndef SIM_COMMANDS_REGRESS_DIGESTS_H
#define SIM_COMMANDS_REGRESS_DIGESTS_H

#include "commands/regress/suite.h"

typedef struct {
    const char *text;   /* of a comment or an empty line */
    const char *digest; /* the rest are for the other lines */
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

/* NULL if the scenario is not listed. */
const char *digests_find(const digest_list *list, const suite_entry *entry);

bool digests_set(digest_list *list, const suite_entry *entry, const char *digest, problem *why);
bool digests_write(const digest_list *list, problem *why);
void digests_free(digest_list *list);

#endif
