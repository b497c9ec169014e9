/* A user's design as the controller on the board, in place of our ASIC. This device joins the
 * design (design.h), its pads (pads.h) and a monitor (monitor.h), and decides when the run ends.
 *
 * Call dut_create, pass the device to board_build, which takes it over, and call dut_attach before
 * the engine runs. check/run.c does so to capture the design's stream, and golden/golden.c to get
 * the golden one. The scenario's `dut` section is described in scenario/dut_setup.h and
 * docs/dut.md. */
#ifndef SIM_CONTROLLERS_DUT_DUT_H
#define SIM_CONTROLLERS_DUT_DUT_H

#include "bench/board.h"
#include "controllers/dut/monitor.h"

/* If the sink has no `take`, the device serves a golden stream, and its monitor pauses the netlist
 * at each row and line. The violation log may be NULL, and the design then prints nothing. The
 * device's probes are numbered as controller_probes. */
device *dut_create(const scan_schedule *schedule, stream_sink sink, violation_log *violations);

/* Opens the monitor and wires the design's inputs. Call it once, after board_build. */
void dut_attach(device *base, board *parts);

/* The monitor belongs to the device, and is NULL before dut_attach. */
monitor *dut_monitor(const device *base);

/* Whether the run ended because the design took too long over a sample. */
bool dut_timed_out(const device *base);
afe_ps dut_end_ps(const device *base);

#endif
