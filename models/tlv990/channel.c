/* The signal path, from the input pins to a code. */
#include <float.h>

#include "core/maths.h"
#include "tlv990/transfer.h"

void tlv990_channel_init(tlv990 *chip) {
    afe_model *model = &chip->model;
    afe_input_spec input = {.clamp_v = afe_param_of(model, PARAM_CLAMP_LEVEL),
                            .switch_ohm = afe_param_of(model, PARAM_CLAMP_RESISTANCE),
                            .pin_f = afe_param_of(model, PARAM_INPUT_CAPACITANCE),
                            .leakage_a = afe_param_of(model, PARAM_LEAKAGE),
                            .clamp_control = model->part->pins[PIN_CLCCD].name};
    afe_input_init(&chip->ccdin, model, PIN_CCDIN, &input);
    afe_input_init(&chip->videoin, model, PIN_VIDEOIN, &input);
    const char *setting = model->part->fields[FIELD_INM].name;
    chip->ccdin.mode = (afe_input_mode){false, setting, true, setting};
    chip->videoin.mode = (afe_input_mode){true, setting, false, setting};
    model->black_window = (afe_window){model->part->pins[PIN_OBCLP].name, AFE_ROLE_BLACK_ON_ACTIVE};
    /* The noise has unit size here, since its true size depends on the gain. */
    afe_converter_spec spec = {.bits = CODE_BITS,
                               .lsb_codes = 1,
                               .noise_codes = 1,
                               .inl_lsb = afe_param_of(model, PARAM_INL),
                               .dnl_lsb = afe_param_of(model, PARAM_DNL)};
    afe_converter_init(&chip->converter, model, 0, &spec);
    chip->track_tau_ps = afe_param_of(model, PARAM_SETTLING) * 1e12 / (CODE_BITS * AFE_LN2);
    chip->line_floor_v = chip->run_floor_v = DBL_MAX;
}

/* The datasheet's n: one coarse step, in codes at 0 dB. */
static double coarse_factor(const afe_model *model, uint32_t gain_code) {
    uint32_t range = gain_code / (uint32_t)afe_param_of(model, PARAM_COARSE_DIVISOR);
    return range < 64 ? 4 : range < 96 ? 1.5 : 1;
}

void tlv990_set_gain(tlv990 *chip) {
    const afe_model *model = &chip->model;
    uint32_t code = afe_field_of(model, FIELD_PGA);
    code = code > TOP_GAIN_CODE ? TOP_GAIN_CODE : code;
    double gain_db =
        code * afe_param_of(model, PARAM_GAIN_STEP) + afe_param_of(model, PARAM_GAIN_ERROR);
    double gain = afe_exp(gain_db / 20 * AFE_LN10);
    double full_scale_v = afe_param_of(model, PARAM_FULL_SCALE);
    if (afe_field_of(model, FIELD_TB3)) /* the internal references are 1 V apart */
        full_scale_v *= afe_param_of(model, PARAM_EXTERNAL_REFERENCE);
    chip->codes_per_v = (1 << CODE_BITS) / full_scale_v * gain;
    chip->coarse_codes = coarse_factor(model, code) * gain;
    double early = afe_param_of(model, PARAM_INPUT_NOISE) * chip->codes_per_v;
    double late = afe_param_of(model, PARAM_NOISE);
    chip->noise_codes = sqrt(early * early + late * late);
}

/* Clamps and sampling */

static bool clamps_itself(const afe_model *model) {
    return afe_field_of(model, FIELD_INM) && !afe_field_of(model, FIELD_ACL);
}

void tlv990_update_clamps(tlv990 *chip) {
    const afe_model *model = &chip->model;
    bool ccd = model->modes & MODE_CCD;
    bool video = model->modes & MODE_VIDEO;
    bool closed = !afe_high(model, PIN_CLCCD);
    if (afe_param_of(model, PARAM_CLAMP_GATE) == GATE_CLCCD_AND_SAMPLE)
        closed = closed && (ccd ? chip->sr_active : chip->sv_active);
    afe_input_clamp(&chip->ccdin, closed && ccd);
    afe_input_clamp(&chip->videoin, closed && (video ? !clamps_itself(model)
                                                     : ccd && afe_field_of(model, FIELD_TB2)));
}

static double read_pin_v(tlv990 *chip, afe_input *input, afe_sample_kind kind) {
    const afe_rule *limit = &chip->model.part->rules[RULE_INPUT_LIMIT];
    if (input == &chip->videoin && afe_field_of(&chip->model, FIELD_VGND))
        return 0;
    double pin_v = afe_input_sample_v(input, kind);
    afe_check(&chip->model, RULE_INPUT_LIMIT, pin_v);
    return afe_limit(pin_v, limit->min, limit->max);
}

static double held_v(tlv990 *chip, afe_input *input, afe_sample_kind kind, afe_ps width_ps) {
    return tlv990_held_v(read_pin_v(chip, input, kind), input->clamp_v,
                         afe_left_after(&chip->model, width_ps, chip->track_tau_ps));
}

double tlv990_sample_ccd_v(tlv990 *chip, afe_sample_kind kind, afe_ps width_ps) {
    double level_v = held_v(chip, &chip->ccdin, kind, width_ps);
    if (afe_field_of(&chip->model, FIELD_TB2))
        level_v -= held_v(chip, &chip->videoin, kind, width_ps);
    return level_v;
}

