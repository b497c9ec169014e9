/* A channel's stages, for the pins and for a whole line alike. */
#ifndef AFE_VSP32X0_TRANSFER_H
#define AFE_VSP32X0_TRANSFER_H

#include "core/vector.h"
#include "vsp32x0/vsp32x0.h"

typedef struct {
    bool cis;
    double clamp_v;
    double cis_zero_v;
    double offset_v;
    double gain;
    double gain_error;
    double vref_v;
    double full_scale_v;
    double zero_codes;
    double noise_gain;
} vsp32x0_transfer;

/* As the chip is now programmed (channel.c). */
vsp32x0_transfer vsp32x0_transfer_of(const vsp32x0 *chip, int channel);

/* The converter's input, in codes. */
static inline double vsp32x0_level(const vsp32x0_transfer *transfer, double reference_v,
                                   double data_v) {
    double cis_v = data_v - transfer->clamp_v - transfer->cis_zero_v;
    double cds_v = reference_v - data_v;
    double amplified_v =
        (afe_either(transfer->cis, cis_v, cds_v) + transfer->offset_v) * transfer->gain;
    return amplified_v * (1 + transfer->gain_error) * (1 << CODE_BITS) / transfer->full_scale_v +
           transfer->zero_codes;
}

#endif
