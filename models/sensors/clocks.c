/* The pin-level sensor: what each clock edge does to the charge, and the output waveform that
 * results. An edge takes effect one output delay after it reaches its pin. */
#include <stdlib.h>

#include "sensors/ccd.h"
#include "sensors/line.h"

/* A timer's kind is the ccd_role of the clock whose edge now takes effect, or TIMER_POWER_ON. Its
 * index is 1 for a leading edge. */
enum { TIMER_POWER_ON = ROLES };

int ccd_pin_of(const afe_part *part, ccd_role role) {
    static const char *const names[] = {"sh", "v2", "v1", "rs", "cp", "phi2", "phi1"};
    return afe_find_pin(part, names[role]);
}

int sensor_transfer_pin(const afe_part *sensor) {
    return ccd_pin_of(sensor, ROLE_PHI1);
}

static const ccd_variant *variant_of(const ccd *chip) {
    return chip->model.part->variant;
}

static double level_v(const ccd *chip, const ccd_output *self) {
    if (chip->active[ROLE_RS])
        return ccd_feedthrough_v(chip);
    return ccd_level_v(&chip->readout, self->reset_noise_v, self->node_v);
}

static afe_sensor_kind sensor_kind(const ccd *chip) {
    const afe_sensor_traits *traits = &variant_of(chip)->traits;
    return traits->positive ? AFE_SENSOR_RISING : traits->held ? AFE_SENSOR_HELD : AFE_SENSOR_CCD;
}

/* Starts a new segment on every output. Ours: a pixel's first segment starts from the level that
 * the pixel before was heading for, as if that had settled. So a sample depends on two elements at
 * most, and line.c can compute any sample without walking through the line. */
static void move_outputs(ccd *chip, ccd_stage stage) {
    afe_model *model = &chip->model;
    bool first_segment = stage == STAGE_FEEDTHROUGH || variant_of(chip)->traits.held;
    afe_survey_step(model, AFE_STEP_SEGMENT, 0, (int)stage, 0, 0);
    afe_element_kind kind = stage == STAGE_DATA     ? ccd_element_kind(chip)
                            : chip->active[ROLE_RS] ? AFE_RESET_FEEDTHROUGH
                                                    : ccd_reset_kind(chip);
    for (int output = 0; output < model->part->channel_count; output++) {
        ccd_output *self = &chip->output[output];
        double from_v =
            first_segment ? self->wave.to_v : afe_wave_v(model, &self->wave, model->now_ps);
        self->wave = (afe_wave){.start_ps = model->now_ps,
                                .from_v = from_v,
                                .to_v = level_v(chip, self),
                                .tau_ps = afe_param_of(model, PARAM_SETTLING) * 1e12,
                                .indexed = true,
                                .line = chip->lines - 1,
                                .element = chip->position,
                                .element_kind = (uint8_t)kind,
                                .sensor_kind = (uint8_t)sensor_kind(chip)};
        afe_emit_analog(model, model->part->channels[output].pin, &self->wave);
    }
}

/* Moves the next element onto the sense node. There it adds to what no reset has removed, unless
 * the output is sample-held. */
static void deliver(ccd *chip) {
    bool held = variant_of(chip)->traits.held;
    ccd_check_element(chip);
    for (int output = 0; output < chip->model.part->channel_count; output++) {
        ccd_output *self = &chip->output[output];
        double node_v = ccd_element_v(chip, output) + (held ? 0 : self->node_v);
        self->node_v = ccd_saturated_v(&chip->readout, node_v);
    }
    move_outputs(chip, STAGE_DATA);
    chip->position += chip->position < UINT32_MAX;
}

/* The reset gate empties the sense node, and leaves its noise there as it shuts. */
static void reset_nodes(ccd *chip, bool leading) {
    for (int output = 0; output < chip->model.part->channel_count; output++) {
        ccd_output *self = &chip->output[output];
        self->node_v = 0;
        if (!leading && chip->readout.reset_noise_v > 0)
            self->reset_noise_v =
                ccd_reset_noise_v(&chip->readout, afe_gaussian(self->reset_noise, chip->position));
    }
    move_outputs(chip, leading ? STAGE_FEEDTHROUGH : STAGE_RESET);
}

/* Assumed: the end of the clamp pulse removes the reset noise. */
static void clamp_nodes(ccd *chip) {
    for (int output = 0; output < chip->model.part->channel_count; output++)
        chip->output[output].node_v = chip->output[output].reset_noise_v = 0;
    move_outputs(chip, STAGE_CLAMPED);
}

/* Says whether a clock's edge moves charge. It does so only if the other phase has moved since the
 * last time, or if the sensor has no other phase. */
