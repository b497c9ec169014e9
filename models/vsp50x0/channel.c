/* One channel, from the held voltages to an output code, with its optical black loop. */
#include "core/maths.h"
#include "vsp50x0/transfer.h"

enum { CONVERTER_BITS = 14 };

/* A cold loop that rests this near the settled one has reached it. */
enum { NEAR_LSB = 2 };

void vsp50x0_channel_init(vsp50x0 *chip, int channel) {
    afe_model *model = &chip->model;
    vsp50x0_channel *self = &chip->channel[channel];
    afe_input_spec input = {.clamp_v = afe_param_of(model, PARAM_CLAMP_LEVEL),
                            .switch_ohm = afe_param_of(model, PARAM_CLAMP_RESISTANCE),
                            .pin_f = afe_param_of(model, PARAM_INPUT_CAPACITANCE),
                            .leakage_a = afe_param_of(model, PARAM_LEAKAGE),
                            .clamp_control = model->part->pins[PIN_INPUTCLP].name};
    afe_input_init(&self->input, model, PIN_CCDIN_EV + channel, &input);
    for (int hold = 0; hold < 2; hold++) {
        afe_converter_spec spec = {.bits = CONVERTER_BITS,
                                   .lsb_codes = CODES_PER_LSB,
                                   .noise_codes = afe_param_of(model, PARAM_NOISE),
                                   .inl_lsb = afe_param_of(model, hold ? PARAM_INL_SH : PARAM_INL),
                                   .dnl_lsb = afe_param_of(model, PARAM_DNL)};
        afe_converter_init(&self->converter[hold], model, channel, &spec);
    }
    double mismatch =
        afe_trait(model, AFE_SOURCE_MISMATCH, channel) * afe_param_of(model, PARAM_MISMATCH) / 2;
    double error = afe_exp(afe_param_of(model, PARAM_GAIN_ERROR) / 20 * AFE_LN10);
    self->codes_per_v =
        (1 << CONVERTER_BITS) / afe_param_of(model, PARAM_FULL_SCALE) * (1 + mismatch) * error;
}

int vsp50x0_convert(vsp50x0 *chip, int channel, const vsp50x0_pixel *pixel) {
    vsp50x0_channel *self = &chip->channel[channel];
    const afe_converter *converter = vsp50x0_converter_of(chip, channel);
    vsp50x0_transfer transfer = vsp50x0_transfer_of(chip, channel);
    double signal_v = pixel->reference_v[channel] - pixel->data_v[channel];
    double level = vsp50x0_input_level(&transfer, signal_v, self->last_signal_v);
    self->last_signal_v = signal_v;
    if (pixel->black && self->black_count < REMEMBERED_BLACK)
        self->black[self->black_count++] = level;
    afe_survey_conversion(&chip->model, channel, self->input.pin, pixel->index[channel].element,
                          pixel->black);
    level += transfer.loop_codes;
    return afe_converter_code(converter,
                              level + afe_converter_noise(converter, pixel->index[channel]));
}

uint32_t vsp50x0_output_code(const vsp50x0 *chip, int channel, int code) {
    vsp50x0_transfer transfer = vsp50x0_transfer_of(chip, channel);
    return vsp50x0_gained(&transfer, code);
}

/* The digital gain comes after the converter, so below unity it draws both rails inwards. */
afe_rails vsp50x0_rails(const afe_model *model, int channel) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    return (afe_rails){(uint16_t)vsp50x0_output_code(chip, channel, 0),
                       (uint16_t)vsp50x0_output_code(chip, channel, (1 << CONVERTER_BITS) - 1)};
}

/* The loop's range is for the sensor's offset, so it is centred on the OB level. */
vsp50x0_loop vsp50x0_loop_of(const vsp50x0 *chip, int channel, afe_ps active_ps) {
    const afe_model *model = &chip->model;
    double gain = afe_param_of(model, PARAM_LOOP_GAIN);
    double centre = CODES_PER_LSB * vsp50x0_ob_level(chip, channel);
    double range = afe_param_of(model, PARAM_LOOP_RANGE) * chip->channel[channel].codes_per_v;
    return (vsp50x0_loop){.target_codes = centre,
                          .step_v = afe_param_of(model, PARAM_LOOP_CURRENT) *
                                    ((double)active_ps / 1e12) / model->config.ob_capacitor_f,
                          .low_v = (centre - range) / gain,
                          .high_v = (centre + range) / gain};
}

void vsp50x0_set_cob(vsp50x0 *chip, int channel, double cob_v) {
    chip->channel[channel].cob_v = cob_v;
    afe_wave wave = afe_level(cob_v);
    afe_emit_analog(&chip->model, PIN_COB_EV + channel, &wave);
}

