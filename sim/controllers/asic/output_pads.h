/* The hard macro at the ASIC's outputs. Clock pads have delay lines; the others are plain. All are
 * off until the core enables them. */
#ifndef SIM_CONTROLLERS_ASIC_OUTPUT_PADS_H
#define SIM_CONTROLLERS_ASIC_OUTPUT_PADS_H

#include "bench/netlist.h"
#include "controllers/asic/rtl.h"
#include "scenario/schedule.h"

/* Sends what a clock edge changed. */
void output_pads_update(device *asic, const scan_schedule *schedule, afe_ps time_ps,
                        const rtl_outputs *before, const rtl_outputs *after);

/* When something that enters a delay line now comes out. That is never earlier than now. */
afe_ps through_delay_line(const scan_schedule *schedule, afe_ps time_ps, uint32_t steps,
                          afe_ps shift_ps);

#endif