static bool take_turn(const ccd *chip, ccd_role other, bool *other_moved) {
    bool moves = *other_moved || chip->pin_of[other] < 0;
    *other_moved = false;
    return moves;
}

static void on_timer(afe_model *model, const afe_timer *timer) {
    ccd *chip = (ccd *)model;
    bool leading = timer->index;
    if (timer->kind == TIMER_POWER_ON) {
        move_outputs(chip, STAGE_FEEDTHROUGH);
        return;
    }
    chip->active[timer->kind] = leading;
    chip->phi2_moved |= timer->kind == ROLE_PHI2;
    chip->v2_moved |= timer->kind == ROLE_V2;
    if ((timer->kind == ROLE_RS || timer->kind == ROLE_CP) && leading)
        chip->checks.pulsed[timer->kind] = true;
    if (timer->kind == ROLE_RS) {
        reset_nodes(chip, leading);
    } else if (timer->kind == ROLE_PHI1) {
        if ((!leading || variant_of(chip)->both_edges) &&
            take_turn(chip, ROLE_PHI2, &chip->phi2_moved))
            deliver(chip);
    } else if (timer->kind == ROLE_CP && !leading) {
        clamp_nodes(chip);
    } else if (timer->kind == ROLE_SH && !leading) {
        ccd_end_exposure(chip);
        if (!chip->setup.frame.active)
            ccd_load_line(chip);
    } else if (timer->kind == ROLE_V1 && !leading && take_turn(chip, ROLE_V2, &chip->v2_moved)) {
        ccd_load_line(chip);
    }
}

static void on_edge(afe_model *model, int pin) {
    ccd *chip = (ccd *)model;
    ccd_role role = chip->role_of[pin];
    bool leading = chip->pin_is_active[role] =
        model->input[pin].bits != model->part->pins[pin].rest;
    afe_event(model, leading ? EVENT_LEAD(role) : EVENT_TRAIL(role));
    if (role == ROLE_PHI1 && (!leading || variant_of(chip)->both_edges))
        afe_event(model, EVENT_TRANSFER);
    ccd_check_edge(chip, role, leading);
    afe_schedule(model, model->response_ps, (int)role, leading);
}

static void init(afe_model *model) {
    ccd *chip = (ccd *)model;
    double read_v = afe_param_of(model, PARAM_READ_NOISE);
    chip->readout = (ccd_readout){.rest_v = afe_param_of(model, PARAM_DC_LEVEL),
                                  .polarity = variant_of(chip)->traits.positive ? 1 : -1,
                                  .full_v = afe_param_of(model, PARAM_SATURATION),
                                  .read_variance = read_v * read_v,
                                  .electron_v = afe_param_of(model, PARAM_CHARGE_GAIN),
                                  .reset_noise_v = afe_param_of(model, PARAM_RESET_NOISE)};
    for (ccd_role role = 0; role < ROLES; role++) {
        int pin = chip->pin_of[role] = ccd_pin_of(model->part, role);
        if (pin >= 0)
            chip->role_of[pin] = role;
    }
    for (int output = 0; output < model->part->channel_count; output++)
        chip->output[output].wave = afe_level(afe_param_of(model, PARAM_DC_LEVEL));
    chip->phi2_moved = chip->v2_moved = true;
    chip->scanned_rows = UINT32_MAX;
    afe_ps delay_ps = afe_param_ps(model, PARAM_OUTPUT_DELAY);
    model->response_ps = delay_ps > 1 ? delay_ps : 1;
    afe_schedule(model, 0, TIMER_POWER_ON, 0);
}

static void release(afe_model *model) {
    free(((ccd *)model)->storage);
}

static const afe_roles roles = {.param = {[PARAM_DC_LEVEL] = AFE_PARAM_DC_LEVEL,
                                          [PARAM_SATURATION] = AFE_PARAM_SATURATION,
                                          [PARAM_OUTPUT_DELAY] = AFE_PARAM_VIDEO_DELAY,
                                          [PARAM_OUTPUT_IMPEDANCE] = AFE_PARAM_OUTPUT_IMPEDANCE,
                                          [PARAM_ROW_GAP] = AFE_PARAM_ROW_GAP}};

const struct afe_ops ccd_ops = {.size = sizeof(ccd),
                                .roles = &roles,
                                .init = init,
                                .release = release,
                                .finish = ccd_finish,
                                .edge = on_edge,
                                .timer = on_timer};

afe_model *afe_create_sensor(const afe_config *config, const afe_sensor_setup *setup,
                             const afe_host *host) {
    afe_model *model = afe_create(config, host);
    if (!model)
        return NULL;
    ((ccd *)model)->setup = *setup;
    if (ccd_allocate((ccd *)model))
        return model;
    afe_destroy(model);
    return NULL;
}
