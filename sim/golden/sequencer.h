/* A controller in plain C that does what the schedule says. It shares no code with the ASIC or its
 * driver, so it is their reference. It pauses its netlist whenever a line is complete. */
#ifndef SIM_GOLDEN_SEQUENCER_H
#define SIM_GOLDEN_SEQUENCER_H

#include "bench/netlist.h"
#include "schedule/schedule.h"

/* It stops after that many rows. */
device *sequencer_create(const schedule *plan, int rows);

const pixel_sample *sequencer_line(const device *base);

/* When the last row ended, once it has. */
afe_ps sequencer_end_ps(const device *base);

#endif
