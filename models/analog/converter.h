/* A pipelined converter's noise and non-linearity, in its own codes.
 *
 * Integral error is a smooth curve that is zero at both ends. Differential error sits where it
 * does in a pipeline, at the borders between sub-ranges: the first LSB of each is too wide or too
 * narrow. The seed picks both. */
#ifndef AFE_ANALOG_CONVERTER_H
#define AFE_ANALOG_CONVERTER_H

#include "core/chip.h"

enum { AFE_SUBRANGES = 32 };

typedef struct {
    int bits;
    int lsb_codes; /* codes in the LSB that INL and DNL are stated in */
    double noise_codes;
    double inl_lsb; /* peak */
    double dnl_lsb; /* peak; a narrow LSB keeps a tenth of its width, so none is missing */
} afe_converter_spec;

typedef struct {
    double codes;
    double per_code; /* exact, since the codes are a power of two */
    double lsb_codes;
    double noise_codes;
    afe_noise noise;
    double bow_codes;
    double twist_codes;
    double offset_codes[AFE_SUBRANGES + 1];
} afe_converter;

/* Which noise value a sample gets. */
typedef struct {
    uint32_t line;
    uint32_t element;
} afe_sample_index;

void afe_converter_init(afe_converter *converter, const afe_model *model, int channel,
                        const afe_converter_spec *spec);

/* Both terms peak at 1 for a position from 0 to 1. */
static inline double afe_smooth_error(double bow, double twist, double position) {
    double arch = 4 * position * (1 - position);
    return arch * (bow + twist * 2.598076211353316 * (1 - 2 * position));
}

/* The transfer curve before rounding. It rises monotonically and does not saturate. */
static inline double afe_converter_curve(const afe_converter *converter, double level) {
    double position = afe_limit(level * converter->per_code, 0, 1);
    level += afe_smooth_error(converter->bow_codes, converter->twist_codes, position);

    /* The nearest border, which lies on the lower edge of an LSB in the middle of a 32nd. */
    int border = (int)(position * AFE_SUBRANGES);
    border = border < AFE_SUBRANGES - 1 ? border : AFE_SUBRANGES - 1;
    double lsb = converter->lsb_codes;
    double edge = (border + 0.5) * (converter->codes / AFE_SUBRANGES) - (int)(lsb / 2) - 0.5;
    const double *offsets = converter->offset_codes; /* GCC gathers through a pointer only */
    double below = offsets[border];
    double above = offsets[border + 1];
    double across = afe_limit((level - edge - below) / (lsb + above - below), 0, 1);
    return level - (below + across * (above - below));
}

/* Rounds to nearest, ties upward, and saturates. */
static inline int afe_converter_code(const afe_converter *converter, double level) {
    return (int)afe_limit(afe_converter_curve(converter, level) + 0.5, 0, converter->codes - 1);
}

static inline double afe_converter_noise_of(const afe_converter *converter, float sigmas) {
    return converter->noise_codes * sigmas;
}

double afe_converter_noise(const afe_converter *converter, afe_sample_index index);

/* The index that the source carries, or else one made from a count of conversions. */
afe_sample_index afe_index_of(const afe_wave *source, uint64_t conversions);

#endif
