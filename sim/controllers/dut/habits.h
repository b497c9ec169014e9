/* Notes a design's habits that no rule covers by default: uneven exposures, a clamp or black window
 * that has stopped, and an early first line. run/caveats.c lists them as unchecked. */
#ifndef SIM_CONTROLLERS_DUT_HABITS_H
#define SIM_CONTROLLERS_DUT_HABITS_H

#include "bench/board.h"
#include "scenario/asic_rules.h"

/* Breaks the rule if a time that the design keeps is more than 1 % from the one that is due. */
void habits_check_time(violation_log *log, asic_rule rule, afe_ps time_ps, double got_s,
                       double due_s);

/* As a scanned line's active elements begin. It also applies the rules on its exposure. */
void habits_see_line(violation_log *log, const scenario *s, const board *parts, int line,
                     afe_ps time_ps);

/* After the last line. */
void habits_see_end(violation_log *log, const scenario *s, const board *parts);

#endif
