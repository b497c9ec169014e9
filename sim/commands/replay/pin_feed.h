/* Turns a recording's signal changes into moments: the values of the chip's pins, one time stamp at
 * a time. A pin map (pin_map.h) says which signal goes to which pin, and formats/recordings parses
 * the file.
 *
 * Call feed_open, then feed_next until it stops returning RECORDING_CHANGE, then feed_close. The
 * feed can keep what it reads in a temporary file. So --compare can play even a recording from a
 * pipe again, and memory still does not grow with the recording's length. */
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

/* `keep` makes feed_rewind possible. The reader stays the caller's. Returns NULL on failure, and
 * feed_close accepts NULL. */
pin_feed *feed_open(recording_reader *reader, const afe_part *part, const pin_map *wiring,
                    bool keep, problem *why);
void feed_close(pin_feed *feed);

/* Reads the next moment, which is valid until the next call. There is always a first moment, even
 * if nothing changes in it. */
recording_step feed_next(pin_feed *feed, const moment **next, problem *why);

/* Starts again from the first moment. The feed must have been opened with `keep`, and read to the
 * end once. */
bool feed_rewind(pin_feed *feed, problem *why);

#endif
