/* Plays a scenario's own waveforms to the AFEs. Its outputs are numbered as the sensor's pins. */
#ifndef SIM_BENCH_PLAYER_H
#define SIM_BENCH_PLAYER_H

#include "bench/netlist.h"
#include "scenario/schedule.h"

/* Any value on any input says that the first row begins. The player then keeps to the schedule for
 * that many rows, whatever the sensor's clocks do. */
device *player_create(const scan_schedule *schedule, int rows);

#endif
