/* Compares the recorded outputs with the model's, in one pass over a recording.
 *
 * Each bit of each output is cut into spans, in which the model has a known level. The recorded bit
 * must be stable through a span, apart from a leeway at each end. It must also have the model's
 * level, unless it carries a code: those bits are gathered, and code_judge.h judges the code. Where
 * the model has X or Z, the recording may have anything.
 *
 * compare.c creates a comparer for each pass, and gives it to a replayer, which makes all the other
 * calls. Putting the differences into words is left to differences.c. */
#ifndef SIM_COMMANDS_REPLAY_COMPARER_H
#define SIM_COMMANDS_REPLAY_COMPARER_H

#include "afe/plan.h"
#include "commands/replay/code_judge.h"
#include "commands/replay/pin_feed.h"

typedef enum {
    DIFFERS_IN_TIMING,
    DIFFERS_IN_LEVEL,
    DIFFERS_IN_READ_BACK,
    DIFFERS_IN_WIRING, /* a code's bit is stuck, or follows its neighbour, in the whole recording */
    DIFFERS_IN_PATTERN,
    DIFFERS_IN_CODE,
} difference_kind;

typedef struct {
    difference_kind kind;
    afe_ps time_ps;
    int pin;
    int bit;               /* of the pin; -1 if a whole code differs */
    int channel;           /* if a whole code differs; else -1 */
    afe_ps from_ps, to_ps; /* the model's span */
    afe_logic expected, got;
    double tolerance;
} difference;

/* How far recorded changes reach into the model's spans, from their start and from their end. */
typedef struct {
    afe_ps late_ps, early_ps;
} intrusion;

typedef struct {
    int64_t differences;
    int64_t in_timing, in_codes; /* the differences in timing, and those in codes or patterns */
    difference first;
    /* The end of the stretch that suggest.c replays, some way past the first difference. It is
     * AFE_NEVER if the recording ends sooner. */
    afe_ps sample_end_ps;

    int64_t spans;     /* in which a recorded bit was looked at */
    int64_t too_short; /* spans that the capture is too coarse for */
    int64_t while_off; /* changes of the data pins while the model has them off */
    int64_t read_bits; /* spans of a register's answer */
    /* For spans with a fixed level, and for those with a code's bit. */
    intrusion of_levels, of_codes;
    code_judge codes;
    wire_fault wire; /* the fault, if the difference is DIFFERS_IN_WIRING */
} comparison;

typedef struct {
    const afe_part *part;
    const pin_map *wiring;
    afe_ps resolution_ps;
    bool any_corner; /* allow the output delays of every corner */
    channel_fit fits[AFE_MAX_CHANNELS];
} comparer_setup;

typedef struct comparer comparer;

/* The comparer resets and fills in `found`, which stays the caller's. Release the comparer with
 * free. */
comparer *comparer_create(const comparer_setup *setup, comparison *found);

/* The next four functions report the model's side. At any one time, call them before comparer_take.
 *
 * Updates the leeways and tolerances after the registers may have changed. */
void comparer_follow_registers(comparer *c, const afe_model *model, const afe_plan *plan);

/* Ends and begins spans to follow the model's outputs. Call it after each step of the model. */
void comparer_expect(comparer *c, afe_ps now_ps, const afe_model *model, const bus_follower *bus);

/* Ends the spans of the word that the bus follower has just ended. */
void comparer_end_word(comparer *c, afe_ps now_ps);

/* Judges a code whose last word has ended. */
void comparer_take_code(comparer *c, const bus_code *code);

/* Takes the recorded outputs at one moment. */
void comparer_take(comparer *c, const moment *now);

/* Ends all spans at the end of the recording. The model's later outputs are ignored. */
void comparer_stop(comparer *c, afe_ps end_ps);

#endif
