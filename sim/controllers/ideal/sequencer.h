/* The ideal sequencer: a controller in plain C that drives each clock and register frame as the
 * schedule says. It shares no code with the ASIC or its firmware, so it is their reference.
 *
 * golden/golden.c creates it and passes it to board_build, which takes it over. The sequencer
 * pauses the netlist whenever a line is complete, so kernel_run returns and sequencer_line has the
 * samples. It has no stream_sink and checks no rules. Register frames are sent by port.h, and the
 * AFEs' outputs are sampled by receiver.h. */
#ifndef SIM_CONTROLLERS_IDEAL_SEQUENCER_H
#define SIM_CONTROLLERS_IDEAL_SEQUENCER_H

#include "bench/netlist.h"
#include "scenario/schedule.h"

/* The sequencer stops after `rows` rows. The schedule must outlive it. */
device *sequencer_create(const scan_schedule *schedule, int rows);

/* The line that was last completed, in stream order. The next line overwrites it. */
const pixel_sample *sequencer_line(const device *base);

/* When the present row began. After the last row, when that row ended. */
afe_ps sequencer_end_ps(const device *base);

/* Makes the sequencer pause at each cut too. A row's cut is the last moment before its hold_pixel
 * is sent: the line has drained, and the next row's registers are still to be written. */
void sequencer_pause_at_cuts(device *base);

/* These two tell why the sequencer has paused. Both may be true. */
bool sequencer_is_at_cut(const device *base);
bool sequencer_is_at_line_end(const device *base);

/* Whether a line has begun whose words have not all been sampled. */
bool sequencer_is_receiving(const device *base);

/* At a cut, counts one more row as done, with no edges sent and no time passed. The skipped row
 * must have no event. */
void sequencer_skip_row(device *base);

#endif
