/* The hard macro at the ASIC's inputs: flops with a setup and hold window, and an elastic buffer
 * that hands their words to the core. */
#ifndef SIM_CONTROLLERS_ASIC_INPUT_PADS_H
#define SIM_CONTROLLERS_ASIC_INPUT_PADS_H

#include "bench/board.h"
#include "core/noise.h"

enum { REMEMBERED_CHANGES = 8, MAX_STROBES = 256, ELASTIC_WORDS = 64 };

/* The newest change comes first. */
typedef struct {
    afe_ps time_ps[REMEMBERED_CHANGES];
    afe_logic value[REMEMBERED_CHANGES];
    afe_ps sampled_ps; /* the last capture point since the newest change, or 0 */
} pin_history;

typedef struct {
    const scenario *s;
    violation_log *violations;
    uint32_t word_mask;
    afe_noise_line garbage;
    uint32_t garbage_count;
    pin_history pins[CONTROLLER_READ + MAX_CHIPS];

    afe_ps strobes[MAX_STROBES]; /* in order of time */
    int strobe_count;
    afe_ps least_setup_ps;
    afe_ps least_hold_ps;
    uint16_t words[ELASTIC_WORDS];
    unsigned words_in;
    unsigned words_out;
} input_pads;

void input_pads_init(input_pads *pads, const scan_schedule *schedule, violation_log *violations);
void input_pads_change(input_pads *pads, afe_ps time_ps, int port, afe_logic value);

/* Asks for a sample of each chip's data pins at a time that is not past. */
void input_pads_strobe(input_pads *pads, afe_ps time_ps);

/* A sample is taken once its hold time is over, and one picosecond more, so that every change
 * within the window has arrived on any engine. */
static inline afe_ps input_pads_next_ps(const input_pads *pads) {
    return pads->strobe_count ? pads->strobes[0] + pads->s->asic.hold_ps + 1 : AFE_NEVER;
}

void input_pads_sample(input_pads *pads);

/* False if the buffer is empty. */
bool input_pads_take_word(input_pads *pads, uint16_t *word);

/* The slow inputs just before that time, with garbage where they are unknown. */
bool input_pads_read_data(input_pads *pads, afe_ps time_ps);
uint16_t input_pads_bus(input_pads *pads, afe_ps time_ps);

#endif
