/* Notes a design's habits that no rule covers by default: uneven exposures, a clamp or black window
 * that has stopped, and an early first line. run/caveats.c lists them as unchecked. */
#ifndef SIM_DUT_HABITS_H
#define SIM_DUT_HABITS_H

#include "bench/board.h"

/* As a scanned line's active elements begin. It also applies the rules on its exposure. */
void habits_see_line(tally *log, const scenario *s, const board *parts, int line, afe_ps time_ps);

/* After the last line. */
void habits_see_end(tally *log, const scenario *s, const board *parts);

#endif
