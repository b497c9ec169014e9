/* Holds the golden stream to what the scenario has on record: expect.golden and expect.digest.
 * expect.image_digest, or the manifest of the former, holds the corrected picture too. */
#ifndef SIM_CHECK_STORED_H
#define SIM_CHECK_STORED_H

#include "check/outcome.h"
#include "scenario/schedule.h"

/* Before a run, so that a long one is not wasted on a record that cannot be read. */
bool stored_is_readable(const scenario *s, problem *why);

/* Both follow a judged run. This adds a failure for each record that differs. */
bool stored_compare(const scan_schedule *schedule, outcome *found, problem *why);

/* This replaces each record that differs, but only if the run has passed. */
bool stored_accept(const scan_schedule *schedule, outcome *found, problem *why);

#endif
