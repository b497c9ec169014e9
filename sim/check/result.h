/* Writes result.json, the outcome of a run for programs to read. docs/results.md describes its
 * members.
 *
 * `afesim run` and `afesim golden` call result_write. Other commands begin with result_of_chip or
 * result_of_error, add their own members, and end with result_dump. Each json_t that is given back
 * is a new reference. The verdict must have been reached already (outcome.h), and the caller opens
 * and closes the stream. */
#ifndef SIM_CHECK_RESULT_H
#define SIM_CHECK_RESULT_H

#include <jansson.h>
#include <stdio.h>

#include "check/run.h"

enum { RESULT_FORMAT = 1 };

/* `error` is NULL for a run that finished. Otherwise it says why not, and the figures are
 * partial. */
void result_write(FILE *stream, const scan_schedule *schedule, engine_kind engine,
                  const outcome *found, const char *error);

/* The members that every result has, for a command that drives a chip without the ASIC. */
json_t *result_of_chip(const scenario *s, const outcome *found, const char *error);

/* A rule's measured value or limit, in the unit that result_unit names. Gives JSON's null for a
 * rule that has no figures. */
json_t *result_figure(const afe_rule *rule, double value);

/* The unit's symbol in a result, where times are in ns. Gives NULL if the unit has no symbol. */
const char *result_unit(afe_unit unit);

json_t *result_sentences(sentences list);

/* The result of a command that met this error before it had found anything. */
json_t *result_of_error(const char *error);

/* Writes a result, and releases the caller's reference to it. */
void result_dump(FILE *stream, json_t *root);

#endif
