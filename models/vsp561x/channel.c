/* One channel, from its pins' voltages to a code. */
#include "core/maths.h"
#include "vsp561x/transfer.h"

enum { CODES = 1 << CODE_BITS, SIGN_BIT = CODES / 2, STATED_CODES = 4096 };

static const double FIXED_CLAMP_V = 2.2;
static const double LOWEST_GAIN = 0.5;

static uint32_t setting(const afe_model *model, int channel, int field) {
    return afe_field_of(model, vsp561x_ain(channel, field));
}

/* The reserved value acts as 0. */
int vsp561x_active_channels(const afe_part *part, const afe_registers *registers, int *order) {
    uint32_t mode = afe_field_in(part, registers, FIELD_AIN_CH_SEL);
    int count = mode == 2 ? 2 : mode == 1 ? 3 : CHANNELS;
    for (int i = 0; i < count; i++)
        order[i] = count == 2 ? 2 * i : i;
    return count;
}

static double dac_v(const afe_config *config, const afe_registers *registers) {
    static const double levels_v[] = {1.5, 2.0, 0.5, 1.1};
    double error = config->ideal ? 0 : config->param[PARAM_REFERENCE_ERROR];
    return levels_v[afe_field_in(config->part, registers, FIELD_VRINT_SEL)] * (1 + error);
}

double vsp561x_clamp_v(const afe_config *config, const afe_registers *registers, int channel,
                       double external_v) {
    uint32_t source = afe_field_in(config->part, registers, vsp561x_ain(channel, AIN_REF_SEL));
    if (source == REF_EXTERNAL && afe_field_in(config->part, registers, FIELD_REF_DAC_IN))
        return external_v;
    return source == REF_DAC || source == REF_EXTERNAL ? dac_v(config, registers) : FIXED_CLAMP_V;
}

void vsp561x_update_clamp_levels(vsp561x *chip) {
    afe_model *model = &chip->model;
    for (int channel = 0; channel < CHANNELS; channel++)
        afe_input_set_clamp_level(&chip->channel[channel].input,
                                  vsp561x_clamp_v(&model->config, &model->registers, channel,
                                                  chip->external_reference.to_v));
    if (!model->config.probes || model->now_ps == 0)
        return;
    afe_wave shown = afe_field_of(model, FIELD_REF_DAC_IN)
                         ? chip->external_reference
                         : afe_level(dac_v(&model->config, &model->registers));
    afe_emit_analog(model, PIN_REF_AIN, &shown);
}

void vsp561x_update_input_modes(vsp561x *chip) {
    const afe_model *model = &chip->model;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const afe_field *fields = &model->part->fields[vsp561x_ain(channel, 0)];
        chip->channel[channel].input.mode =
            (afe_input_mode){setting(model, channel, AIN_POL), fields[AIN_POL].name,
                             !setting(model, channel, AIN_SH_CDS), fields[AIN_SH_CDS].name};
    }
}

void vsp561x_channel_init(vsp561x *chip, int channel) {
    afe_model *model = &chip->model;
    vsp561x_channel *self = &chip->channel[channel];
    afe_input_spec input = {.switch_ohm = afe_param_of(model, PARAM_CLAMP_RESISTANCE),
                            .pin_f = afe_param_of(model, PARAM_INPUT_CAPACITANCE),
                            .leakage_a = afe_param_of(model, PARAM_LEAKAGE),
                            .clamp_control = model->part->pins[PIN_AIN1 + channel].name};
    afe_input_init(&self->input, model, PIN_AIN1 + channel, &input);
    afe_converter_spec converter = {.bits = CODE_BITS,
                                    .lsb_codes = CODES / STATED_CODES,
                                    .noise_codes = afe_param_of(model, PARAM_NOISE),
                                    .inl_lsb = afe_param_of(model, PARAM_INL),
                                    .dnl_lsb = afe_param_of(model, PARAM_DNL)};
    afe_converter_init(&self->converter, model, channel, &converter);
    self->gain_error =
        afe_trait(model, AFE_SOURCE_GAIN_ERROR, channel) * afe_param_of(model, PARAM_GAIN_ERROR);
    self->offset_dac_error = afe_trait(model, AFE_SOURCE_MISMATCH, channel) *
                             afe_param_of(model, PARAM_OFFSET_DAC_ERROR);
}

static double limited_v(const afe_model *model, double pin_v) {
    const afe_rule *limit = &model->part->rules[RULE_INPUT_LIMIT];
    return afe_limit(pin_v, limit->min, limit->max);
}

static double sample_v(vsp561x *chip, int channel, afe_sample_kind kind) {
    double pin_v = afe_input_sample_v(&chip->channel[channel].input, kind);
    afe_check(&chip->model, RULE_INPUT_LIMIT, pin_v);
    return limited_v(&chip->model, pin_v);
}

