/* The two ways to run a scenario. Each gives false if it could not finish, and otherwise a judged
 * outcome. The outcome starts zeroed, and is to be freed either way. */
#ifndef SIM_CHECK_RUN_H
#define SIM_CHECK_RUN_H

#include "bench/engine.h"
#include "check/outcome.h"
#include "check/recorder.h"
#include "formats/traces/trace.h"
#include "scenario/schedule.h"

/* The trace is optional. */
bool run_cosimulation(const scan_schedule *schedule, engine_kind engine, const destination *to,
                      trace_writer *trace, outcome *found, problem *why);

bool run_golden(const scan_schedule *schedule, const destination *to, outcome *found, problem *why);

#endif
