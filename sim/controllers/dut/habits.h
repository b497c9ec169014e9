/* Notes the habits of a user's design that no rule covers by default: uneven exposures, a clamp or
 * black window that has stopped, and an early first line. It also applies the exposure rules that a
 * scenario asks for.
 *
 * monitor.c calls these functions with a log that is not NULL, and the notes go into the log's
 * `habits`. check/caveats.c later lists them as unchecked. */
#ifndef SIM_CONTROLLERS_DUT_HABITS_H
#define SIM_CONTROLLERS_DUT_HABITS_H

#include "bench/board.h"
#include "scenario/asic_rules.h"

/* Reports `rule` if the design's time, `got_s`, is more than 1 % from `due_s`. */
void habits_check_time(violation_log *log, asic_rule rule, afe_ps time_ps, double got_s,
                       double due_s);

/* Notes a scanned line's exposure and applies the rules on it. Call it as the line's active
 * elements begin. */
void habits_see_line(violation_log *log, const scenario *s, const board *parts, int line,
                     afe_ps time_ps);

/* Notes the clamp or black window that has been missing for the most lines, if any may have
 * stopped. Call it after the last line. */
void habits_see_end(violation_log *log, const scenario *s, const board *parts);

#endif
