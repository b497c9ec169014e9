/* The signal path's stages, for the pins and for a whole line alike. */
#ifndef AFE_TLV990_TRANSFER_H
#define AFE_TLV990_TRANSFER_H

#include "tlv990/tlv990.h"

enum { NOS_CODES = 255 };

typedef struct {
    double span_v;
    double offset_v;
    double codes_per_v;
    double coarse_codes;
    double fine_codes;
    double test_codes;
} tlv990_transfer;

static inline tlv990_transfer tlv990_transfer_of(const tlv990 *chip, tlv990_dacs dacs, bool black) {
    const afe_model *model = &chip->model;
    double span_v = afe_param_of(model, PARAM_CDS_SPAN);
    return (tlv990_transfer){
        .span_v = span_v > 0 ? span_v : HUGE_VAL,
        .offset_v = afe_param_of(model, PARAM_CHANNEL_OFFSET),
        .codes_per_v = chip->codes_per_v,
        .coarse_codes = dacs.coarse * chip->coarse_codes,
        .fine_codes = dacs.fine,
        .test_codes = black && afe_field_of(model, FIELD_NOS) ? NOS_CODES : 0,
    };
}

/* What a sampling capacitor holds, measured from the clamp level. */
static inline double tlv990_held_v(double pin_v, double clamp_v, double left) {
    return afe_settle(0, pin_v - clamp_v, left);
}

/* The converter's input, in codes. */
static inline double tlv990_amplified(const tlv990_transfer *transfer, double signal_v) {
    signal_v = afe_limit(signal_v, -transfer->span_v, transfer->span_v) + transfer->offset_v;
    return signal_v * transfer->codes_per_v + transfer->coarse_codes + transfer->fine_codes +
           transfer->test_codes;
}

#endif
