/* What the clock and control pins do, and what the data pins show. */
#include "vsp50x0/vsp50x0.h"

enum { STRIPE_STEP = 128, GRADATION_TOP = 4095 }; /* "Test Mode and Test Pattern" */

static bool is_active(const afe_model *model, int pin, int polarity_field) {
    return afe_high(model, pin) == (afe_field_of(model, polarity_field) != 0);
}

/* "Input Clamp (Dummy Pixel Clamp)": the clamp needs INPUTCLP and SHP, or SHD in S/H mode. */
static void update_clamp(afe_model *model) {
    int pulse = model->modes & MODE_CDS ? PIN_SHP : PIN_SHD;
    front_end_clamp(model, is_active(model, PIN_INPUTCLP, FIELD_INPUTCLP_POL) &&
                               is_active(model, pulse, FIELD_SH_POL) &&
                               (model->modes & MODE_AWAKE));
}

/* Sampling */

static void shp_edge(vsp50x0 *chip, bool leading) {
    afe_model *model = &chip->model;
    afe_event(model, leading ? EVENT_SHP_LEAD : EVENT_SHP_TRAIL);
    if (leading) {
        sampler_pulse_begins(model, AFE_SAMPLE_REFERENCE);
    } else if (model->modes & MODE_CDS) {
        sampler_begin_pixel(model);
        sampler_pulse_ends(model, AFE_SAMPLE_REFERENCE, chip->front.sampler.newest);
    }
}

/* Assumed (note "Edge 0"): in S/H mode a pixel's edge 0 is the SYSCLK rise nearest to SHD's end.
 * Chooses that rise for the waiting pixel, given that the next rise is `after_ps` past SHD. */
static void choose_nearest_rise(vsp50x0 *chip, afe_ps after_ps) {
    afe_front_end *front = &chip->front;
    if (chip->model.modes != (MODE_SAMPLE_HOLD | MODE_AWAKE) ||
        front->sampler.waiting == AFE_NO_PIXEL || !front->pipeline.rises)
        return;
    afe_ps before_ps = chip->shd_trail_ps - front->pipeline.rise_ps;
    afe_check_ps(&chip->model, RULE_T_DS, before_ps <= after_ps ? -before_ps : after_ps);
    if (before_ps <= after_ps)
        pipeline_claim_waiting(&chip->model);
}

static void shd_edge(vsp50x0 *chip, bool leading) {
    afe_model *model = &chip->model;
    afe_event(model, leading ? EVENT_SHD_LEAD : EVENT_SHD_TRAIL);
    if (leading) {
        sampler_pulse_begins(model, AFE_SAMPLE_DATA);
        return;
    }
    /* If two pixels end between the same two rises, the first belongs to the earlier rise. */
    choose_nearest_rise(chip, AFE_NEVER);
    chip->shd_trail_ps = model->now_ps;
    if (model->modes & MODE_SAMPLE_HOLD)
        sampler_begin_pixel(model);
    afe_pixel *pixel = sampler_pulse_ends(model, AFE_SAMPLE_DATA, chip->front.sampler.newest);
    pixel->black = is_active(model, PIN_CLPOB, FIELD_CLPOB_POL);
}

static void on_timer(afe_model *model, const afe_timer *timer) {
    if (model->modes & MODE_AWAKE)
        sampler_take(model, timer);
}

/* The outputs */

/* "Register Definition", T[5:4]: 8 to 64 pixels per stripe, and 2 to 16 per gradation step. See the
 * note "Test patterns" for what is assumed, and the erratum "Gradation pattern". */
static uint32_t test_code(const vsp50x0 *chip, int channel) {
    const afe_model *model = &chip->model;
    uint32_t interval = afe_field_of(model, FIELD_TEST_INTERVAL);
    if (afe_field_of(model, FIELD_TEST_PATTERN))
        return (uint32_t)vsp50x0_ob_level(chip, channel) +
               (chip->test_pixels / (8U << interval) % 2 ? STRIPE_STEP : 0);
    uint64_t rise = afe_param_of(model, PARAM_GRADATION) == GRADATION_PIXELS_PER_CODE
                        ? chip->test_pixels / (2U << interval)
                        : chip->test_pixels * (2U << interval);
    return 1 + (uint32_t)(rise % GRADATION_TOP);
}

/* Returns a channel's output word, and reports it to the observer. */
static afe_logic take_word(const vsp50x0 *chip, int channel, const afe_stage *done) {
    afe_logic word = afe_all_x(CODE_BITS);
    if (chip->origin == AFE_FROM_PATTERN)
        word = afe_known(test_code(chip, channel));
    else if (done->known)
        word = afe_known(vsp50x0_output_code(chip, channel, done->code[channel]));
    afe_note_conversion(&chip->model, channel, word, done->index[channel]);
    return word;
}

