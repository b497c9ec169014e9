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
    double subrange_codes;
    double first_edge_codes;
    double noise_codes; /* rms */
    double noise_gain;  /* 1, unless a part's amplifier follows the noise */
    double uneven_lsb;  /* how far two such converters can differ, by their INL and DNL */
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

/* The curve comes in steps, which a line takes one by one. */

static inline double afe_converter_position(const afe_converter *converter, double level) {
    return afe_limit(level * converter->per_code, 0, 1);
}

static inline double afe_converter_bent(const afe_converter *converter, double level,
                                        double position) {
    return level + afe_smooth_error(converter->bow_codes, converter->twist_codes, position);
}

/* The nearest border, which lies on the lower edge of an LSB in the middle of a 32nd. */
static inline int afe_converter_border(double position) {
    int border = (int)(position * AFE_SUBRANGES);
    return border < AFE_SUBRANGES - 1 ? border : AFE_SUBRANGES - 1;
}

/* `below` and `above` are the offsets on both sides of the border. */
static inline double afe_converter_stepped(const afe_converter *converter, double bent, int border,
                                           double below, double above) {
    double edge = border * converter->subrange_codes + converter->first_edge_codes;
    double across = afe_limit((bent - edge - below) / (converter->lsb_codes + above - below), 0, 1);
    return bent - (below + across * (above - below));
}

/* The transfer curve before rounding. It rises monotonically and does not saturate. */
static inline double afe_converter_curve(const afe_converter *converter, double level) {
    double position = afe_converter_position(converter, level);
    int border = afe_converter_border(position);
    return afe_converter_stepped(converter, afe_converter_bent(converter, level, position), border,
                                 converter->offset_codes[border],
                                 converter->offset_codes[border + 1]);
}

/* Rounds to nearest, ties upward, and saturates. */
static inline int afe_converter_rounded(const afe_converter *converter, double curve) {
    return (int)afe_limit(curve + 0.5, 0, converter->codes - 1);
}

static inline int afe_converter_code(const afe_converter *converter, double level) {
    return afe_converter_rounded(converter, afe_converter_curve(converter, level));
}

/* afe_converter_code for many levels (converter_line.c). */
void afe_converter_codes(const afe_model *model, const afe_converter *converter,
                         const double *levels, int count, uint16_t *codes);

static inline double afe_converter_noise_of(const afe_converter *converter, float sigmas) {
    return converter->noise_codes * sigmas * converter->noise_gain;
}

double afe_converter_noise(const afe_converter *converter, afe_sample_index index);

/* The index that the source carries, or else one made from a count of conversions. */
afe_sample_index afe_index_of(const afe_wave *source, uint64_t conversions);

#endif
