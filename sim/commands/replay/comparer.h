/* Holds the recorded outputs against the model's, in one pass over a recording.
 *
 * Each bit of each output is cut into spans, in which the model has a known level. The recorded bit
 * must hold still through a span, less the leeway at its ends. It must then have the model's level,
 * unless it carries a code: those bits are gathered, and code_judge.h judges the code. Where the
 * model has X or Z, the recording may have anything. */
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
    int bit;               /* of that pin, unless a whole code differs */
    int channel;           /* if one does */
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
    int64_t in_timing, in_codes; /* of those */
    difference first;
    afe_ps sample_end_ps; /* some way past the first difference; AFE_NEVER if the end comes first */

    int64_t spans;     /* in which a recorded bit was looked at */
    int64_t too_short; /* spans that the capture is too coarse for */
    int64_t while_off; /* changes of the data pins while the model has them off */
    int64_t read_bits; /* spans of a register's answer */
    intrusion of_levels, of_codes;
    code_judge codes;
    wire_fault wire; /* behind a DIFFERS_IN_WIRING */
} comparison;

typedef struct {
    const afe_part *part;
    const pin_map *wiring;
    afe_ps resolution_ps;
    bool any_corner;
    channel_fit fits[AFE_MAX_CHANNELS];
} comparer_setup;

typedef struct comparer comparer;

/* It fills in `found`, which stays the caller's. The caller frees the comparer. */
comparer *comparer_create(const comparer_setup *setup, comparison *found);

/* The model's side. What the model does at one time comes before what the recording does then. */
void comparer_follow_registers(comparer *c, const afe_model *model, const afe_plan *plan);
void comparer_expect(comparer *c, afe_ps now_ps, const afe_model *model, const bus_follower *bus);
void comparer_end_word(comparer *c, afe_ps now_ps);
void comparer_take_code(comparer *c, const bus_code *code);

/* The recording's side. After its end, the model's further outputs are ignored. */
void comparer_take(comparer *c, const moment *now);
void comparer_stop(comparer *c, afe_ps end_ps);

#endif