static bool monitors_clock(const afe_model *model) {
    const vsp50x0_variant *variant = model->part->variant;
    return variant->edge_order && afe_field_of(model, FIELD_ADCK_MONITOR);
}

static void send(vsp50x0 *chip, afe_logic word, int channel) {
    afe_model *model = &chip->model;
    if (monitors_clock(model)) /* VSP5010, "Internal ADCK Monitor Description" */
        word = (afe_logic){(word.bits & ~1U) | afe_high(model, PIN_SYSCLK), word.unknown & ~1U};
    pipeline_send(model, channel, chip->origin, chip->edges_crossed ? afe_all_x(CODE_BITS) : word);
}

static const char *line_obstacle(const afe_model *model, const struct afe_held_line *held) {
    (void)held;
    bool hidden =
        model->ignores_inputs || ((const vsp50x0 *)model)->edges_crossed || monitors_clock(model);
    return hidden ? "the outputs do not show the converter's codes" : NULL;
}

/* Assumed (note "OB loop"): a black pixel charges COB for one clock period. The shorter of its own
 * and the latest period is used, because a pause of SYSCLK is not CLPOB-active time. */
static void correct_black(vsp50x0 *chip, const afe_stage *done) {
    afe_ps period_ps = chip->front.pipeline.period_ps;
    afe_ps active_ps = done->period_ps < period_ps ? done->period_ps : period_ps;
    for (int channel = 0; channel < CHANNELS; channel++) {
        vsp50x0_loop loop = vsp50x0_loop_of(chip, channel, active_ps);
        vsp50x0_set_cob(
            chip, channel,
            vsp50x0_corrected_v(&loop, chip->channel[channel].cob_v, done->code[channel]));
    }
}

static void advance_pipeline(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    const afe_stage *done = pipeline_advance(model);
    if (done->black)
        correct_black(chip, done);
    int first = vsp50x0_first_channel(&model->config, &model->registers);
    chip->origin = model->ignores_inputs ? AFE_FROM_PATTERN : AFE_FROM_SIGNAL;
    send(chip, take_word(chip, first, done), first);
    chip->second_channel = 1 - first;
    chip->second_word = take_word(chip, chip->second_channel, done);
    chip->test_pixels++;
}

static bool clock_has_stopped(const vsp50x0 *chip) {
    const afe_model *model = &chip->model;
    return model->now_ps - chip->front.pipeline.rise_ps > afe_param_ps(model, PARAM_CLOCK_STOP);
}

static void sysclk_edge(vsp50x0 *chip, bool rising) {
    afe_model *model = &chip->model;
    bool awake = model->modes & MODE_AWAKE;
    if (model->now_ps == 0) /* the pin's initial level is not an edge to measure from */
        return;
    afe_event(model, rising ? EVENT_SYSCLK_RISE : EVENT_SYSCLK_FALL);
    if (!rising) {
        if (awake)
            send(chip, chip->second_word, chip->second_channel);
        return;
    }
    if (!awake && clock_has_stopped(chip))
        chip->rises_since_stop = 0;
    chip->rises_since_stop += chip->rises_since_stop < 255;
    choose_nearest_rise(chip, model->now_ps - chip->shd_trail_ps);
    pipeline_count_rise(model);
    if (awake)
        advance_pipeline(chip);
}

/* Control */

static void forget_sampling(vsp50x0 *chip) {
    sampler_forget(&chip->model, EVENT_SHP_LEAD, EVENT_SHD_TRAIL);
    chip->front.pipeline.converting.pixel = AFE_NO_PIXEL;
}

static void update_modes(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    bool cds = afe_high(model, PIN_CDS_SEL);
    model->modes =
        (cds ? MODE_CDS : MODE_SAMPLE_HOLD) | (afe_field_of(model, FIELD_STANDBY) ? 0 : MODE_AWAKE);
    model->ignores_inputs = afe_field_of(model, FIELD_TEST_ENABLE);
    for (int pin = PIN_CCDIN_EV; pin <= PIN_CCDIN_OD; pin++)
        chip->front.input[pin].mode = (afe_input_mode){false, model->part->pins[pin].name, cds,
                                                       model->part->pins[PIN_CDS_SEL].name};
    update_clamp(model);
}

static void enter_standby(vsp50x0 *chip) {
    chip->standby_ps = chip->model.now_ps;
    chip->second_word = afe_all_x(CODE_BITS);
    pipeline_drop(&chip->model);
}

