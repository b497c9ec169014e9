/* A channel's transfer function, from its signal to its output code.
 *
 * The pins and the perfect code (channel.c) and the fast path (fast_path.c) all call these steps:
 * vsp561x_level, then vsp561x_mixed for crosstalk, the converter, and vsp561x_gained. The perfect
 * code leaves crosstalk out. Sampling and CDS come before them, in core/sampler.h. */
#ifndef AFE_VSP561X_TRANSFER_H
#define AFE_VSP561X_TRANSFER_H

#include "core/transfer.h"
#include "vsp561x/vsp561x.h"

/* One channel's settings, with this chip's errors in them. */
typedef struct {
    double offset_v;       /* the offset DAC's output */
    double codes_per_v;    /* the analog gain, times the codes in a volt */
    double crosstalk;      /* the share of another channel's level that leaks in */
    uint32_t digital_gain; /* in 256ths */
    uint32_t inverted;     /* the sign bit for twos complement; 0 for offset binary */
} vsp561x_transfer;

/* A channel's CDS stage and its settings, as the chip is now programmed (channel.c). */
afe_cds vsp561x_cds(const vsp561x *chip, int channel);
vsp561x_transfer vsp561x_transfer_of(const vsp561x *chip, int channel);

/* The converter's input, in codes. Assumed: the offset is added ahead of the analog gain, and black
 * is code 0 (the note "Transfer" in tables.c). */
static inline double vsp561x_level(const vsp561x_transfer *transfer, double signal_v) {
    return (signal_v + transfer->offset_v) * transfer->codes_per_v;
}

/* Adds crosstalk. Assumed: it comes from `before`, the level of the channel that is converted just
 * before, limited to the converter's range. */
static inline double vsp561x_mixed(const vsp561x_transfer *transfer, double level, double before) {
    return level + transfer->crosstalk * afe_limit(before, 0, 1 << CODE_BITS);
}

/* Applies the digital gain and the output format to a converter code. Datasheet, "Digital
 * Programmable Gain (DPG)", Equation 2, and Table 7, "ADC Data Format Configuration". Assumed: the
 * product rounds to nearest and saturates, and twos complement inverts the top bit. */
static inline uint32_t vsp561x_gained(const vsp561x_transfer *transfer, uint32_t code) {
    code = (code * transfer->digital_gain + 128) / 256;
    return (code < afe_mask(CODE_BITS) ? code : afe_mask(CODE_BITS)) ^ transfer->inverted;
}

/* The output code for a level: the converter, and then vsp561x_gained. */
static inline uint32_t vsp561x_code(const vsp561x_transfer *transfer,
                                    const afe_converter *converter, double level) {
    return vsp561x_gained(transfer, (uint32_t)afe_converter_code(converter, level));
}

#endif
