/* What a host that replays a recording asks of the part (core/witness.h). */
#include "vsp50x0/transfer.h"

static double neutral_v(const afe_model *model, int pin) {
    (void)pin;
    return afe_param_of(model, PARAM_CLAMP_LEVEL);
}

static void end(afe_model *model) {
    afe_pair_stop(&((vsp50x0 *)model)->pairing);
}

/* Each of the two chips has its own non-linearity, and each loop holds black on its own curve. */
static void spread(const afe_model *model, int channel, afe_spread *found) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    double gain = (double)afe_field_of(model, FIELD_GAIN_EVEN + channel) / UNITY_GAIN;
    double inl = afe_param_of(model, model->modes & MODE_CDS ? PARAM_INL : PARAM_INL_SH);
    double bound = afe_param_of(model, PARAM_MISMATCH) / 2;
    double own = 1 + afe_trait(model, AFE_SOURCE_MISMATCH, channel) * bound;
    found->noise = afe_param_of(model, PARAM_NOISE) / CODES_PER_LSB * gain;
    found->uneven = (2 * inl + afe_param_of(model, PARAM_DNL)) * gain;
    found->pivot = vsp50x0_ob_level(chip, channel);
    found->gain_low = (1 - bound) / own;
    found->gain_high = (1 + bound) / own;
}

static afe_leeway leeway(const afe_model *model, int pin, bool any_corner) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    if (pin != PIN_B || !any_corner)
        return (afe_leeway){0, 0};
    afe_ps hold_ps, valid_ps, unused_ps;
    vsp50x0_output_timing(&model->config, &model->registers, AFE_CORNER_MIN, &hold_ps, &unused_ps);
    vsp50x0_output_timing(&model->config, &model->registers, AFE_CORNER_MAX, &unused_ps, &valid_ps);
    return (afe_leeway){chip->hold_ps - hold_ps, valid_ps - chip->valid_ps};
}

const struct afe_witnessed_ops vsp50x0_witnessed = {
    .narrowest_rule = RULE_T_WD,
    .neutral_v = neutral_v,
    .end = end,
    .spread = spread,
    .leeway = leeway,
};
