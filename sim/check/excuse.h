/* A scenario may show a spoilt picture on purpose, and say so with a wide expect.max_error. The
 * rules that only name a cause of such a picture (`spoils_picture`) are then notes, not failures.
 *
 * A limit that is merely a little wide excuses nothing. It must be a tenth of full scale or more,
 * or the scan must really have more analog error than the usual limit allows. */
#ifndef SIM_CHECK_EXCUSE_H
#define SIM_CHECK_EXCUSE_H

#include "check/outcome.h"

bool excuses_picture(const scenario *s, const analog_error *measured);

/* The same where analog error has not been measured. If the answer depends on that, this scans the
 * page once more. */
bool would_excuse_picture(const scan_schedule *page);

#endif
