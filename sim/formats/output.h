/* Writes an output file atomically. The bytes go to a temporary file beside the target, which is
 * renamed once it is complete, so a run that fails or is interrupted leaves the user's earlier file
 * as it was.
 *
 * Call output_open, write to output_stream, and end with either output_commit or output_discard.
 * Single writes need no checking, since the commit reports any error. Only one thread may open and
 * end outputs.
 *
 * File formats are left to the writers in streams/, traces/ and pages/. A few helpers for paths and
 * directories are at the end of this header. */
#ifndef SIM_FORMATS_OUTPUT_H
#define SIM_FORMATS_OUTPUT_H

#include <stdio.h>

#include "base/problem.h"

typedef struct output output;

/* Follows a symbolic link, and writes in place to a device or a pipe. Returns NULL on failure. */
output *output_open(const char *path, problem *why);
/* The stream to write to. The output owns it, so do not close it. */
FILE *output_stream(output *file);

/* The path that holds the bytes until the commit, for a library that opens files itself. The
 * library must not remove or replace that file, which may be a device. */
const char *output_working_path(const output *file);

/* Whether every write so far has succeeded. Call it straight after writing, while errno still holds
 * the cause. */
bool output_check(output *file, problem *why);

/* Closes the file and gives it its final name. Frees the output, even on failure. */
bool output_commit(output *file, problem *why);
/* Removes the temporary file and frees the output. Discarding NULL does nothing. */
void output_discard(output *file);

/* From now on, exit(), SIGINT, SIGTERM and SIGHUP remove the temporary files of outputs that are
 * still open. A forked child leaves its parent's alone. main() calls this once. */
void output_clean_up_on_exit(void);

/* Sets a task for those signals to run after the clean-up, or none for NULL. It replaces any
 * earlier task, and must be safe in a signal handler. */
void output_on_signal(void (*task)(void));

/* Gives the descriptor of an empty file under $TMPDIR, or -1 with errno set. It has no name, so
 * nothing is left behind. */
int open_nameless_file(void);

/* Makes a directory and its parents. One that exists is fine. */
bool make_directory(const char *path, problem *why);

/* Joins a directory and a file name. The caller frees the result. */
char *path_under(const char *directory, const char *name);

/* Whether writing to one path would replace the file at the other. Either may not exist yet, and
 * NULL matches nothing. */
bool is_same_path(const char *a, const char *b);

/* Whether a path ends in this extension (".png"), in any letter case. */
bool has_extension(const char *path, const char *extension);

#endif
