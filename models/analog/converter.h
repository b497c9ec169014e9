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

/* The transfer curve before rounding. It rises monotonically and does not saturate. */
double afe_converter_curve(const afe_converter *converter, double level);

/* Rounds to nearest, ties upward, and saturates. */
int afe_converter_code(const afe_converter *converter, double level);

double afe_converter_noise(const afe_converter *converter, afe_sample_index index);

/* The index that the source carries, or else one made from a count of conversions. */
afe_sample_index afe_index_of(const afe_wave *source, uint64_t conversions);

#endif
