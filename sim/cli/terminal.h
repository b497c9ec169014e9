/* Prints a scan's progress, description and outcome for the user. scan.c uses these for `run` and
 * `golden`, and the other commands reuse some. Progress and the loader's notes go to standard
 * error, and the rest to standard output. Nothing is judged here: the outcome comes from
 * check/outcome.h. */
#ifndef SIM_CLI_TERMINAL_H
#define SIM_CLI_TERMINAL_H

#include <jansson.h>

#include "check/outcome.h"

/* Shows the line count and the time left, once a run has taken a second and only if standard error
 * is a terminal. clear_progress erases that line. */
void show_progress(int lines_done, int lines);
void clear_progress(void);

extern const char *const vector_names[4]; /* by afe_vectors */

/* Prints the values that the seed drew, and the loader's notes on the scenario. */
void print_notes(const scenario *s);

/* Prints "vsp5000 with ccd-dual at 30 MHz, 16 lines of 2 x 1024 samples", with no newline. */
void print_scan(const scenario *s);

/* Prints an outcome's notes, and what it left unchecked. */
void print_caveats(const outcome *found);

/* Prints the "unchecked" list of a result.json. */
void print_unchecked(const json_t *list);

/* Prints the verdict and its details. Returns STATUS_PASSED or STATUS_FAILED. */
status print_outcome(const scenario *s, const outcome *found);

#endif
