/* An ADC's noise, non-linearity and rounding. Levels and errors are in the converter's own codes.
 *
 * The front end calls afe_converter_init for each channel. The pins add afe_converter_noise to a
 * level and pass the sum to afe_converter_code. The fast path does the same for many levels with
 * afe_converter_codes.
 *
 * Assumed: the shape of the errors, since the datasheets give only their size. INL is a smooth
 * curve that is zero at both ends. DNL sits where it does in a pipelined converter, at the borders
 * between sub-ranges: the first LSB of each sub-range is too wide or too narrow. The seed picks
 * both.
 *
 * Gain and offset belong to the part's transfer function (core/transfer.h), and the latency to
 * core/pipeline.h. */
#ifndef AFE_ANALOG_CONVERTER_H
#define AFE_ANALOG_CONVERTER_H

#include "core/chip.h"

/* Assumed: the number of borders between sub-ranges. */
enum { AFE_SUBRANGES = 32 };

typedef struct {
    int bits;
    int lsb_codes;      /* codes in the LSB that INL and DNL are stated in */
    double noise_codes; /* rms */
    double inl_lsb;     /* peak */
    double dnl_lsb;     /* peak; a narrow LSB keeps a tenth of its width, so none is missing */
} afe_converter_spec;

typedef struct {
    double codes;    /* how many there are */
    double per_code; /* 1 / codes, which is exact for a power of two */
    double lsb_codes;
    double subrange_codes;   /* from one border to the next */
    double first_edge_codes; /* the level of border 0 */
    double noise_codes;      /* rms */
    double noise_gain;       /* 1, unless a part's amplifier follows the noise */
    double uneven_lsb;       /* how far two such converters can differ, by their INL and DNL */
    afe_noise noise;
    double bow_codes; /* the sizes of INL's two terms; see afe_smooth_error */
    double twist_codes;
    double offset_codes[AFE_SUBRANGES + 1]; /* by sub-range; border n lies between n and n + 1 */
} afe_converter;

/* A sample's place in the scan. It selects the sample's noise, so that the pins and the fast path
 * draw the same value. */
typedef struct {
    uint32_t line;
    uint32_t element;
} afe_sample_index;

/* Draws the non-linearity from the model's seed and the channel's number. */
void afe_converter_init(afe_converter *converter, const afe_model *model, int channel,
                        const afe_converter_spec *spec);

/* INL at a position from 0 to 1 in the range: a bow, plus an S-shaped twist. The constant is 3 x
 * sqrt(3) / 2, which makes the twist peak at `twist` as the bow does at `bow`. */
static inline double afe_smooth_error(double bow, double twist, double position) {
    double arch = 4 * position * (1 - position);
    return arch * (bow + twist * 2.598076211353316 * (1 - 2 * position));
}

/* The next four functions are the steps of afe_converter_curve. They are separate so that
 * converter_line.c can run them in loops that vectorise. */

/* Where a level lies in the range, from 0 to 1. */
static inline double afe_converter_position(const afe_converter *converter, double level) {
    return afe_limit(level * converter->per_code, 0, 1);
}

/* The level with the smooth INL added. */
static inline double afe_converter_bent(const afe_converter *converter, double level,
                                        double position) {
    return level + afe_smooth_error(converter->bow_codes, converter->twist_codes, position);
}

/* The number of the nearest border. Each 32nd of the range has one in its middle, on the lower edge
 * of an LSB. */
static inline int afe_converter_border(double position) {
    int border = (int)(position * AFE_SUBRANGES);
    return border < AFE_SUBRANGES - 1 ? border : AFE_SUBRANGES - 1;
}

/* Subtracts the sub-range's offset. `below` and `above` are the offsets on either side of the
 * border. The curve passes from one to the other within one LSB, whose width changes by their
 * difference. */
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

/* The noise in codes for a standard normal value. */
static inline double afe_converter_noise_of(const afe_converter *converter, float sigmas) {
    return converter->noise_codes * sigmas * converter->noise_gain;
}

/* One sample's noise, in codes. */
double afe_converter_noise(const afe_converter *converter, afe_sample_index index);

/* The line and element that a sensor's wave carries. For any other wave, an index made from the
 * count of conversions. */
afe_sample_index afe_index_of(const afe_wave *source, uint64_t conversions);

#endif
