/* The search behind `replay --compare`: plays a recording against the model several times, to see
 * whether some chip of the part could have given the recorded outputs.
 *
 * A recording does not say in what state the chip's loops began, nor what gain and offset this chip
 * has within the part's bounds. So a difference is reported only if it remains with each choice
 * that is tried.
 *
 * replay.c fills in a compare_bench after the first pass, and calls compare_best. Each single pass
 * is made by comparer.h. Trying other model parameters is left to suggest.h. */
#ifndef SIM_COMMANDS_REPLAY_COMPARE_H
#define SIM_COMMANDS_REPLAY_COMPARE_H

#include "commands/replay/replayer.h"

typedef struct {
    replayer_setup base; /* the set-up that each pass starts from */
    pin_feed *feed;      /* must keep its moments, and have been read to the end once */
    afe_ps end_ps;
    bool any_start;  /* the user has not set run.start */
    bool any_corner; /* the user has not set afe.corner */
    problem *why;
    bool failed; /* the kept recording could not be read, and `why` is set */
} compare_bench;

typedef struct {
    comparison found;
    afe_start_state start; /* AFE_START_GIVEN: settled on the recording's own black */
    bool fitted;           /* `found.codes` has the gains and offsets */
} compare_result;

/* Makes one pass with the model's own gain and offset, up to `until_ps`, which may be AFE_NEVER. */
void compare_plainly(compare_bench *bench, const afe_config *config, const afe_start_state *start,
                     afe_ps until_ps, comparison *found);

/* Tries start states and fitted gains and offsets, up to `until_ps`, and gives the best
 * comparison. */
void compare_best(compare_bench *bench, const afe_config *config, afe_ps until_ps,
                  compare_result *best);

#endif
