/* Why something could not be done, on its way to the user. */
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

/* Both give false, for the caller to return. */
bool bad_input(problem *why, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool machine_failed(problem *why, const char *format, ...) __attribute__((format(printf, 2, 3)));

#ifdef __cplusplus
}
#endif
#endif
