/* An output file that takes its name only once it is whole, so that a run which fails or is
 * interrupted leaves the user's earlier file as it was. */
#ifndef SIM_FORMATS_OUTPUT_H
#define SIM_FORMATS_OUTPUT_H

#include <stdio.h>

#include "base/problem.h"

typedef struct output output;

/* A link is followed, and a device or a pipe is written in place. Gives NULL on failure. */
output *output_open(const char *path, problem *why);
FILE *output_stream(output *file);

/* Where the bytes are until then, for a library that opens files itself. It must not remove or
 * replace what it finds there, which may be a device. */
const char *output_working_path(const output *file);

/* Whether every write so far has succeeded. Called straight after writing, it knows the cause. */
bool output_check(output *file, problem *why);

/* Each ends the output's life. Discarding NULL does nothing. */
bool output_commit(output *file, problem *why);
void output_discard(output *file);

/* From now on, exit() and SIGINT, SIGTERM and SIGHUP remove the outputs that are still open.
 * A forked child leaves its parent's alone. Outputs are opened and ended by one thread only. */
void output_clean_up_on_exit(void);

/* Has those signals run one more task, or none for NULL. It must be safe in a signal handler. */
void output_on_signal(void (*task)(void));

/* Gives the descriptor of an empty file under $TMPDIR, or -1 with errno set. It has no name, so
 * nothing is left behind. */
int open_nameless_file(void);

/* Makes a directory and its parents. One that exists is fine. */
bool make_directory(const char *path, problem *why);

/* A file's path in a directory, for the caller to free. */
char *path_under(const char *directory, const char *name);

/* Whether writing one would replace the other. Either may be NULL, or not exist yet. */
bool is_same_path(const char *a, const char *b);

/* Whether a path ends in this extension (".png"), in any letter case. */
bool has_extension(const char *path, const char *extension);

#endif
