/* `--compare`: plays a kept recording against models, to see whether some chip of the part could
 * have given its outputs.
 *
 * A recording does not say in what state the chip's loops began, nor what gain and offset this chip
 * has within the part's bounds. So a difference stands only if every such choice leaves one. */
#ifndef SIM_COMMANDS_REPLAY_COMPARE_H
#define SIM_COMMANDS_REPLAY_COMPARE_H

#include "commands/replay/replayer.h"

typedef struct {
    replayer_setup base;
    pin_feed *feed;
    afe_ps end_ps;
    bool any_start;  /* the user has not set run.start */
    bool any_corner; /* nor afe.corner */
    problem *why;
    bool failed; /* to read the kept recording */
} compare_bench;

typedef struct {
    comparison found;
    afe_start_state start; /* AFE_START_GIVEN: settled on the recording's own black */
    bool fitted;           /* `found.codes` has the gains and offsets */
} compare_result;

/* One pass, with the model's own gain and offset, up to a time or AFE_NEVER. */
void compare_plainly(compare_bench *bench, const afe_config *config, const afe_start_state *start,
                     afe_ps until_ps, comparison *found);

/* The choice that leaves the fewest differences up to that time. */
void compare_best(compare_bench *bench, const afe_config *config, afe_ps until_ps,
                  compare_result *best);

#endif
