/* A part's transfer function, and the three paths that call it.
 *
 * A part writes one inline function from a pixel's signal to the converter's input level:
 *
 *     static inline double level_of(const my_transfer *transfer, afe_signal signal);
 *
 * `my_transfer` holds whatever the registers and the black-level loop have set. Then:
 *
 *   - the pins give that level to pipeline_convert (core/pipeline.h);
 *   - for the fast path, the part's `convert_strip` calls convert_span, from `held->first` to
 *     `held->end`. AFE_SPAN_CONVERTER makes that from the function;
 *   - the perfect code gives it to transfer_perfect_code, for the sensor's true signal.
 *
 * So the three cannot disagree about the law. Noise, non-linearity and rounding are the converter's
 * (analog/converter.h). A digital gain after the converter is the part's own second step. */
#ifndef AFE_CORE_TRANSFER_H
#define AFE_CORE_TRANSFER_H

#include "core/front_end.h"
#include "core/vector.h"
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

/* The fast path's sampler, which only a part with its own `convert_line` has to call. It fills the
 * strip's `scratch` with each element's signal. Every pixel has the same pulses as the last one at
 * the pins. */
void transfer_hold_strip(afe_model *model, int channel, const afe_held_line *held, afe_cds cds);

/* An element's signal. `plain_cds` is the strip's own, given apart so that it can be a constant. */
static inline afe_signal afe_strip_signal(const afe_held_line *held, bool plain_cds, int i) {
    if (!plain_cds)
        return (afe_signal){held->scratch[i], held->scratch[i - 1]};
    return (afe_signal){held->reference_v[i] - held->data_v[i],
                        held->reference_v[i - 1] - held->data_v[i - 1]};
}

/* Defines this function, which converts elements `first` to `end` - 1 into the strip's codes:
 *
 *     void convert_span(afe_model *model, int channel, const afe_held_line *held,
 *                       transfer_type settings, int first, int end);
 *
 * It is a macro so that the compiler can inline `level_of` and vectorise the loop. */
#define AFE_SPAN_CONVERTER(transfer_type, level_of)                                                \
    typedef struct {                                                                               \
        const afe_converter *restrict converter;                                                   \
        afe_held_line held;                                                                        \
        transfer_type settings;                                                                    \
        int first, end;                                                                            \
    } span_levels_job;                                                                             \
    static inline void fill_levels(const span_levels_job *job, bool plain_cds,                     \
                                   double *restrict levels) {                                      \
        for (int i = job->first; i < job->end; i++)                                                \
            levels[i] = level_of(&job->settings, afe_strip_signal(&job->held, plain_cds, i)) +     \
                        afe_converter_noise_of(job->converter, job->held.sigmas[i]);               \
    }                                                                                              \
    static inline void span_levels_loop(span_levels_job job) {                                     \
        if (job.held.plain_cds)                                                                    \
            fill_levels(&job, true, job.held.levels);                                              \
        else                                                                                       \
            fill_levels(&job, false, job.held.levels);                                             \
    }                                                                                              \
    AFE_VECTORISED(span_levels)                                                                    \
    static void convert_span(afe_model *model, int channel, const afe_held_line *held,             \
                             transfer_type settings, int first, int end) {                         \
        const afe_converter *converter = &front_of(model)->converter[channel];                     \
        span_levels(model, &(span_levels_job){converter, *held, settings, first, end});            \
        afe_convert_levels(model, converter, held, first, end);                                    \
    }

/* Has the part convert a strip of every channel that a sensor feeds. `held` is by channel. */
void transfer_convert_line(afe_model *model, const afe_held_line *held);

#endif
