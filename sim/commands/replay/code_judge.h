/* Decides, for --compare, whether a recorded chip's code is close enough to the model's.
 *
 * A test pattern must be equal, and so must a conversion on an ideal chip. On any other chip, a
 * conversion may differ by the noise and the non-linearity, once the chip's own gain and offset are
 * allowed for. Those two are fitted in an earlier pass over the recording, within the part's
 * bounds.
 *
 * comparer.c calls judge_follow_registers whenever the registers may have changed, and judge_code
 * for each code. Reading the bits and checking their timing are left to comparer.h. */
#ifndef SIM_COMMANDS_REPLAY_CODE_JUDGE_H
#define SIM_COMMANDS_REPLAY_CODE_JUDGE_H

#include "commands/replay/bit_census.h"
#include "commands/replay/bus_follower.h"

/* A recorded channel's gain and offset, relative to the model's. Zeroed, it matches the model. */
typedef struct {
    double gain_error;
    double offset; /* in units of afe_spread.lever */
} channel_fit;

typedef struct {
    afe_spread spread; /* as the registers stand */
    afe_rails rails;
    int in_flight;        /* codes that may still have been converted before the last write */
    double old_tolerance; /* the tolerance for the codes in flight */
    bool has_input;       /* every voltage that the channel depends on is recorded or tied */
    channel_fit fit;

    /* Sums of products for the least-squares fit, over the codes that no rail clips. x is the
     * model's code and y the recorded code, both less the pivot, and l is the offset's lever. */
    double xx, xl, ll, xy, ly;
    bool has_begun;   /* a conversion has been judged */
    bool is_changing; /* the last write came after the first judged conversion */
    double last_expected;
} judged_channel;

/* The caller sets `known_inputs` and each channel's `fit`, and zeroes the rest. */
typedef struct {
    uint32_t known_inputs; /* a bit for each analog pin that is recorded or tied */
    int code_bits;
    bool exact; /* the model has no noise */
    judged_channel channels[AFE_MAX_CHANNELS];

    int64_t conversions, patterns; /* how many of each were compared */
    int64_t passed_over;           /* codes that depend on an unrecorded voltage or on loop noise */
    int64_t steps;                 /* changes between codes large enough to show a wrong latency */
    double square_error;           /* summed over the conversions */
    /* Sums over the unclipped conversions: of the absolute error, and of the model's rms noise. */
    double plain_error,
        plain_noise; /* over those that are not clipped: its size, and the rms noise */
    double widest_tolerance;
    bit_census wires;

    bool has_recorded;
    uint32_t last_recorded;
    int64_t recorded_changes; /* recorded codes that differ from the one before, compared or not */
} code_judge;

/* What a code should have been, in the encoding of the pins, and by how many codes it may
 * differ. */
typedef struct {
    uint32_t expected;
    double tolerance;
} code_verdict;

/* Takes each channel's spread and rails from the model as it is now programmed. */
void judge_follow_registers(code_judge *judge, const afe_model *model, const afe_part *part);

/* Returns false, with `verdict` set, if the recorded code differs. A code that cannot be compared
 * returns true. */
bool judge_code(code_judge *judge, const bus_code *code, code_verdict *verdict);

/* The gain and offset, within the part's bounds, that best fit the codes so far. */
channel_fit judge_best_fit(const judged_channel *channel);

#endif
