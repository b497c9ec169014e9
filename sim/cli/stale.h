/* Withdraws the verdict files of an earlier run when a command ends without a verdict of its own. A
 * CI server would otherwise publish the old verdict as this run's.
 *
 * main.c calls stale_watch before it parses the options, and stale_end before it exits. They cover
 * result.json, junit.xml and report.html in the output folder, and the files that --result and
 * --junit name. Only files that afesim wrote are touched. Pictures and streams stay. */
#ifndef SIM_CLI_STALE_H
#define SIM_CLI_STALE_H

#include <stdbool.h>

/* Notes which verdict files exist now. `writes_folder` says that -o names a folder. `words` follow
 * the command's name, and end with NULL. They need not be valid, since a usage error is one way to
 * end without a verdict. */
void stale_watch(bool writes_folder, char **words);

/* `error` is the message of a command that ends with status 2 or 3, or else NULL. After an error,
 * each stale file is replaced by one that reports the error. If the program exits without this
 * call, as when memory runs out or a signal ends it, the stale files are removed. */
void stale_end(const char *error);

#endif
