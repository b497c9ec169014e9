/* A part's transfer function, and the three paths that call it.
 *
 * A part writes one inline function from a pixel's signal to the converter's input level:
 *
 *     static inline double level_of(const my_transfer *transfer, afe_signal signal);
 *
 * `my_transfer` holds whatever the registers and the black-level loop have set. Then:
 *
 *   - the pins give that level to pipeline_convert (core/pipeline.h);
 *   - the fast path calls convert_span, which AFE_SPAN_CONVERTER makes from the function;
 *   - the perfect code gives it to transfer_perfect_code, for the sensor's true signal.
 *
 * So the three cannot disagree about the law. Noise, non-linearity and rounding are the converter's
 * (analog/converter.h). A digital gain after the converter is the part's own second step. */
#ifndef AFE_CORE_TRANSFER_H
#define AFE_CORE_TRANSFER_H

#include "core/front_end.h"
#include "fast_path/held_line.h"

/* What the sampler hands on, in volts that are positive for light. */
typedef struct {
    double now_v;
    double before_v; /* of the pixel before, for a part that remembers an overload */
} afe_signal;

/* The code of a level, with the converter's non-linearity but without its noise. */
static inline int transfer_perfect_code(const afe_model *model, int channel, double level) {
    return afe_converter_code(&const_front_of(model)->converter[channel], level);
}

/* The signal of an active element, if both samples were perfect and the clamp had converged. */
static inline afe_signal transfer_perfect_signal(const afe_input *input, const afe_cds *cds,
                                                 const afe_truth *truth, int element) {
    return (afe_signal){afe_signal_v(cds, afe_input_perfect_v(input, truth, 0),
                                     afe_input_perfect_v(input, truth, truth->signal_v[element]))};
}

/* One channel's samples in a strip of the fast path, and what the sampler does to them. */
typedef struct {
    const afe_converter *restrict converter;
    const double *restrict reference_v;
    const double *restrict data_v;
    const float *restrict sigmas;
    double *restrict levels;
    afe_cds cds;
    afe_tracking tracking[AFE_SAMPLE_KINDS];
    bool tracks; /* otherwise the capacitors hold exactly the pins' voltages */
} afe_span;

/* Every pixel of a repeated row has the same pulses as the last one that went through the pins. */
afe_span transfer_span(afe_model *model, int channel, const afe_held_line *held);

static inline double afe_span_signal_v(const afe_span *span, bool tracks, int i) {
    double reference_v = span->reference_v[i];
    double data_v = span->data_v[i];
    if (tracks) {
        reference_v = afe_tracked_v(&span->tracking[AFE_SAMPLE_REFERENCE], reference_v);
        data_v = afe_tracked_v(&span->tracking[AFE_SAMPLE_DATA], data_v);
    }
    return afe_signal_v(&span->cds, reference_v, data_v);
}

static inline afe_signal afe_span_signal(const afe_span *span, bool tracks, int i) {
    return (afe_signal){afe_span_signal_v(span, tracks, i), afe_span_signal_v(span, tracks, i - 1)};
}

static inline double afe_span_noise(const afe_span *span, int i) {
    return afe_converter_noise_of(span->converter, span->sigmas[i]);
}

/* Defines this function, which converts elements `first` to `end` - 1 into the line's codes:
 *
 *     void convert_span(afe_model *model, int channel, const afe_held_line *held,
 *                       transfer_type settings, int first, int end);
 *
 * It is a macro so that the compiler can inline `level_of` and vectorise the loop. */
#define AFE_SPAN_CONVERTER(transfer_type, level_of)                                                \
    typedef struct {                                                                               \
        afe_span span;                                                                             \
        transfer_type transfer;                                                                    \
        int first, end;                                                                            \
    } span_levels_job;                                                                             \
    static inline void fill_levels(span_levels_job job, bool tracks) {                             \
        for (int i = job.first; i < job.end; i++)                                                  \
            job.span.levels[i] = level_of(&job.transfer, afe_span_signal(&job.span, tracks, i)) +  \
                                 afe_span_noise(&job.span, i);                                     \
    }                                                                                              \
    static inline void span_levels_loop(span_levels_job job) {                                     \
        if (job.span.tracks)                                                                       \
            fill_levels(job, true);                                                                \
        else                                                                                       \
            fill_levels(job, false);                                                               \
    }                                                                                              \
    AFE_VECTORISED(span_levels)                                                                    \
    static void convert_span(afe_model *model, int channel, const afe_held_line *held,             \
                             transfer_type settings, int first, int end) {                         \
        span_levels_job job = {transfer_span(model, channel, held), settings, first, end};         \
        span_levels(model, &job);                                                                  \
        afe_convert_levels(model, job.span.converter, held, first, end);                           \
    }

/* Converts a strip of every channel that a sensor feeds, in the part's way. `held` is by channel.
 */
void transfer_convert_line(afe_model *model, const afe_held_line *held);

#endif