/* The automatic clamp lifts the pin at once where it would lie below the clamp level. */
static void lift_video(tlv990 *chip) {
    afe_input *input = &chip->videoin;
    double floor_v =
        input->divider * afe_wave_at(&input->source, chip->model.now_ps) - input->clamp_v;
    chip->line_floor_v = floor_v < chip->line_floor_v ? floor_v : chip->line_floor_v;
    chip->run_floor_v = floor_v < chip->run_floor_v ? floor_v : chip->run_floor_v;
    if (afe_input_pin_v(input) < input->clamp_v)
        afe_input_charge_to(input, floor_v);
    afe_input_note_restored(input);
}

void tlv990_renew_video_clamp(tlv990 *chip) {
    if (clamps_itself(&chip->model) && chip->line_floor_v < DBL_MAX)
        afe_input_charge_to(&chip->videoin, chip->line_floor_v);
    chip->line_floor_v = DBL_MAX;
}

double tlv990_sample_video_v(tlv990 *chip, afe_ps width_ps) {
    if (clamps_itself(&chip->model))
        lift_video(chip);
    return held_v(chip, &chip->videoin, AFE_SAMPLE_DATA, width_ps);
}

/* Gain and conversion */

/* The converter's input, in codes. */
double tlv990_level(const tlv990 *chip, double signal_v, tlv990_dacs dacs, bool black) {
    tlv990_transfer transfer = tlv990_transfer_of(chip, dacs, black);
    return tlv990_amplified(&transfer, signal_v);
}

int tlv990_convert(const tlv990 *chip, const tlv990_pixel *pixel, bool black) {
    double level = tlv990_level(chip, pixel->signal_v, chip->loop.dacs, black);
    if (chip->noise_codes > 0)
        level += chip->noise_codes * afe_converter_noise(&chip->converter, pixel->index);
    return afe_converter_code(&chip->converter, level);
}

/* The slow state */

static tlv990_loop given_loop(const tlv990 *chip, const double *value) {
    tlv990_loop loop = {.dacs = {(int)value[STATE_COARSE], (int)value[STATE_FINE]},
                        .filter = value[STATE_FILTER],
                        .coarse_first = value[STATE_COARSE_FIRST] != 0,
                        .fine_acted = value[STATE_COARSE_FIRST] == 0};
    tlv990_load_manual_dacs(chip, &loop);
    return loop;
}

void tlv990_start(afe_model *model, const afe_start_state *state) {
    tlv990 *chip = (tlv990 *)model;
    afe_input_start(&chip->ccdin, state->kind, state->value[STATE_CCDIN]);
    afe_input_start(&chip->videoin, state->kind, state->value[STATE_VIDEOIN]);
    chip->line_floor_v = chip->run_floor_v = DBL_MAX;

    const afe_input *video = &chip->videoin;
    bool unclamped = afe_field_of(model, FIELD_INM) && !video->coupled;
    double rest_v = unclamped ? video->source.to_v - video->clamp_v : 0;
    chip->loop = state->kind == AFE_START_GIVEN
                     ? given_loop(chip, state->value)
                     : tlv990_settled_loop(chip, &rest_v, state->kind == AFE_START_RESTING);
    chip->average.wanted = chip->black_count = chip->whole_black_count = 0;
}

void tlv990_steady_state(const afe_model *model, afe_start_state *state) {
    const tlv990 *chip = (const tlv990 *)model;
    tlv990_loop loop = tlv990_settled_loop(chip, chip->black_v, chip->whole_black_count);
    state->value[STATE_CCDIN] = afe_input_steady_v(&chip->ccdin);
    state->value[STATE_VIDEOIN] =
        chip->run_floor_v < DBL_MAX ? chip->run_floor_v : afe_input_steady_v(&chip->videoin);
    state->value[STATE_COARSE] = loop.dacs.coarse;
    state->value[STATE_FINE] = loop.dacs.fine;
    state->value[STATE_FILTER] = loop.filter;
    state->value[STATE_COARSE_FIRST] = loop.coarse_first;
    state->value[AFE_STATE_UNREACHABLE] = !tlv990_loop_reaches(chip, &loop);
}

static bool follows_input(const afe_model *model) {
    bool video = model->modes & MODE_VIDEO;
    return (model->modes & MODE_AWAKE) && afe_field_of(model, FIELD_OMUX) < 2 &&
           !afe_field_of(model, FIELD_NOS) && !afe_field_of(model, video ? FIELD_VGND : FIELD_TB2);
}

/* The signal that a perfect sample holds as zero. */
static double true_zero_v(const tlv990 *chip, const afe_truth *truth) {
    if (!(chip->model.modes & MODE_VIDEO))
        return 0;
    if (!chip->videoin.coupled)
        return chip->videoin.clamp_v - truth->rest_v;
    return clamps_itself(&chip->model) ? 0 : truth->black_v;
}

bool tlv990_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                          uint16_t *codes) {
    const tlv990 *chip = (const tlv990 *)model;
    (void)channel;
    if (!follows_input(model))
        return false;
    double scale = chip->ccdin.divider;
    double zero_v = true_zero_v(chip, truth);
    double black_v = (truth->black_v - zero_v) * scale;
    tlv990_dacs dacs = tlv990_balance(chip, &black_v, 1);
    for (int i = 0; i < truth->count; i++) {
        double level = tlv990_level(chip, (truth->signal_v[i] - zero_v) * scale, dacs, false);
        codes[i] = (uint16_t)afe_converter_code(&chip->converter, level);
    }
    return true;
}
