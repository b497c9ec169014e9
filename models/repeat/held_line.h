/* What an AFE gets in order to convert a repeated row. */
#ifndef AFE_REPEAT_HELD_LINE_H
#define AFE_REPEAT_HELD_LINE_H

#include "analog/converter.h"

/* One channel. Every array is by element. The voltages are those at the pin, within its limits, and
 * are valid from the element before the first that is black or active, to the last. */
typedef struct afe_held_line {
    bool converted; /* otherwise nothing else is set */
    bool wanted;    /* a sensor output feeds it */
    const double *reference_v;
    const double *data_v;
    uint32_t line; /* for the noise */
    afe_ps period_ps;
    afe_ps data_ps; /* when element 0 was sampled in the surveyed row */
    int first;      /* the active elements */
    int end;
    int black_first; /* those whose conversions were noted as black; there may be none */
    int black_end;
    double *scratch;
    float *sigmas;   /* 0 until afe_draw_noise fills in those that count */
    uint16_t *codes; /* the part fills in the active ones, as they would leave its pins */
} afe_held_line;

static inline int afe_first_needed(const afe_held_line *held) {
    return held->black_first < held->first ? held->black_first : held->first;
}

static inline int afe_end_needed(const afe_held_line *held) {
    return held->black_end > held->end ? held->black_end : held->end;
}

void afe_draw_noise(const afe_model *model, const afe_converter *converter,
                    const afe_held_line *held);

/* The pin whose samples that channel converted in the row, or -1. */
int afe_converted_pin(const afe_survey *row, int channel);

/* Finds the black elements, and when the first active one was converted. Gives false unless each
 * element that counts was converted once, a period after the one before. */
bool afe_learn_conversions(afe_held_line *held, const afe_survey *row, int channel,
                           afe_ps *first_ps);

#endif
