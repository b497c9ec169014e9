/* The channels at the pins: their clamp levels, their samples, and the conversion of those to
 * codes. The transfer function is in transfer.h, and taps.c decides when to clamp and sample. */
#include "vsp561x/transfer.h"

enum { CODES = 1 << CODE_BITS, SIGN_BIT = CODES / 2 };

/* Datasheet, Table 5, "Clamp Level Selection". */
static const double FIXED_CLAMP_V = 2.2;
/* Datasheet, "Analog Programmable Gain (APG)". */
static const double LOWEST_GAIN = 0.5;

static uint32_t setting(const afe_model *model, int channel, int field) {
    return afe_field_of(model, vsp561x_ain(channel, field));
}

/* Datasheet, Table 2, "Analog Input Channel Mode Selection". Assumed: the undefined value 3 acts as
 * 0. */
int vsp561x_active_channels(const afe_part *part, const afe_registers *registers, int *order) {
    uint32_t mode = afe_field_in(part, registers, FIELD_AIN_CH_SEL);
    int count = mode == 2 ? 2 : mode == 1 ? 3 : CHANNELS;
    for (int i = 0; i < count; i++)
        order[i] = count == 2 ? 2 * i : i;
    return count;
}

/* The reference DAC's output. Datasheet, Table 6, "VRINT Voltage Selection". */
static double dac_v(const afe_config *config, const afe_registers *registers) {
    static const double levels_v[] = {1.5, 2.0, 0.5, 1.1};
    double error = config->ideal ? 0 : config->param[PARAM_REFERENCE_ERROR];
    return levels_v[afe_field_in(config->part, registers, FIELD_VRINT_SEL)] * (1 + error);
}

/* Datasheet, Table 5, "Clamp Level Selection", and "Input Clamp and Sensor Reference": while
 * REF_AIN is an output, it carries the DAC's level. Assumed: the undefined value 3 acts as 0. */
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
        afe_input_set_clamp_level(&chip->front.input[channel],
                                  vsp561x_clamp_v(&model->config, &model->registers, channel,
                                                  chip->external_reference.to_v));
    if (!model->config.probes || model->now_ps == 0)
        return;
    afe_wave shown = afe_field_of(model, FIELD_REF_DAC_IN)
                         ? chip->external_reference
                         : afe_level(dac_v(&model->config, &model->registers));
    afe_emit_analog(model, PIN_REF_AIN, &shown);
}

/* Datasheet, Table 3, "CDS/SH Mode Selection"; AINx_POL is in Table 1, "Timing Characteristics for
 * Figure 1". */
void vsp561x_update_input_modes(vsp561x *chip) {
    const afe_model *model = &chip->model;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const afe_field *fields = &model->part->fields[vsp561x_ain(channel, 0)];
        chip->front.input[channel].mode =
            (afe_input_mode){setting(model, channel, AIN_POL), fields[AIN_POL].name,
                             !setting(model, channel, AIN_SH_CDS), fields[AIN_SH_CDS].name};
    }
}

void vsp561x_channel_init(vsp561x *chip, int channel) {
    afe_model *model = &chip->model;
    vsp561x_channel *self = &chip->channel[channel];
    self->gain_error =
        afe_trait(model, AFE_SOURCE_GAIN_ERROR, channel) * afe_param_of(model, PARAM_GAIN_ERROR);
    self->offset_dac_error = afe_trait(model, AFE_SOURCE_MISMATCH, channel) *
                             afe_param_of(model, PARAM_OFFSET_DAC_ERROR);
}

/* Datasheet, "Input Clamp and Sensor Reference": with AINx_CLP_SEL = 3, S/H mode measures from the
 * channel's AINGND pin instead of the clamp level. */
afe_cds vsp561x_cds(const vsp561x *chip, int channel) {
    afe_cds cds = sampler_cds(&chip->model, channel);
    if (setting(&chip->model, channel, AIN_CLP_SEL) == CLAMP_NONE_EXTERNAL)
        cds.zero_v = afe_wave_at(&chip->channel[channel].ground, chip->model.now_ps);
    return cds;
}

