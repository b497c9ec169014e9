/* A recording as the chip's pins see it, one time stamp at a time.
 *
 * It can keep what it reads in a temporary file. So a recording from a pipe can be played again,
 * and memory still does not grow with its length. */
#ifndef SIM_COMMANDS_REPLAY_PIN_FEED_H
#define SIM_COMMANDS_REPLAY_PIN_FEED_H

#include "commands/replay/pin_map.h"

/* All recorded pins after one time stamp. A bit that has had no value yet is Z. */
typedef struct {
    afe_ps time_ps;
    uint32_t changed; /* a bit for each pin that this time stamp gives a value */
    afe_logic logic[AFE_MAX_PINS];
    double volts[AFE_MAX_PINS];
} moment;

typedef struct pin_feed pin_feed;

/* The reader stays the caller's. Gives NULL on failure. Closing NULL does nothing. */
pin_feed *feed_open(recording_reader *reader, const afe_part *part, const pin_map *wiring,
                    bool keep, problem *why);
void feed_close(pin_feed *feed);

/* There is always a first moment, even if nothing changes in it. Each lasts until the next call. */
recording_step feed_next(pin_feed *feed, const moment **next, problem *why);

/* For a feed that keeps its moments, and has been read to the end once. */
bool feed_rewind(pin_feed *feed, problem *why);

#endif
