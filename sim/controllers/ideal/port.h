/* The golden sequencer's way to the AFEs' registers. */
#ifndef SIM_CONTROLLERS_IDEAL_PORT_H
#define SIM_CONTROLLERS_IDEAL_PORT_H

#include "bench/netlist.h"
#include "scenario/schedule.h"

/* Sends the edges of a register epoch's frames, which begin with the last tick of `pixel`. */
void golden_send_frames(device *from, const scan_schedule *schedule, const register_epoch *now,
                        int64_t pixel);

#endif
