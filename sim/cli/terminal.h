/* What the user sees of a scan. */
#ifndef SIM_CLI_TERMINAL_H
#define SIM_CLI_TERMINAL_H

#include <jansson.h>

#include "check/outcome.h"

/* Draws on standard error if that is a terminal, once a run has taken a second. */
void show_progress(int lines_done, int lines);
void clear_progress(void);

extern const char *const vector_names[4]; /* by afe_vectors */

void print_notes(const scenario *s);

/* "vsp5000 with ccd-dual at 30 MHz, 16 lines of 2 x 1024 samples", with no newline. */
void print_scan(const scenario *s);

/* Takes a result's list of that name. */
void print_caveats(const outcome *found);
void print_unchecked(const json_t *list);

/* Gives STATUS_PASSED or STATUS_FAILED. */
status print_outcome(const scenario *s, const outcome *found);

#endif
