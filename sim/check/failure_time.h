/* When a run went wrong, for a trace that is to show just that. */
#ifndef SIM_CHECK_FAILURE_TIME_H
#define SIM_CHECK_FAILURE_TIME_H

#include "check/outcome.h"
#include "scenario/schedule.h"

/* The time around the earliest failure. False if no failure has a time. */
bool failure_window(const scan_schedule *schedule, const outcome *found, afe_ps *from_ps,
                    afe_ps *to_ps);

#endif
