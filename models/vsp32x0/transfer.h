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
    double codes_per_v;
    double vref_v;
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
    return (afe_either(transfer->cis, cis_v, cds_v) + transfer->offset_v) * transfer->codes_per_v +
           transfer->zero_codes;
}

#endif
