/* The two inputs: their clamps, their samples, and the state that a scan starts from. */
#include <float.h>

#include "tlv990/tlv990.h"

void tlv990_inputs_init(tlv990 *chip) {
    const char *setting = chip->model.part->fields[FIELD_INM].name;
    chip->front.input[PIN_CCDIN].mode = (afe_input_mode){false, setting, true, setting};
    chip->front.input[PIN_VIDEOIN].mode = (afe_input_mode){true, setting, false, setting};
    chip->line_floor_v = chip->run_floor_v = DBL_MAX;
}

bool tlv990_clamps_itself(const afe_model *model) {
    return afe_field_of(model, FIELD_INM) && !afe_field_of(model, FIELD_ACL);
}

void tlv990_update_clamps(tlv990 *chip) {
    const afe_model *model = &chip->model;
    bool ccd = model->modes & MODE_CCD;
    bool video = model->modes & MODE_VIDEO;
    bool closed = !afe_high(model, PIN_CLCCD);
    if (afe_param_of(model, PARAM_CLAMP_GATE) == GATE_CLCCD_AND_SAMPLE)
        closed = closed && (ccd ? chip->sr_active : chip->sv_active);
    afe_input_clamp(&chip->front.input[PIN_CCDIN], closed && ccd);
    afe_input_clamp(
        &chip->front.input[PIN_VIDEOIN],
        closed && (video ? !tlv990_clamps_itself(model) : ccd && afe_field_of(model, FIELD_TB2)));
}

/* Assumed: the automatic clamp at once lifts a pin that would lie below the clamp level. */
static void lift_video(tlv990 *chip) {
    afe_input *input = &chip->front.input[PIN_VIDEOIN];
    double floor_v =
        input->divider * afe_wave_at(&input->source, chip->model.now_ps) - input->clamp_v;
    chip->line_floor_v = floor_v < chip->line_floor_v ? floor_v : chip->line_floor_v;
    chip->run_floor_v = floor_v < chip->run_floor_v ? floor_v : chip->run_floor_v;
    if (afe_input_pin_v(input) < input->clamp_v)
        afe_input_charge_to(input, floor_v);
    afe_input_note_restored(input);
}

void tlv990_renew_video_clamp(tlv990 *chip) {
    if (tlv990_clamps_itself(&chip->model) && chip->line_floor_v < DBL_MAX)
        afe_input_charge_to(&chip->front.input[PIN_VIDEOIN], chip->line_floor_v);
    chip->line_floor_v = DBL_MAX;
}

/* The reference sample waits in the early pixel until the same element's data sample is taken. */
static void join_reference(tlv990 *chip, afe_pixel *pixel) {
    afe_pixel *early = &chip->front.sampler.held[AFE_EARLY_PIXEL];
    pixel->has_reference = early->has_reference;
    if (!pixel->blanked)
        pixel->held_v[AFE_SAMPLE_REFERENCE][0] = early->held_v[AFE_SAMPLE_REFERENCE][0];
    early->has_reference = early->blanked = false;
}

void tlv990_sample(tlv990 *chip, const afe_timer *timer) {
    afe_model *model = &chip->model;
    afe_sample_kind kind = (afe_sample_kind)timer->kind;
    afe_pixel *pixel = &chip->front.sampler.held[timer->index];
    bool video = model->modes & MODE_VIDEO;
    if (kind == AFE_SAMPLE_DATA) {
        join_reference(chip, pixel);
        pixel->spoilt = !pixel->blanked && model->now_ps < chip->awake_ps;
    }
    if (video && !pixel->blanked && tlv990_clamps_itself(model))
        lift_video(chip);
    sampler_take(model, timer);
    if (!video && !pixel->blanked && afe_field_of(model, FIELD_TB2))
        pixel->held_v[kind][0] -= sampler_read_v(model, PIN_VIDEOIN, kind, pixel->width_ps[kind]);
}

/* The state that takes many lines to settle: the video clamp and the black-level loop */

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
    chip->line_floor_v = chip->run_floor_v = DBL_MAX;

    const afe_input *video = &chip->front.input[PIN_VIDEOIN];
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
    if (chip->run_floor_v < DBL_MAX)
        state->value[STATE_VIDEOIN] = chip->run_floor_v;
    state->value[STATE_COARSE] = loop.dacs.coarse;
    state->value[STATE_FINE] = loop.dacs.fine;
    state->value[STATE_FILTER] = loop.filter;
    state->value[STATE_COARSE_FIRST] = loop.coarse_first;
    state->value[AFE_STATE_UNREACHABLE] = !tlv990_loop_reaches(chip, &loop);
}
