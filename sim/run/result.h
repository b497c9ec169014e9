/* result.json. docs/results.md describes its members. */
#ifndef SIM_RUN_RESULT_H
#define SIM_RUN_RESULT_H

#include <stdio.h>

#include "run/run.h"

enum { RESULT_FORMAT = 1 };

/* With an error, the run did not finish and its figures are partial. */
void result_write(FILE *stream, const schedule *plan, engine_kind engine, const outcome *found,
                  const char *error);

#endif
