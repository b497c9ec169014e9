/* The hard macro at the ASIC's outputs. Clock pads have programmable delay lines; the reset and
 * register-port pads have none. No pad drives its net until the core enables the pads.
 *
 * The macro has no state: asic.c calls output_pads_update after each clock edge. The board's own
 * delays and jitter are added later, in bench/board.h. */
#ifndef SIM_CONTROLLERS_ASIC_OUTPUT_PADS_H
#define SIM_CONTROLLERS_ASIC_OUTPUT_PADS_H

#include "bench/netlist.h"
#include "controllers/asic/rtl.h"
#include "scenario/schedule.h"

/* Sends each output that differs between `before` and `after`, or every output if the pads have
 * just been enabled. */
void output_pads_update(device *asic, const scan_schedule *schedule, afe_ps time_ps,
                        const rtl_outputs *before, const rtl_outputs *after);

/* When an edge that enters a delay line at `time_ps` comes out, which is never before `time_ps`.
 * `steps` is the delay register's value, a signed count of AFE_GRID_PS. */
afe_ps through_delay_line(const scan_schedule *schedule, afe_ps time_ps, uint32_t steps,
                          afe_ps shift_ps);

#endif
