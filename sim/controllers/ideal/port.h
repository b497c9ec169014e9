/* The ideal sequencer's register port: it turns register frames into edges on the AFEs' serial or
 * parallel pins. sequencer.c calls it before the first row and for each event. It only writes. The
 * frames' bits come from the register epoch (scenario/schedule.h). */
#ifndef SIM_CONTROLLERS_IDEAL_PORT_H
#define SIM_CONTROLLERS_IDEAL_PORT_H

#include "bench/netlist.h"
#include "scenario/schedule.h"

/* Sends every edge of the epoch's frames at once, each with its future time. The first frame begins
 * at the last tick of `pixel`, which counts from power-on. */
void golden_send_frames(device *from, const scan_schedule *schedule, const register_epoch *now,
                        int64_t pixel);

#endif
