/* The hard macro at the ASIC's inputs: flops with a setup and hold window, and an elastic buffer
 * that hands their words to the core. A sample that is unknown, or that changes within the window,
 * breaks a rule and captures seeded garbage.
 *
 * asic.c reports each pin change and each capture strobe, calls input_pads_sample at
 * input_pads_next_ps, and takes at most one word for each core clock. The data of an AFE that sends
 * its own clock goes through link_pads.h instead. */
#ifndef SIM_CONTROLLERS_ASIC_INPUT_PADS_H
#define SIM_CONTROLLERS_ASIC_INPUT_PADS_H

#include "bench/board.h"
#include "core/noise.h"

enum { REMEMBERED_CHANGES = 8, MAX_STROBES = 256, ELASTIC_WORDS = 64 };

/* The latest changes of one input, the newest first. */
typedef struct {
    afe_ps time_ps[REMEMBERED_CHANGES];
    afe_logic value[REMEMBERED_CHANGES];
    afe_ps sampled_ps; /* the last capture point since the newest change, or 0 */
} pin_history;

typedef struct {
    const scenario *s;
    violation_log *violations;
    uint32_t word_mask; /* the data pins that carry a word */
    afe_noise_line garbage;
    uint32_t garbage_count;
    pin_history pins[CONTROLLER_READ + MAX_CHIPS];

    afe_ps strobes[MAX_STROBES]; /* capture points still to be sampled, earliest first */
    int strobe_count;
    afe_ps least_setup_ps;
    afe_ps least_hold_ps;
    uint16_t words[ELASTIC_WORDS]; /* the elastic buffer, a ring */
    unsigned words_in;
    unsigned words_out;
} input_pads;

void input_pads_init(input_pads *pads, const scan_schedule *schedule, violation_log *violations);

/* Records a change. `port` is CONTROLLER_DATA or CONTROLLER_READ, plus the chip's number. */
void input_pads_change(input_pads *pads, afe_ps time_ps, int port, afe_logic value);

/* Asks for a sample of each chip's data pins at `time_ps`, which must not be in the past. */
void input_pads_strobe(input_pads *pads, afe_ps time_ps);

/* When input_pads_sample is due, or AFE_NEVER. That is one picosecond after the earliest strobe's
 * hold time, so that every change within the window has arrived on any engine. */
static inline afe_ps input_pads_next_ps(const input_pads *pads) {
    return pads->strobe_count ? pads->strobes[0] + pads->s->asic.hold_ps + 1 : AFE_NEVER;
}

/* Samples each chip for the earliest strobe, and puts the words into the elastic buffer. */
void input_pads_sample(input_pads *pads);

/* Takes the oldest word from the elastic buffer. Gives false if the buffer is empty. */
bool input_pads_take_word(input_pads *pads, uint16_t *word);

/* The register port's inputs just before `time_ps`: the serial read-back line, and the parallel
 * bus. They have no setup or hold window. Unknown bits read as garbage. */
bool input_pads_read_data(input_pads *pads, afe_ps time_ps);
uint16_t input_pads_bus(input_pads *pads, afe_ps time_ps);

#endif
