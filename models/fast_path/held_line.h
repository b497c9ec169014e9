/* One channel's samples of a row, as the fast path hands them to an AFE for conversion.
 *
 * After a row has been surveyed, the repeater (fast_path/repeater.c) sets up an afe_held_line for
 * each channel with afe_converted_pin and afe_learn_conversions. For each repeated row it cuts that
 * line into strips with afe_held_strip, and passes them to transfer_convert_line. The part then
 * fills in the codes, with afe_draw_noise and afe_convert_levels.
 *
 * The sampled voltages come from fast_path/lane.h. CDS and the transfer function are applied
 * through core/transfer.h. */
#ifndef AFE_FAST_PATH_HELD_LINE_H
#define AFE_FAST_PATH_HELD_LINE_H

#include "analog/converter.h"
#include "core/strip.h"

/* No strip ends among the black elements, or within this many after them. That exceeds the
 * pipeline's latency, so a black-level loop answers within the same strip. */
enum { AFE_AFTER_BLACK = 16 };

/* One channel of a whole line, or of a strip. In a strip, element numbers and array indices count
 * from `origin`. The voltages are those at the pin, within its limits. They are valid from one
 * element before afe_first_needed up to afe_end_needed. */
typedef struct afe_held_line {
    bool converted; /* the channel converted an input; otherwise it has no voltages */
    bool wanted;    /* a sensor output feeds the channel, so its codes are needed */
    const double *reference_v;
    const double *data_v;
    uint32_t line; /* the line's number, which selects the noise */
    int origin;    /* the line's element that has index 0 here */
    afe_ps period_ps;
    afe_ps data_ps; /* when the line's element 0 was sampled in the surveyed row */
    int first;      /* `first` to `end` - 1 are active; a strip may have none */
    int end;
    int black_first; /* the elements that the AFE takes as black; there may be none */
    int black_end;
    double *scratch; /* each element's signal (core/transfer.h); the part may overwrite it */
    double *levels;  /* the converter's inputs; all channels share this array and `sigmas` */
    float *sigmas;   /* standard normal noise; arbitrary until afe_draw_noise fills it in */
    uint16_t *codes; /* the part fills in the active ones, as they would leave its pins */
    bool
        plain_cds; /* each signal is just `reference_v` less `data_v`, so `scratch` is not filled */
} afe_held_line;

static inline bool afe_has_black(const afe_held_line *held) {
    return held->black_first < held->black_end;
}

/* These two bound the elements that must be worked out: the black and the active ones. */
static inline int afe_first_needed(const afe_held_line *held) {
    return held->black_first < held->first ? held->black_first : held->first;
}

static inline int afe_end_needed(const afe_held_line *held) {
    return held->black_end > held->end ? held->black_end : held->end;
}

/* Limits an element number to the range from `first` to `end`, both included. */
static inline int afe_within_active(const afe_held_line *held, int element) {
    return element < held->first ? held->first : element > held->end ? held->end : element;
}

/* The part of a whole line that lies in a strip. */
afe_held_line afe_held_strip(const afe_held_line *whole, afe_strip strip);

/* Fills `sigmas` up to afe_end_needed, unless the converter has no noise. */
void afe_draw_noise(const afe_model *model, const afe_converter *converter,
                    const afe_held_line *held);

/* Converts `levels` into `codes`, for elements `first` to `end` - 1. */
void afe_convert_levels(const afe_model *model, const afe_converter *converter,
                        const afe_held_line *held, int first, int end);

/* The pin whose samples a channel converted in the surveyed row, or -1 if it converted none. */
int afe_converted_pin(const afe_survey *row, int channel);

/* Sets the black elements from the survey, and `first_ps` to when the first active element was
 * converted. Gives false unless the black elements are contiguous, and each needed element and the
 * one before them was converted once, a period after the last. */
bool afe_learn_conversions(afe_held_line *held, const afe_survey *row, int channel,
                           afe_ps *first_ps);

#endif
