/* What a host that replays a recording asks of the part (core/witness.h). */
#include "tlv990/tlv990.h"

static double neutral_v(const afe_model *model, int pin) {
    (void)pin;
    return afe_param_of(model, PARAM_CLAMP_LEVEL);
}

static void end(afe_model *model) {
    afe_pair_stop(&((tlv990 *)model)->pairing);
}

/* With noise, two automatic fine DACs may rest at opposite ends of their hysteresis. */
static void spread(const afe_model *model, int channel, afe_spread *found) {
    (void)channel;
    const tlv990 *chip = (const tlv990 *)model;
    found->noise = chip->noise_codes;
    found->uneven = 2 * afe_param_of(model, PARAM_INL) + afe_param_of(model, PARAM_DNL);
    if (chip->noise_codes > 0 && !afe_field_of(model, FIELD_AFD))
        found->uneven += 2 * afe_param_of(model, PARAM_HYSTERESIS);
    if (!afe_field_of(model, FIELD_INM))
        found->inputs |= afe_field_of(model, FIELD_TB2) << PIN_VIDEOIN;
    else
        found->inputs = UINT32_C(1) << PIN_VIDEOIN;
    if (afe_field_of(model, FIELD_VGND))
        found->inputs &= ~(UINT32_C(1) << PIN_VIDEOIN);
}

const struct afe_witnessed_ops tlv990_witnessed = {
    .narrowest_rule = RULE_T_SVW,
    .neutral_v = neutral_v,
    .end = end,
    .spread = spread,
};
