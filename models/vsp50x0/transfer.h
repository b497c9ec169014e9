/* A channel's stages, for the pins and for a whole line alike. */
#ifndef AFE_VSP50X0_TRANSFER_H
#define AFE_VSP50X0_TRANSFER_H

#include "vsp50x0/vsp50x0.h"

enum { CODES_PER_LSB = 4, UNITY_GAIN = 64, LOOP_DAC_TOP = 1023 };

typedef struct {
    double full_scale_v;
    double residue;
    double codes_per_v;
    double loop_codes;
    int ob_level;
    int gain;
} vsp50x0_transfer;

static inline int vsp50x0_ob_level(const vsp50x0 *chip, int channel) {
    return 2 * (int)afe_field_of(&chip->model, FIELD_OB_LEVEL_EVEN + channel);
}

static inline double vsp50x0_loop_codes(const vsp50x0 *chip, int channel) {
    return chip->channel[channel].cob_v * afe_param_of(&chip->model, PARAM_LOOP_GAIN);
}

static inline vsp50x0_transfer vsp50x0_transfer_of(const vsp50x0 *chip, int channel) {
    const afe_model *model = &chip->model;
    return (vsp50x0_transfer){
        .full_scale_v = afe_param_of(model, PARAM_FULL_SCALE),
        .residue = afe_param_of(model, PARAM_OVERLOAD_RESIDUE),
        .codes_per_v = chip->channel[channel].codes_per_v,
        .loop_codes = vsp50x0_loop_codes(chip, channel),
        .ob_level = vsp50x0_ob_level(chip, channel),
        .gain = (int)afe_field_of(model, FIELD_GAIN_EVEN + channel),
    };
}

static inline const afe_converter *vsp50x0_converter_of(const vsp50x0 *chip, int channel) {
    return &chip->channel[channel].converter[!afe_high(&chip->model, PIN_CDS_SEL)];
}

/* The converter's input in codes, before the loop's offset. What the pixel before had above full
 * scale leaves a residue. */
static inline double vsp50x0_input_level(const vsp50x0_transfer *transfer, double signal_v,
                                         double before_v) {
    double excess_v = before_v - transfer->full_scale_v;
    return (signal_v + (excess_v > 0 ? excess_v : 0) * transfer->residue) * transfer->codes_per_v;
}

static inline uint32_t vsp50x0_gained(const vsp50x0_transfer *transfer, int code) {
    const int divisor = UNITY_GAIN * CODES_PER_LSB;
    int black = transfer->ob_level;
    int scaled = black * divisor + (code - CODES_PER_LSB * black) * transfer->gain + divisor / 2;
    uint32_t output = (uint32_t)(scaled < 0 ? 0 : scaled) / divisor;
    return output > afe_mask(CODE_BITS) ? afe_mask(CODE_BITS) : output;
}

/* The optical black loop. */
typedef struct {
    double target_codes;
    double step_v; /* on the capacitor, for each code of a pixel's error */
    double low_v;
    double high_v;
} vsp50x0_loop;

/* For black pixels that count this long (channel.c). */
vsp50x0_loop vsp50x0_loop_of(const vsp50x0 *chip, int channel, afe_ps active_ps);

static inline double vsp50x0_loop_error(const vsp50x0_loop *loop, double code) {
    return afe_limit(loop->target_codes - code, -LOOP_DAC_TOP, LOOP_DAC_TOP);
}

static inline double vsp50x0_corrected_v(const vsp50x0_loop *loop, double cob_v, int code) {
    return afe_limit(cob_v + vsp50x0_loop_error(loop, code) * loop->step_v, loop->low_v,
                     loop->high_v);
}

#endif
