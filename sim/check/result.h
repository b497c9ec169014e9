/* result.json. docs/results.md describes its members. */
#ifndef SIM_CHECK_RESULT_H
#define SIM_CHECK_RESULT_H

#include <jansson.h>
#include <stdio.h>

#include "check/run.h"

enum { RESULT_FORMAT = 1 };

/* With an error, the run did not finish and its figures are partial. */
void result_write(FILE *stream, const scan_schedule *schedule, engine_kind engine,
                  const outcome *found, const char *error);

/* The members that every result has, for a command that drives a chip without the ASIC. */
json_t *result_of_chip(const scenario *s, const outcome *found, const char *error);

/* A value of a rule, in the unit that result_unit names: times are in ns. Null if it has none. */
json_t *result_figure(const afe_rule *rule, double value);
const char *result_unit(afe_unit unit);

json_t *result_sentences(sentences list);

/* Of a command that has found nothing before it met this error. */
json_t *result_of_error(const char *error);

/* Writes a result, and frees it. */
void result_dump(FILE *stream, json_t *root);

#endif
