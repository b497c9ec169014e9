/* Finds when a run first went wrong, so that a second run can trace just that stretch of time.
 * result.c writes the window into result.json as `trace_window_ns`. Traces themselves are written
 * by bench/tracer.h. */
#ifndef SIM_CHECK_FAILURE_TIME_H
#define SIM_CHECK_FAILURE_TIME_H

#include "check/outcome.h"
#include "scenario/schedule.h"

/* Sets a window around the earliest failure of a judged run. Gives false if no failure has a
 * time. */
bool failure_window(const scan_schedule *schedule, const outcome *found, afe_ps *from_ps,
                    afe_ps *to_ps);

#endif
