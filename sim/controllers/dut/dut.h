/* A user's design as the controller on the board, in place of our ASIC. */
#ifndef SIM_CONTROLLERS_DUT_DUT_H
#define SIM_CONTROLLERS_DUT_DUT_H

#include "bench/board.h"
#include "controllers/dut/monitor.h"

/* Without the sink's `take`, its monitor pauses the netlist. The violation log may be NULL. Its
 * probes are those of controller_probes. */
device *dut_create(const scan_schedule *schedule, stream_sink sink, violation_log *violations);

/* To be called once the board has been built around it. */
void dut_attach(device *base, board *parts);

monitor *dut_monitor(const device *base);
bool dut_timed_out(const device *base);
afe_ps dut_end_ps(const device *base);

#endif