vsp561x_sampler vsp561x_sampler_of(const vsp561x *chip, int channel) {
    const afe_model *model = &chip->model;
    const vsp561x_channel *self = &chip->channel[channel];
    bool grounded = setting(model, channel, AIN_CLP_SEL) == CLAMP_NONE_EXTERNAL;
    return (vsp561x_sampler){
        .holds = setting(model, channel, AIN_SH_CDS),
        .positive = setting(model, channel, AIN_POL),
        .held_reference_v =
            grounded ? afe_wave_at(&self->ground, model->now_ps) : self->input.clamp_v,
    };
}

void vsp561x_sample_reference(vsp561x *chip, int channel) {
    vsp561x_channel *self = &chip->channel[channel];
    self->has_reference = !setting(&chip->model, channel, AIN_SH_CDS);
    if (self->has_reference)
        self->reference_v = sample_v(chip, channel, AFE_SAMPLE_REFERENCE);
}

void vsp561x_sample_data(vsp561x *chip, int channel, vsp561x_period *period) {
    afe_model *model = &chip->model;
    vsp561x_channel *self = &chip->channel[channel];
    if (setting(model, channel, AIN_REF_SEL) == REF_EXTERNAL)
        afe_check(model, RULE_REF_RANGE, self->input.clamp_v);
    period->sampled[channel] = self->has_reference || setting(model, channel, AIN_SH_CDS);
    vsp561x_sampler sampler = vsp561x_sampler_of(chip, channel);
    period->signal_v[channel] =
        vsp561x_signal_v(&sampler, self->reference_v, sample_v(chip, channel, AFE_SAMPLE_DATA));
    period->index[channel] = afe_index_of(&self->input.source, chip->periods);
    self->has_reference = false;
}

double vsp561x_analog_gain(const afe_config *config, uint32_t code) {
    return LOWEST_GAIN + code * config->param[PARAM_GAIN_STEP];
}

vsp561x_transfer vsp561x_transfer_of(const vsp561x *chip, int channel) {
    const afe_model *model = &chip->model;
    const vsp561x_channel *self = &chip->channel[channel];
    int steps = ((int)setting(model, channel, AIN_OFDAC) ^ 0x80) - 0x80;
    return (vsp561x_transfer){
        .offset_v = steps * OFFSET_STEP_V * (1 + self->offset_dac_error),
        .codes_per_v = vsp561x_analog_gain(&model->config, setting(model, channel, AIN_APG)) *
                       (1 + self->gain_error) * CODES / afe_param_of(model, PARAM_FULL_SCALE),
        .crosstalk = afe_param_of(model, PARAM_CROSSTALK) / STATED_CODES,
        .digital_gain = UNITY_DPG + setting(model, channel, AIN_DPG),
        .inverted = afe_field_of(model, FIELD_ADC_DAT_FRM) ? 0 : SIGN_BIT,
    };
}

afe_rails vsp561x_rails(const afe_model *model, int channel) {
    uint32_t sign_bit = vsp561x_transfer_of((const vsp561x *)model, channel).inverted;
    return (afe_rails){0, CODES - 1, (uint16_t)sign_bit};
}

void vsp561x_convert(vsp561x *chip, vsp561x_period *period) {
    const afe_model *model = &chip->model;
    int order[CHANNELS];
    int count = vsp561x_active_channels(model->part, &model->registers, order);
    vsp561x_transfer transfer[CHANNELS];
    double level[CHANNELS];
    for (int i = 0; i < count; i++) {
        transfer[i] = vsp561x_transfer_of(chip, order[i]);
        level[i] =
            period->sampled[order[i]] ? vsp561x_level(&transfer[i], period->signal_v[order[i]]) : 0;
    }
    for (int i = 0; i < count; i++) {
        int channel = order[i];
        if (!period->sampled[channel])
            continue;
        const afe_converter *converter = &chip->channel[channel].converter;
        afe_survey_conversion(model, channel, PIN_AIN1 + channel, period->index[channel].element,
                              false);
        double mixed = vsp561x_mixed(&transfer[i], level[i], level[(i + count - 1) % count]);
        double noise = afe_converter_noise(converter, period->index[channel]);
        period->sign_bit = transfer[i].inverted;
        period->code[channel] = afe_known(vsp561x_code(&transfer[i], converter, mixed + noise));
    }
}

void vsp561x_steady_state(const afe_model *model, afe_start_state *state) {
    const vsp561x *chip = (const vsp561x *)model;
    for (int channel = 0; channel < CHANNELS; channel++)
        state->value[channel] = afe_input_steady_v(&chip->channel[channel].input);
}

bool vsp561x_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes) {
    const vsp561x *chip = (const vsp561x *)model;
    const afe_input *input = &chip->channel[channel].input;
    vsp561x_sampler sampler = vsp561x_sampler_of(chip, channel);
    vsp561x_transfer transfer = vsp561x_transfer_of(chip, channel);
    double reset_v = afe_input_perfect_v(input, truth, 0);
    for (int i = 0; i < truth->count; i++) {
        double data_v = afe_input_perfect_v(input, truth, truth->signal_v[i]);
        double level = vsp561x_level(&transfer, vsp561x_signal_v(&sampler, reset_v, data_v));
        codes[i] = (uint16_t)vsp561x_code(&transfer, &chip->channel[channel].converter, level);
    }
    return true;
}