/* "Settling of OB Loop and Input Clamp": standby drains the capacitors. The rate is assumed. */
static void leave_standby(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    double left = afe_decay((double)(model->now_ps - chip->standby_ps),
                            afe_param_of(model, PARAM_STANDBY_DISCHARGE) * 1e12);
    for (int channel = 0; channel < CHANNELS; channel++) {
        afe_input_discharge(&chip->front.input[channel], left);
        vsp50x0_set_cob(chip, channel, chip->channel[channel].cob_v * left);
    }
    chip->front.sampler.waiting = AFE_NO_PIXEL;
    sampler_pair_anew(model);
    if (clock_has_stopped(chip))
        afe_forget(model, EVENT_SYSCLK_RISE);
}

/* VSP5010, "Standby Mode and MPX Clock Edge Phase Description": Dlyedge 2, and the caution. */
static void check_mpx_edges(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    const vsp50x0_variant *variant = model->part->variant;
    if (!variant->edge_order ||
        !(afe_field_changed(model, FIELD_DLYEDGE1) || afe_field_changed(model, FIELD_DLYEDGE2)))
        return;
    afe_ps second_ps = 1600 + 800 * (afe_ps)afe_field_of(model, FIELD_DLYEDGE2);
    chip->edges_crossed =
        !afe_check_within_ps(model, (int)(variant->edge_order - model->part->rules),
                             second_ps - vsp50x0_dlyedge1_ps(model->part, &model->registers), 0);
}

static void apply_registers(afe_model *model) {
    vsp50x0 *chip = (vsp50x0 *)model;
    check_mpx_edges(chip);
    if (afe_field_changed(model, FIELD_SH_POL))
        forget_sampling(chip);
    if (afe_field_changed(model, FIELD_TEST_ENABLE))
        chip->test_pixels = 0;
    if (afe_field_changed(model, FIELD_STANDBY))
        (afe_field_of(model, FIELD_STANDBY) ? enter_standby : leave_standby)(chip);
    update_modes(chip);
}

static void write_register(afe_model *model, int address, uint32_t data) {
    front_end_write(model, address, data, RULE_SERIAL_RESERVED);
}

static void on_edge(afe_model *model, int pin) {
    vsp50x0 *chip = (vsp50x0 *)model;
    switch (pin) {
    case PIN_SYSCLK:
        sysclk_edge(chip, afe_high(model, pin));
        break;
    case PIN_SHP:
    case PIN_SHD:
        (pin == PIN_SHP ? shp_edge : shd_edge)(chip, is_active(model, pin, FIELD_SH_POL));
        update_clamp(model);
        break;
    case PIN_INPUTCLP:
        update_clamp(model);
        break;
    case PIN_CDS_SEL:
        front_end_set_inl(model,
                          afe_param_of(model, afe_high(model, pin) ? PARAM_INL : PARAM_INL_SH));
        forget_sampling(chip);
        update_modes(chip);
        break;
    default:
        front_end_edge(model, pin);
        break;
    }
    bool begins_word = pin == PIN_WRT && !afe_high(model, pin);
    if (begins_word && !(model->modes & MODE_AWAKE) && chip->front.pipeline.rises)
        afe_check(model, RULE_SERIAL_WAKE, clock_has_stopped(chip) ? 0 : chip->rises_since_stop);
}

static void init(afe_model *model) {
    vsp50x0 *chip = (vsp50x0 *)model;
    front_end_init(model);
    for (int channel = 0; channel < CHANNELS; channel++)
        vsp50x0_channel_init(chip, channel);
    chip->second_word = afe_all_x(CODE_BITS);
    front_end_apply(model);
    front_end_enable_outputs(model);
}

const struct afe_ops vsp50x0_ops = {
    .size = sizeof(vsp50x0),
    .roles = &vsp50x0_roles,
    .init = init,
    .edge = on_edge,
    .timer = on_timer,
    .hidden_bits = CONVERTER_BITS - CODE_BITS,
    .lsb_codes = CODES_PER_LSB,
    .frame = &vsp50x0_frame,
    .write = write_register,
    .apply = apply_registers,
    .delay_outputs = vsp50x0_delay_outputs,
    .convert = vsp50x0_convert,
    .perfect_codes = vsp50x0_perfect_codes,
    .rails = vsp50x0_rails,
    .convert_strip = vsp50x0_convert_strip,
    .line_obstacle = line_obstacle,
    .start = vsp50x0_start,
    .steady_state = vsp50x0_steady_state,
    .plan = vsp50x0_plan,
    .calibration = &vsp50x0_calibration,
    .pin_use = vsp50x0_pin_use,
    .require_straps = vsp50x0_require_straps,
    .narrowest_rule = RULE_T_WD,
    .spread = vsp50x0_spread,
};