void vsp561x_sample_reference(vsp561x *chip, int channel) {
    vsp561x_channel *self = &chip->channel[channel];
    self->has_reference = !setting(&chip->model, channel, AIN_SH_CDS);
    if (self->has_reference)
        self->reference_v = sampler_read_v(&chip->model, channel, AFE_SAMPLE_REFERENCE, 0);
}

void vsp561x_sample_data(vsp561x *chip, int channel, vsp561x_period *period) {
    afe_model *model = &chip->model;
    vsp561x_channel *self = &chip->channel[channel];
    if (setting(model, channel, AIN_REF_SEL) == REF_EXTERNAL)
        afe_check(model, RULE_REF_RANGE, chip->front.input[channel].clamp_v);
    period->sampled[channel] = self->has_reference || setting(model, channel, AIN_SH_CDS);
    afe_cds cds = vsp561x_cds(chip, channel);
    period->signal_v[channel] =
        afe_signal_v(&cds, self->reference_v, sampler_read_v(model, channel, AFE_SAMPLE_DATA, 0));
    period->index[channel] = afe_index_of(&chip->front.input[channel].source, chip->periods);
    self->has_reference = false;
}

/* Datasheet, "Analog Programmable Gain (APG)": from 0.5 V/V, in steps of 3/64. Assumed: this law,
 * since Equation 1 is lost (the note "Analog gain" in tables.c). */
double vsp561x_analog_gain(const afe_config *config, uint32_t code) {
    return LOWEST_GAIN + code * config->param[PARAM_GAIN_STEP];
}

vsp561x_transfer vsp561x_transfer_of(const vsp561x *chip, int channel) {
    const afe_model *model = &chip->model;
    const vsp561x_channel *self = &chip->channel[channel];
    /* Datasheet, Table 8, "Offset DAC Setting Code": 8 bits, in twos complement. */
    int steps =
        afe_signed_field_in(model->part, &model->registers, vsp561x_ain(channel, AIN_OFDAC));
    return (vsp561x_transfer){
        .offset_v = steps * OFFSET_STEP_V * (1 + self->offset_dac_error),
        .codes_per_v = vsp561x_analog_gain(&model->config, setting(model, channel, AIN_APG)) *
                       (1 + self->gain_error) * CODES / afe_param_of(model, PARAM_FULL_SCALE),
        .crosstalk = afe_param_of(model, PARAM_CROSSTALK) / STATED_CODES,
        /* Datasheet, "Digital Programmable Gain (DPG)", Equation 2. */
        .digital_gain = UNITY_DPG + setting(model, channel, AIN_DPG),
        /* Datasheet, Table 7, "ADC Data Format Configuration". */
        .inverted = afe_field_of(model, FIELD_ADC_DAT_FRM) ? 0 : SIGN_BIT,
    };
}

afe_rails vsp561x_rails(const afe_model *model, int channel) {
    uint32_t sign_bit = vsp561x_transfer_of((const vsp561x *)model, channel).inverted;
    return (afe_rails){0, CODES - 1, (uint16_t)sign_bit};
}

/* All levels are worked out first, since crosstalk needs each channel's neighbour. A channel that
 * lacks a sample keeps its unknown code. */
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
        const afe_converter *converter = &chip->front.converter[channel];
        afe_survey_conversion(model, channel, PIN_AIN1 + channel, period->index[channel].element,
                              false);
        double mixed = vsp561x_mixed(&transfer[i], level[i], level[(i + count - 1) % count]);
        double noise = afe_converter_noise(converter, period->index[channel]);
        period->sign_bit = transfer[i].inverted;
        period->code[channel] = afe_known(vsp561x_code(&transfer[i], converter, mixed + noise));
    }
}

bool vsp561x_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes) {
    const vsp561x *chip = (const vsp561x *)model;
    const afe_input *input = &chip->front.input[channel];
    afe_cds cds = vsp561x_cds(chip, channel);
    vsp561x_transfer transfer = vsp561x_transfer_of(chip, channel);
    for (int i = 0; i < truth->count; i++) {
        double level =
            vsp561x_level(&transfer, transfer_perfect_signal(input, &cds, truth, i).now_v);
        codes[i] = (uint16_t)vsp561x_code(&transfer, &chip->front.converter[channel], level);
    }
    return true;
}
