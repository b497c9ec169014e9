/* One channel, from the held voltages to a code. */
#include "core/maths.h"
#include "vsp32x0/transfer.h"

enum { CODES = 1 << CODE_BITS, OFFSET_MIDDLE = 512 };

double vsp32x0_reference_v(const afe_part *part, const afe_registers *registers,
                           double external_v) {
    if (afe_field_get(&part->fields[FIELD_EXT_REF], registers))
        return external_v;
    return afe_field_get(&part->fields[FIELD_VREF], registers) ? 1.5 : 1.0;
}

static double reference_now_v(const vsp32x0 *chip) {
    const afe_model *model = &chip->model;
    return vsp32x0_reference_v(model->part, &model->registers,
                               afe_wave_at(&chip->external_vref, model->now_ps));
}

double vsp32x0_clamp_v(const afe_config *config, const afe_registers *registers,
                       double external_v) {
    return vsp32x0_reference_v(config->part, registers, external_v) +
           config->param[PARAM_CLAMP_ABOVE_VREF];
}

void vsp32x0_update_clamp_level(vsp32x0 *chip) {
    const afe_model *model = &chip->model;
    double clamp_v = vsp32x0_clamp_v(&model->config, &model->registers, chip->external_vref.to_v);
    for (int channel = 0; channel < CHANNELS; channel++)
        afe_input_set_clamp_level(&chip->channel[channel].input, clamp_v);
}

void vsp32x0_channel_init(vsp32x0 *chip, int channel) {
    afe_model *model = &chip->model;
    vsp32x0_channel *self = &chip->channel[channel];
    afe_input_spec input = {.switch_ohm = afe_param_of(model, PARAM_CLAMP_RESISTANCE),
                            .pin_f = afe_param_of(model, PARAM_INPUT_CAPACITANCE),
                            .leakage_a = afe_param_of(model, PARAM_LEAKAGE),
                            .clamp_control = model->part->pins[PIN_CLP].name};
    afe_input_init(&self->input, model, PIN_RINP + channel, &input);
    afe_converter_spec converter = {.bits = CODE_BITS,
                                    .lsb_codes = 1,
                                    .noise_codes = afe_param_of(model, PARAM_NOISE),
                                    .inl_lsb = afe_param_of(model, PARAM_INL),
                                    .dnl_lsb = afe_param_of(model, PARAM_DNL)};
    afe_converter_init(&self->converter, model, 0, &converter);
    self->converter.noise = afe_noise_for(model, AFE_SOURCE_CONVERTER_NOISE, channel);
    self->gain_error =
        afe_trait(model, AFE_SOURCE_GAIN_ERROR, channel) * afe_param_of(model, PARAM_GAIN_ERROR);
    self->zero_codes = afe_trait(model, AFE_SOURCE_ZERO_ERROR, channel) *
                       afe_param_of(model, PARAM_ZERO_ERROR) * CODES;
}

static double offset_v(const afe_model *model, int channel) {
    int code = (int)afe_field_of(model, FIELD_OFFSET_RED + channel);
    return (code - OFFSET_MIDDLE) * afe_param_of(model, PARAM_OFFSET_STEP);
}

static double gain(const afe_model *model, int channel) {
    double constant = afe_param_of(model, PARAM_GAIN_CONSTANT);
    return constant / (constant - afe_field_of(model, FIELD_GAIN_RED + channel));
}

vsp32x0_transfer vsp32x0_transfer_of(const vsp32x0 *chip, int channel) {
    const afe_model *model = &chip->model;
    const vsp32x0_channel *self = &chip->channel[channel];
    double vref_v = reference_now_v(chip);
    bool early_noise = afe_param_of(model, PARAM_NOISE_SOURCE) == NOISE_BEFORE_GAIN;
    return (vsp32x0_transfer){
        .cis = afe_field_of(model, FIELD_CIS),
        .clamp_v = self->input.clamp_v,
        .cis_zero_v = afe_param_of(model, PARAM_CIS_ZERO),
        .offset_v = offset_v(model, channel),
        .codes_per_v = gain(model, channel) * (1 + self->gain_error) * (1 << CODE_BITS) /
                       (afe_param_of(model, PARAM_FULL_SCALE_RATIO) * vref_v),
        .vref_v = vref_v,
        .zero_codes = self->zero_codes,
        .noise_gain = early_noise ? gain(model, channel) : 1,
    };
}

afe_logic vsp32x0_convert(vsp32x0 *chip, int channel, const vsp32x0_pixel *pixel) {
    afe_model *model = &chip->model;
    const afe_converter *converter = &chip->channel[channel].converter;
    vsp32x0_transfer transfer = vsp32x0_transfer_of(chip, channel);
    bool sampled = pixel->data_sample && (pixel->has_reference || transfer.cis);
    if (!afe_check(model, RULE_VREF_RANGE, transfer.vref_v) || !sampled || pixel->spoilt)
        return afe_all_x(CODE_BITS);

    afe_survey_conversion(model, channel, PIN_RINP + channel, pixel->index[channel].element, false);
    double level = vsp32x0_level(&transfer, pixel->reference_v[channel], pixel->data_v[channel]) +
                   afe_converter_noise(converter, pixel->index[channel]) * transfer.noise_gain;
    return afe_known((uint32_t)afe_converter_code(converter, level));
}

void vsp32x0_start(afe_model *model, const afe_start_state *state) {
    vsp32x0 *chip = (vsp32x0 *)model;
    for (int channel = 0; channel < CHANNELS; channel++)
        afe_input_start(&chip->channel[channel].input, state->kind, state->value[channel]);
}

void vsp32x0_steady_state(const afe_model *model, afe_start_state *state) {
    const vsp32x0 *chip = (const vsp32x0 *)model;
    for (int channel = 0; channel < CHANNELS; channel++)
        state->value[channel] = afe_input_steady_v(&chip->channel[channel].input);
}

bool vsp32x0_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes) {
    const vsp32x0 *chip = (const vsp32x0 *)model;
    const vsp32x0_channel *self = &chip->channel[channel];
    const afe_rule *range = &model->part->rules[RULE_VREF_RANGE];
    vsp32x0_transfer transfer = vsp32x0_transfer_of(chip, channel);
    if (transfer.vref_v < range->min || transfer.vref_v > range->max)
        return false;
    double reset_v = afe_input_perfect_v(&self->input, truth, 0);
    for (int i = 0; i < truth->count; i++) {
        double data_v = afe_input_perfect_v(&self->input, truth, truth->signal_v[i]);
        double level = vsp32x0_level(&transfer, reset_v, data_v);
        codes[i] = (uint16_t)afe_converter_code(&self->converter, level);
    }
    return true;
}
