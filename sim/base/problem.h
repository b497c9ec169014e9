/* Error reporting. A `problem` holds a message for the user and the exit status that goes with it.
 * A function that can fail takes a `problem *why` from its caller, fills it in, and returns false
 * or NULL:
 *
 *     if (!found)
 *         return bad_input(why, "%s: has no header", path);
 *
 * Nothing here prints or exits; sim/cli does that. A check that fails in a simulation is not a
 * problem, but part of the run's result (sim/check). */
#ifndef SIM_BASE_PROBLEM_H
#define SIM_BASE_PROBLEM_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The program's exit status. */
typedef enum { STATUS_PASSED, STATUS_FAILED, STATUS_BAD_INPUT, STATUS_MACHINE } status;

typedef struct {
    status status;
    char text[4096]; /* the place, then the cause; no final newline */
} problem;

/* Records that the user's input is at fault (STATUS_BAD_INPUT). Always returns false. */
bool bad_input(problem *why, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Records that the machine is at fault, as with a full disk (STATUS_MACHINE). Always returns
 * false. */
bool machine_failed(problem *why, const char *format, ...) __attribute__((format(printf, 2, 3)));

#ifdef __cplusplus
}
#endif
#endif
