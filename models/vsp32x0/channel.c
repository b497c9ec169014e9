/* A channel's transfer function, for the pins, the perfect code and the fast path. */
#include "core/transfer.h"
#include "vsp32x0/vsp32x0.h"

/* Datasheet, "Offset Register": 0x200 is 0 mV. "Setting for Full-Scale Input Range": VREF. */
enum { CODES = 1 << CODE_BITS, OFFSET_MIDDLE = 512 };
static const double LOW_VREF_V = 1.0, HIGH_VREF_V = 1.5;

double vsp32x0_reference_v(const afe_part *part, const afe_registers *registers,
                           double external_v) {
    if (afe_field_in(part, registers, FIELD_EXT_REF))
        return external_v;
    return afe_field_in(part, registers, FIELD_VREF) ? HIGH_VREF_V : LOW_VREF_V;
}

/* Datasheet, "Choosing the AC Input Coupling Capacitors": VCLAMP. See the note "Clamp level". */
double vsp32x0_clamp_v(const afe_config *config, const afe_registers *registers,
                       double external_v) {
    return vsp32x0_reference_v(config->part, registers, external_v) +
           config->param[PARAM_CLAMP_ABOVE_VREF];
}

/* Datasheet, "Programmable Gain Amplifier (PGA)". Erratum: the top gain (see the note "Gain"). */
double vsp32x0_gain(const afe_config *config, int code) {
    double constant = config->param[PARAM_GAIN_CONSTANT];
    return constant / (constant - code);
}

static double gain(const afe_model *model, int channel) {
    return vsp32x0_gain(&model->config, (int)afe_field_of(model, FIELD_GAIN_RED + channel));
}

/* Assumed: CIS mode measures from this far above the clamp level (see the note "CIS mode"). */
static double cis_zero_v(const afe_model *model) {
    return afe_field_of(model, FIELD_CIS) ? afe_param_of(model, PARAM_CIS_ZERO) : 0;
}

void vsp32x0_channel_init(vsp32x0 *chip, int channel) {
    const afe_model *model = &chip->model;
    chip->gain_error[channel] =
        afe_trait(model, AFE_SOURCE_GAIN_ERROR, channel) * afe_param_of(model, PARAM_GAIN_ERROR);
    chip->zero_codes[channel] = afe_trait(model, AFE_SOURCE_ZERO_ERROR, channel) *
                                afe_param_of(model, PARAM_ZERO_ERROR) * CODES;
}

void vsp32x0_update_channels(vsp32x0 *chip) {
    const afe_model *model = &chip->model;
    double clamp_v = vsp32x0_clamp_v(&model->config, &model->registers, chip->external_vref.to_v);
    bool cis = afe_field_of(model, FIELD_CIS);
    const char *setting = model->part->fields[FIELD_CIS].name;
    for (int channel = 0; channel < CHANNELS; channel++) {
        chip->front.input[channel].mode = (afe_input_mode){cis, setting, !cis, setting};
        afe_input_set_clamp_level(&chip->front.input[channel], clamp_v);
        if (afe_param_of(model, PARAM_NOISE_SOURCE) == NOISE_BEFORE_GAIN)
            chip->front.converter[channel].noise_gain = gain(model, channel);
    }
}

typedef struct {
    double vref_v;
    double cis_zero_v;
    double offset_v;
    double codes_per_v;
    double zero_codes;
} transfer;

static transfer transfer_of(const vsp32x0 *chip, int channel) {
    const afe_model *model = &chip->model;
    double external_v =
        afe_field_of(model, FIELD_EXT_REF) ? afe_wave_at(&chip->external_vref, model->now_ps) : 0;
    double vref_v = vsp32x0_reference_v(model->part, &model->registers, external_v);
    int offset = (int)afe_field_of(model, FIELD_OFFSET_RED + channel);
    return (transfer){
        .vref_v = vref_v,
        .cis_zero_v = cis_zero_v(model),
        .offset_v = (offset - OFFSET_MIDDLE) * afe_param_of(model, PARAM_OFFSET_STEP),
        .codes_per_v = gain(model, channel) * (1 + chip->gain_error[channel]) * CODES /
                       (afe_param_of(model, PARAM_FULL_SCALE_RATIO) * vref_v),
        .zero_codes = chip->zero_codes[channel],
    };
}

/* The converter's input, in codes. Datasheet, "Offset Register": the offset precedes the PGA.
 * "Setting for Full-Scale Input Range": the span is 2 x VREF (erratum: see the note "Transfer"). */
static inline double level_of(const transfer *t, afe_signal signal) {
    return (signal.now_v - t->cis_zero_v + t->offset_v) * t->codes_per_v + t->zero_codes;
}

void vsp32x0_convert(afe_model *model, const afe_pixel *pixel, afe_stage *stage) {
    int channel = stage->channel;
    if (channel == NO_CHANNEL) {
        stage->known = false;
        return;
    }
    transfer t = transfer_of((const vsp32x0 *)model, channel);
    stage->known &= afe_check(model, RULE_VREF_RANGE, t.vref_v);
    if (stage->known)
        pipeline_convert(model, pixel, channel,
                         level_of(&t, (afe_signal){sampler_signal_v(model, pixel, channel)}),
                         stage);
}

bool vsp32x0_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes) {
    const vsp32x0 *chip = (const vsp32x0 *)model;
    const afe_rule *range = &model->part->rules[RULE_VREF_RANGE];
    transfer t = transfer_of(chip, channel);
    if (t.vref_v < range->min || t.vref_v > range->max)
        return false;
    afe_cds cds = sampler_cds(model, channel);
    for (int i = 0; i < truth->count; i++) {
        afe_signal signal = transfer_perfect_signal(&chip->front.input[channel], &cds, truth, i);
        codes[i] = (uint16_t)transfer_perfect_code(model, channel, level_of(&t, signal));
    }
    return true;
}

AFE_SPAN_CONVERTER(transfer, level_of)

void vsp32x0_convert_strip(afe_model *model, int channel, const afe_held_line *held) {
    convert_span(model, channel, held, transfer_of((const vsp32x0 *)model, channel), held->first,
                 held->end);
}

const char *vsp32x0_line_obstacle(const afe_model *model, const afe_held_line *held) {
    const afe_wave *vref = &((const vsp32x0 *)model)->external_vref;
    (void)held;
    return vref->from_v == vref->to_v ? NULL : "the external reference moves";
}

/* The voltage that stands for no signal on a pin. Ours: on VREF, the power-on reference of 1 V. */
double vsp32x0_neutral_v(const afe_model *model, int pin) {
    return pin == PIN_VREF ? LOW_VREF_V : model->analog_input[pin]->clamp_v + cis_zero_v(model);
}

void vsp32x0_spread(const afe_model *model, int channel, afe_spread *found) {
    const vsp32x0 *chip = (const vsp32x0 *)model;
    double zero_bound = afe_param_of(model, PARAM_ZERO_ERROR) * CODES;
    afe_spread_gain(found, afe_param_of(model, PARAM_GAIN_ERROR), chip->gain_error[channel]);
    found->lever = 1;
    found->pivot = chip->zero_codes[channel];
    found->offset_low = -zero_bound - found->pivot;
    found->offset_high = zero_bound - found->pivot;
    found->inputs |= afe_field_of(model, FIELD_EXT_REF) << PIN_VREF;
}
