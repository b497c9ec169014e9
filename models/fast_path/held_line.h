/* What an AFE gets in order to convert a repeated row. */
#ifndef AFE_FAST_PATH_HELD_LINE_H
#define AFE_FAST_PATH_HELD_LINE_H

#include "analog/converter.h"
#include "core/strip.h"

/* No strip ends among the black elements, or within this many after them. It covers any latency. */
enum { AFE_AFTER_BLACK = 16 };

/* One channel of a line, or of a strip: then elements count from `origin`, in the arrays too. The
 * voltages are those at the pin, within its limits, and are valid from the element before the first
 * that is black or active, to the last. */
typedef struct afe_held_line {
    bool converted; /* otherwise nothing else is set */
    bool wanted;    /* a sensor output feeds it */
    const double *reference_v;
    const double *data_v;
    uint32_t line; /* for the noise */
    int origin;
    afe_ps period_ps;
    afe_ps data_ps; /* when the line's element 0 was sampled in the surveyed row */
    int first;      /* the active elements; a strip may have none */
    int end;
    int black_first; /* those whose conversions were noted as black; there may be none */
    int black_end;
    double *scratch;
    double *levels;  /* all channels share this room, and that of the noise */
    float *sigmas;   /* any numbers, until afe_draw_noise fills in those that count */
    uint16_t *codes; /* the part fills in the active ones, as they would leave its pins */
} afe_held_line;

static inline bool afe_has_black(const afe_held_line *held) {
    return held->black_first < held->black_end;
}

static inline int afe_first_needed(const afe_held_line *held) {
    return held->black_first < held->first ? held->black_first : held->first;
}

static inline int afe_end_needed(const afe_held_line *held) {
    return held->black_end > held->end ? held->black_end : held->end;
}

/* The element nearest to this one from `first` to `end`. */
static inline int afe_within_active(const afe_held_line *held, int element) {
    return element < held->first ? held->first : element > held->end ? held->end : element;
}

/* The part of a whole line that lies in a strip. */
afe_held_line afe_held_strip(const afe_held_line *whole, afe_strip strip);

void afe_draw_noise(const afe_model *model, const afe_converter *converter,
                    const afe_held_line *held);

/* From `levels` to `codes`. */
void afe_convert_levels(const afe_model *model, const afe_converter *converter,
                        const afe_held_line *held, int first, int end);

/* The pin whose samples that channel converted in the row, or -1. */
int afe_converted_pin(const afe_survey *row, int channel);

/* Finds the black elements, and when the first active one was converted. Gives false unless each
 * element that counts was converted once, a period after the one before. */
bool afe_learn_conversions(afe_held_line *held, const afe_survey *row, int channel,
                           afe_ps *first_ps);

#endif
