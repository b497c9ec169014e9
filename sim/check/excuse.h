/* A scenario may show a spoilt picture on purpose, and say so with a wide expect.max_error. The
 * rules that only name a cause of such a picture (`spoils_picture`) are then notes, not failures.
 *
 * A limit that is merely a little wide excuses nothing. It must be a tenth of full scale or more,
 * or the scan must really have more analog error than the usual limit allows.
 *
 * run.c and libafesim ask only once such a rule has broken. is_allowed (outcome.h) applies the
 * answer to a run's rules. */
#ifndef SIM_CHECK_EXCUSE_H
#define SIM_CHECK_EXCUSE_H

#include "check/outcome.h"

/* Whether the scenario excuses those rules, given the scan's worst analog error. */
bool excuses_picture(const scenario *s, const analog_error *measured);

/* The same answer for a caller that has not measured analog error. If the answer depends on that
 * error, this scans the page once more to measure it. */
bool would_excuse_picture(const scan_schedule *page);

#endif
