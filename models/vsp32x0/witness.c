/* What a host that replays a recording asks of the part (core/witness.h). */
#include "vsp32x0/transfer.h"

/* The power-on value of the internal reference stands in for an external one. */
static const double NEUTRAL_REFERENCE_V = 1.0;

static double neutral_v(const afe_model *model, int pin) {
    const vsp32x0 *chip = (const vsp32x0 *)model;
    if (pin == PIN_VREF)
        return NEUTRAL_REFERENCE_V;
    return chip->channel[pin - PIN_RINP].input.clamp_v +
           (afe_field_of(model, FIELD_CIS) ? afe_param_of(model, PARAM_CIS_ZERO) : 0);
}

static void end(afe_model *model) {
    afe_pair_stop(&((vsp32x0 *)model)->pairing);
}

static void spread(const afe_model *model, int channel, afe_spread *found) {
    const vsp32x0 *chip = (const vsp32x0 *)model;
    const vsp32x0_channel *self = &chip->channel[channel];
    double gain_bound = afe_param_of(model, PARAM_GAIN_ERROR);
    double zero_bound = afe_param_of(model, PARAM_ZERO_ERROR) * (1 << CODE_BITS);
    found->noise = afe_param_of(model, PARAM_NOISE) * vsp32x0_transfer_of(chip, channel).noise_gain;
    found->uneven = 2 * afe_param_of(model, PARAM_INL) + afe_param_of(model, PARAM_DNL);
    found->lever = 1;
    found->pivot = self->zero_codes;
    found->gain_low = (1 - gain_bound) / (1 + self->gain_error);
    found->gain_high = (1 + gain_bound) / (1 + self->gain_error);
    found->offset_low = -zero_bound - self->zero_codes;
    found->offset_high = zero_bound - self->zero_codes;
    found->inputs |= afe_field_of(model, FIELD_EXT_REF) << PIN_VREF;
}

const struct afe_witnessed_ops vsp32x0_witnessed = {
    .narrowest_rule = RULE_T_CK2W_1,
    .neutral_v = neutral_v,
    .end = end,
    .spread = spread,
};
