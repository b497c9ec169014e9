/* A channel's stages, for the pins and for a whole line alike. */
#ifndef AFE_VSP561X_TRANSFER_H
#define AFE_VSP561X_TRANSFER_H

#include "vsp561x/vsp561x.h"

typedef struct {
    bool holds; /* S/H mode */
    bool positive;
    double held_reference_v;
} vsp561x_sampler;

typedef struct {
    double offset_v;
    double codes_per_v;
    double crosstalk;
    uint32_t digital_gain; /* in 256ths */
    uint32_t inverted;
} vsp561x_transfer;

/* As the chip is now programmed (channel.c). */
vsp561x_sampler vsp561x_sampler_of(const vsp561x *chip, int channel);
vsp561x_transfer vsp561x_transfer_of(const vsp561x *chip, int channel);

/* `reference_v` counts in CDS mode only. */
static inline double vsp561x_signal_v(const vsp561x_sampler *sampler, double reference_v,
                                      double data_v) {
    double signal_v = (sampler->holds ? sampler->held_reference_v : reference_v) - data_v;
    return sampler->positive ? -signal_v : signal_v;
}

/* The converter's input, in codes. */
static inline double vsp561x_level(const vsp561x_transfer *transfer, double signal_v) {
    return (signal_v + transfer->offset_v) * transfer->codes_per_v;
}

/* Adds what leaks from the channel that is converted just before. */
static inline double vsp561x_mixed(const vsp561x_transfer *transfer, double level, double before) {
    return level + transfer->crosstalk * afe_limit(before, 0, 1 << CODE_BITS);
}

/* From the converter's code to the output's. */
static inline uint32_t vsp561x_gained(const vsp561x_transfer *transfer, uint32_t code) {
    code = (code * transfer->digital_gain + 128) / 256;
    return (code < afe_mask(CODE_BITS) ? code : afe_mask(CODE_BITS)) ^ transfer->inverted;
}

static inline uint32_t vsp561x_code(const vsp561x_transfer *transfer,
                                    const afe_converter *converter, double level) {
    return vsp561x_gained(transfer, (uint32_t)afe_converter_code(converter, level));
}

#endif
