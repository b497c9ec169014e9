/* A controller in plain C that does what the schedule says. It shares no code with the ASIC or its
 * driver, so it is their reference. It pauses its netlist whenever a line is complete. */
#ifndef SIM_CONTROLLERS_IDEAL_SEQUENCER_H
#define SIM_CONTROLLERS_IDEAL_SEQUENCER_H

#include "bench/netlist.h"
#include "scenario/schedule.h"

/* It stops after that many rows. */
device *sequencer_create(const scan_schedule *schedule, int rows);

const pixel_sample *sequencer_line(const device *base);

/* When the present row began, or the last one ended. */
afe_ps sequencer_end_ps(const device *base);

/* A row's cut is the last moment before its hold_pixel is sent: the line has drained, and the next
 * row's registers are still to be written. */
void sequencer_pause_at_cuts(device *base);
bool sequencer_is_at_cut(const device *base);
bool sequencer_is_at_line_end(const device *base);
bool sequencer_is_receiving(const device *base);

/* At a cut: takes it for the next row's. That row must have no event. */
void sequencer_skip_row(device *base);

#endif
