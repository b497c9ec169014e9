/* Keeps an earlier verdict from outliving a command that gives none. A CI server would publish it
 * as this run's.
 *
 * It covers result.json, junit.xml and report.html in the output folder, and the files that
 * --result and --junit name. It touches only files that afesim wrote. Pictures and streams stay. */
#ifndef SIM_CLI_STALE_H
#define SIM_CLI_STALE_H

#include <stdbool.h>

/* Notes the verdicts that stand now. `words` follow the command's name, and end with NULL. They
 * need not be valid, as a slip in them is one way to give no verdict. */
void stale_watch(bool writes_folder, char **words);

/* Takes why the command ended with status 2 or 3, or else NULL. A program that exits without this
 * call, as when memory runs out or a signal ends it, has those files removed. */
void stale_end(const char *error);

#endif
