#include "core/front_end.h"

void afe_call_witness(afe_model *model, const afe_witness *witness) {
    model->witness = *witness;
}

bool afe_has_seen_black(const afe_model *model) {
    return model->black_window.has_come;
}

/* A clock that has only a range of periods is taken to be square. */
afe_ps afe_narrowest_pulse_ps(const afe_part *part) {
    const afe_rule *rule = &part->rules[part->ops->narrowest_rule];
    return afe_ps_from_seconds(rule->kind == AFE_RULE_RANGE ? rule->min / 2 : rule->min);
}

afe_logic afe_required_output(const afe_model *model, int pin) {
    const struct afe_ops *ops = model->part->ops;
    return ops->is_undefined && ops->is_undefined(model, pin) ? afe_all_x(1)
                                                              : afe_output(model, pin);
}

double afe_neutral_v(const afe_model *model, int pin) {
    const struct afe_ops *ops = model->part->ops;
    return ops->neutral_v ? ops->neutral_v(model, pin) : model->analog_input[pin]->clamp_v;
}

void afe_assume_level(afe_model *model, int pin, afe_logic level) {
    model->input[pin] = level;
}

void afe_end_recording(afe_model *model) {
    if (model->part->ops->end_recording)
        model->part->ops->end_recording(model);
    else
        afe_pair_stop(&front_of(model)->sampler.pairing);
}

afe_spread afe_spread_of(const afe_model *model, int channel) {
    const afe_front_end *front = const_front_of(model);
    const afe_converter *converter = &front->converter[channel];
    afe_spread spread = {.noise = converter->noise_codes * converter->noise_gain,
                         .uneven = converter->uneven_lsb,
                         .gain_low = 1,
                         .gain_high = 1,
                         .inputs = UINT32_C(1) << front->sampler.input[channel]};
    if (model->part->ops->spread)
        model->part->ops->spread(model, channel, &spread);
    return spread;
}

afe_leeway afe_leeway_of(const afe_model *model, int pin, bool any_corner) {
    const afe_front_end *front = const_front_of(model);
    if (model->part->ops->leeway)
        return model->part->ops->leeway(model, pin, any_corner);
    if (pin != front->pin[AFE_PIN_SENDS_CODES] || !any_corner)
        return (afe_leeway){0, 0};
    afe_output_timing own = front->pipeline.timing;
    afe_output_timing worst = front_end_worst_timing(&model->config, &model->registers);
    return (afe_leeway){own.hold_ps - worst.hold_ps, worst.valid_ps - own.valid_ps};
}

void afe_tell_word(const afe_model *model, afe_word *word, afe_bus_slice slice, afe_ps hold_ps,
                   afe_ps valid_ps) {
    hold_ps = hold_ps < valid_ps ? hold_ps : valid_ps;
    word->leave_ps = model->now_ps + (hold_ps < 1 ? 1 : hold_ps);
    word->valid_ps = model->now_ps + (valid_ps < 1 ? 1 : valid_ps);
    word->last = slice.code_lsb == 0;
    word->pins = afe_mask(slice.bits) << slice.pin_lsb;
    for (int bit = 0; bit < AFE_WORD_PINS; bit++)
        word->code_bit[bit] = (int8_t)(word->pins >> bit & 1 ? slice.code_lsb + bit - slice.pin_lsb
                                                             : AFE_NO_CODE_BIT);
    model->witness.on_word(model->witness.context, word);
}