void vsp50x0_correct_black(vsp50x0 *chip, int channel, int code, afe_ps active_ps) {
    vsp50x0_loop loop = vsp50x0_loop_of(chip, channel, active_ps);
    vsp50x0_set_cob(chip, channel, vsp50x0_corrected_v(&loop, chip->channel[channel].cob_v, code));
}

/* What these input levels put on the capacitor, in codes of error, behind an offset in codes. */
static double net_charge(const vsp50x0 *chip, int channel, const double *levels, int count,
                         double offset) {
    const afe_converter *converter = vsp50x0_converter_of(chip, channel);
    vsp50x0_loop loop = vsp50x0_loop_of(chip, channel, 0);
    double charge = 0;
    for (int i = 0; i < count; i++) {
        double code = afe_converter_curve(converter, levels[i] + offset);
        charge += vsp50x0_loop_error(&loop, afe_limit(code, 0, converter->codes - 1));
    }
    return charge;
}

/* The offset, in codes, at which these input levels put no net charge on the capacitor. */
static double balancing_offset(const vsp50x0 *chip, int channel, const double *levels, int count) {
    double low = -0x1p20;
    double high = 0x1p20;
    for (int step = 0; step < 56; step++) {
        double middle = (low + high) / 2;
        *(net_charge(chip, channel, levels, count, middle) >= 0 ? &low : &high) = middle;
    }
    return low;
}

static double balanced_cob_v(const vsp50x0 *chip, int channel, const double *levels, int count) {
    double offset = balancing_offset(chip, channel, levels, count);
    vsp50x0_loop loop = vsp50x0_loop_of(chip, channel, 0);
    return afe_limit(offset / afe_param_of(&chip->model, PARAM_LOOP_GAIN), loop.low_v, loop.high_v);
}

void vsp50x0_start(afe_model *model, const afe_start_state *state) {
    vsp50x0 *chip = (vsp50x0 *)model;
    const double zero = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        afe_input_start(&chip->channel[channel].input, state->kind, state->value[channel]);
        double cob_v = state->kind == AFE_START_COLD      ? 0
                       : state->kind == AFE_START_RESTING ? balanced_cob_v(chip, channel, &zero, 1)
                                                          : state->value[CHANNELS + channel];
        vsp50x0_set_cob(chip, channel, cob_v);
        chip->channel[channel].black_count = 0;
    }
    chip->standby_ps = model->now_ps;
}

/* From an empty capacitor, the loop gets nowhere if it has no current, or sees no error because
 * both black and its target lie at code 0. */
static bool is_unreachable(const vsp50x0 *chip, int channel, double cob_v) {
    const afe_model *model = &chip->model;
    const vsp50x0_channel *self = &chip->channel[channel];
    bool stuck = afe_param_of(model, PARAM_LOOP_CURRENT) == 0 ||
                 net_charge(chip, channel, self->black, self->black_count, 0) == 0;
    return stuck && fabs(cob_v) * afe_param_of(model, PARAM_LOOP_GAIN) > NEAR_LSB * CODES_PER_LSB;
}

void vsp50x0_steady_state(const afe_model *model, afe_start_state *state) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const vsp50x0_channel *self = &chip->channel[channel];
        state->value[channel] = afe_input_steady_v(&self->input);
        state->value[CHANNELS + channel] =
            self->black_count ? balanced_cob_v(chip, channel, self->black, self->black_count)
                              : 0; /* a loop that never runs stays as it powered on */
        if (is_unreachable(chip, channel, state->value[CHANNELS + channel]))
            state->value[AFE_STATE_UNREACHABLE] = 1;
    }
}

bool vsp50x0_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    if (afe_field_of(model, FIELD_TEST_ENABLE) || afe_field_of(model, FIELD_STANDBY))
        return false;
    double scale = chip->channel[channel].input.divider;
    vsp50x0_transfer transfer = vsp50x0_transfer_of(chip, channel);
    double black = vsp50x0_input_level(&transfer, truth->black_v * scale, 0);
    double offset = balancing_offset(chip, channel, &black, 1);
    for (int i = 0; i < truth->count; i++) {
        double level = vsp50x0_input_level(&transfer, truth->signal_v[i] * scale,
                                           truth->signal_v[i - 1] * scale);
        int code = afe_converter_code(vsp50x0_converter_of(chip, channel), level + offset);
        codes[i] = (uint16_t)vsp50x0_gained(&transfer, code);
    }
    return true;
}
