/* A device that plays a scenario's captured or listed waveforms (scenario/waveform.h) to the
 * AFEs, in place of the sensor's outputs. Its output ports are numbered as the sensor's pins.
 *
 * board_build creates one if the scenario has waveforms, and the netlist owns it. The player
 * follows the schedule and ignores the sensor's clocks, so it shows none of their effects; those
 * need the sensor model (chip.h). */
#ifndef SIM_BENCH_PLAYER_H
#define SIM_BENCH_PLAYER_H

#include "bench/netlist.h"
#include "scenario/schedule.h"

/* The first value on any input tells the player that the first row begins. It then plays `rows`
 * rows. The schedule must outlive the player. */
device *player_create(const scan_schedule *schedule, int rows);

#endif
