/* The two ways to run a scenario. Each gives false if it could not finish, and otherwise a judged
 * outcome. The outcome starts zeroed, and is to be freed either way. */
#ifndef SIM_RUN_RUN_H
#define SIM_RUN_RUN_H

#include "files/trace.h"
#include "run/engine.h"
#include "run/outcome.h"
#include "run/recorder.h"
#include "schedule/schedule.h"

/* The trace is optional. */
bool run_cosimulation(const scan_schedule *schedule, engine_kind engine, const destination *to,
                      trace_writer *trace, outcome *found, problem *why);

bool run_golden(const scan_schedule *schedule, const destination *to, outcome *found, problem *why);

#endif
