/* The two ways to run a scenario: as a co-simulation that is compared with the golden stream, or as
 * the golden stream alone. They serve `afesim run` and `afesim golden`.
 *
 * Each gives false, with `why` set, if it could not finish, and otherwise a judged outcome. A run
 * that fails its checks still gives true. Pass a zeroed outcome, and call outcome_free either way.
 * The caller opens and commits the files, compares any stored stream (stored.h), and writes the
 * result (result.h). */
#ifndef SIM_CHECK_RUN_H
#define SIM_CHECK_RUN_H

#include "bench/engine.h"
#include "check/outcome.h"
#include "check/recorder.h"
#include "formats/traces/trace.h"
#include "scenario/schedule.h"

/* Runs the ASIC, or the scenario's dut, on a board. `trace` may be NULL. */
bool run_cosimulation(const scan_schedule *schedule, engine_kind engine, const destination *to,
                      trace_writer *trace, outcome *found, problem *why);

/* Runs only the golden stream, on the fast path where it can. Analog error is not reported. */
bool run_golden(const scan_schedule *schedule, const destination *to, outcome *found, problem *why);

#endif
