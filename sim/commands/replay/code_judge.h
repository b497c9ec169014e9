/* Holds a recorded chip's codes against the model's.
 *
 * A test pattern must be equal. A conversion must be equal on an ideal chip. On any other it may
 * differ by the noise and the non-linearity, once the chip's own gain and offset are allowed for.
 * Those two come from an earlier pass over the recording, and stay within the part's bounds. */
#ifndef SIM_COMMANDS_REPLAY_CODE_JUDGE_H
#define SIM_COMMANDS_REPLAY_CODE_JUDGE_H

#include "commands/replay/bit_census.h"
#include "commands/replay/bus_follower.h"

/* A recorded channel's, against the model's. Zeroed, they are the same. */
typedef struct {
    double gain_error;
    double offset; /* in units of the spread's lever */
} channel_fit;

typedef struct {
    afe_spread spread; /* as the registers stand */
    afe_rails rails;
    int in_flight;        /* codes that may still have been converted before the last write */
    double old_tolerance; /* for those */
    bool has_input;       /* all the voltages that it depends on are recorded */
    channel_fit fit;

    /* Sums over the codes that no rail clips: of the model's x and the recorded y, both from the
     * pivot, and of the offset's lever l. */
    double xx, xl, ll, xy, ly;
    bool has_begun;
    bool is_changing; /* the codes in flight came after others */
    double last_expected;
} judged_channel;

/* It begins zeroed, but for `known_inputs` and the channels' fits. */
typedef struct {
    uint32_t known_inputs; /* a bit for each analog pin that is recorded or tied */
    int code_bits;
    bool exact; /* the model has no noise */
    judged_channel channels[AFE_MAX_CHANNELS];

    int64_t conversions, patterns; /* that were compared */
    int64_t passed_over;           /* for want of a voltage */
    int64_t steps;       /* from one code to the next, so large that a wrong latency would show */
    double square_error; /* summed over the conversions */
    double plain_error,
        plain_noise; /* over those that are not clipped: its size, and the rms noise */
    double widest_tolerance;
    bit_census wires;

    bool has_recorded;
    uint32_t last_recorded;
    int64_t recorded_changes; /* from one recorded code to the next, compared or not */
} code_judge;

/* What a code should have been, as it stands on the pins. */
typedef struct {
    uint32_t expected;
    double tolerance;
} code_verdict;

void judge_follow_registers(code_judge *judge, const afe_model *model, const afe_part *part);

/* Gives false if the recorded code differs. */
bool judge_code(code_judge *judge, const bus_code *code, code_verdict *verdict);

/* The gain and offset within the part's bounds that suit the codes so far. */
channel_fit judge_best_fit(const judged_channel *channel);

#endif
