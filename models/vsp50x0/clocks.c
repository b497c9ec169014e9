/* What the clock and control pins do: sampling, the pipeline, and the output bus. */
#include "core/maths.h"
#include "core/observer.h"
#include "vsp50x0/vsp50x0.h"

enum { TIMER_SAMPLE_REFERENCE, TIMER_SAMPLE_DATA };
enum { STRIPE_STEP = 128, GRADATION_TOP = 4095 };

static bool is_active(const afe_model *model, int pin, int polarity_field) {
    return afe_high(model, pin) == (afe_field_of(model, polarity_field) != 0);
}

static void update_clamp(vsp50x0 *chip) {
    const afe_model *model = &chip->model;
    int pulse = model->modes & MODE_CDS ? PIN_SHP : PIN_SHD;
    bool closed = (model->modes & MODE_AWAKE) && is_active(model, pulse, FIELD_SH_POL) &&
                  is_active(model, PIN_INPUTCLP, FIELD_INPUTCLP_POL);
    for (int channel = 0; channel < CHANNELS; channel++)
        afe_input_clamp(&chip->channel[channel].input, closed);
}

/* Sampling */

static vsp50x0_pixel *begin_pixel(vsp50x0 *chip) {
    chip->newest = (chip->newest + 1) % HELD_PIXELS;
    chip->waiting = chip->newest;
    chip->held[chip->newest] = (vsp50x0_pixel){.has_reference = false};
    return &chip->held[chip->newest];
}

static void shp_edge(vsp50x0 *chip, bool leading) {
    afe_model *model = &chip->model;
    afe_event(model, leading ? EVENT_SHP_LEAD : EVENT_SHP_TRAIL);
    if (leading) {
        chip->shp_lead_ps = model->now_ps;
    } else if (model->modes & MODE_CDS) {
        begin_pixel(chip)->reference_width_ps = model->now_ps - chip->shp_lead_ps;
        afe_schedule(model, chip->sampling_delay_ps, TIMER_SAMPLE_REFERENCE, chip->newest);
    }
}

/* S/H mode: the waiting pixel's edge 0 was the last rise, which came before its SHD ended. */
static void claim_for_last_rise(vsp50x0 *chip) {
    afe_check_ps(&chip->model, RULE_T_DS, chip->rise_ps - chip->shd_trail_ps);
    chip->converted = chip->waiting;
    chip->waiting = -1;
}

static bool awaits_nearest_rise(const vsp50x0 *chip) {
    return chip->model.modes == (MODE_SAMPLE_HOLD | MODE_AWAKE) && chip->waiting >= 0 &&
           chip->rises > 0;
}

static void shd_edge(vsp50x0 *chip, bool leading) {
    afe_model *model = &chip->model;
    afe_event(model, leading ? EVENT_SHD_LEAD : EVENT_SHD_TRAIL);
    if (leading) {
        chip->shd_lead_ps = model->now_ps;
        return;
    }
    /* A late pixel and then an early one end between the same two rises. */
    if (awaits_nearest_rise(chip))
        claim_for_last_rise(chip);
    chip->shd_trail_ps = model->now_ps;
    vsp50x0_pixel *pixel = &chip->held[chip->newest];
    if (model->modes & MODE_SAMPLE_HOLD) {
        pixel = begin_pixel(chip);
        pixel->reference_v[0] = pixel->reference_v[1] = afe_param_of(model, PARAM_CLAMP_LEVEL);
        pixel->has_reference = true;
    }
    pixel->resampled = pixel->data_sample != 0;
    pixel->data_width_ps = model->now_ps - chip->shd_lead_ps;
    pixel->black = is_active(model, PIN_CLPOB, FIELD_CLPOB_POL);
    afe_schedule(model, chip->sampling_delay_ps, TIMER_SAMPLE_DATA, chip->newest);
}

static double sample_v(vsp50x0 *chip, int channel, afe_sample_kind kind, afe_ps width_ps) {
    afe_input *input = &chip->channel[channel].input;
    const afe_rule *limit = &chip->model.part->rules[RULE_INPUT_LIMIT];
    double pin_v = afe_input_sample_v(input, kind);
    if (!afe_check(&chip->model, RULE_INPUT_LIMIT, pin_v))
        pin_v = afe_limit(pin_v, limit->min, limit->max);
    return afe_settle(input->clamp_v, pin_v,
                      afe_left_after(&chip->model, width_ps, chip->track_tau_ps));
}

static void on_timer(afe_model *model, const afe_timer *timer) {
    vsp50x0 *chip = (vsp50x0 *)model;
    vsp50x0_pixel *pixel = &chip->held[timer->index];
    if (!(model->modes & MODE_AWAKE))
        return;
    if (timer->kind == TIMER_SAMPLE_REFERENCE) {
        afe_pair_reference(&chip->pairing);
        for (int channel = 0; channel < CHANNELS; channel++)
            pixel->reference_v[channel] =
                sample_v(chip, channel, AFE_SAMPLE_REFERENCE, pixel->reference_width_ps);
        pixel->has_reference = true;
        return;
    }
    for (int channel = 0; channel < CHANNELS; channel++) {
        pixel->data_v[channel] = sample_v(chip, channel, AFE_SAMPLE_DATA, pixel->data_width_ps);
        pixel->index[channel] = afe_index_of(&chip->channel[channel].input.source, chip->samples);
    }
    pixel->data_sample = afe_pair_data(&chip->pairing);
    pixel->place = afe_place_of(&chip->channel[0].input.source);
    chip->samples++;
}

/* The pipeline */

/* In S/H mode a pixel's edge 0 is the nearer of the rises around it, so it is known only now. */
static void claim_for_nearest_rise(vsp50x0 *chip) {
    afe_ps after_ps = chip->model.now_ps - chip->shd_trail_ps;
    afe_ps before_ps = chip->shd_trail_ps - chip->rise_ps;
    if (before_ps <= after_ps)
        claim_for_last_rise(chip);
    else
        afe_check_ps(&chip->model, RULE_T_DS, after_ps);
}

/* A pixel is converted at its edge 1, when both of its samples have surely been taken. */
static void convert_last_pixel(vsp50x0 *chip) {
    vsp50x0_conversion *slot = &chip->pipeline[(chip->rises - 1) % PIPELINE_SLOTS];
    const vsp50x0_pixel *pixel = chip->converted < 0 ? NULL : &chip->held[chip->converted];
    *slot = (vsp50x0_conversion){.known = pixel && pixel->has_reference && pixel->data_sample};
    afe_pair_conversion(&chip->pairing, slot->known ? pixel->data_sample : 0);
    if (!slot->known)
        return;
    /* A black pixel counts only with both of its own samples, and its conversion. */
    afe_window_pixel(&chip->model, &chip->model.black_window, pixel->place,
                     pixel->black && !pixel->resampled ? AFE_WINDOW_HELD : AFE_WINDOW_IDLE);
    slot->black = pixel->black;
    slot->period_ps = chip->model.now_ps - chip->rise_ps;
    for (int channel = 0; channel < CHANNELS; channel++) {
        slot->code[channel] = vsp50x0_convert(chip, channel, pixel);
        slot->index[channel] = pixel->index[channel];
    }
}

static uint32_t test_code(const vsp50x0 *chip, int channel) {
    const afe_model *model = &chip->model;
    uint32_t interval = afe_field_of(model, FIELD_TEST_INTERVAL);
    if (afe_field_of(model, FIELD_TEST_PATTERN)) {
        uint32_t black = 2 * afe_field_of(model, FIELD_OB_LEVEL_EVEN + channel);
        return black + (chip->test_pixels / (8U << interval) % 2 ? STRIPE_STEP : 0);
    }
    uint64_t rise = afe_param_of(model, PARAM_GRADATION) == GRADATION_PIXELS_PER_CODE
                        ? chip->test_pixels / (2U << interval)
                        : chip->test_pixels * (2U << interval);
    return 1 + (uint32_t)(rise % GRADATION_TOP);
}

static afe_logic word_of(const vsp50x0 *chip, int channel, const vsp50x0_conversion *conversion) {
    if (afe_field_of(&chip->model, FIELD_TEST_ENABLE))
        return afe_known(test_code(chip, channel));
    if (!conversion->known)
        return afe_all_x(CODE_BITS);
    return afe_known(vsp50x0_output_code(chip, channel, conversion->code[channel]));
}

static bool monitors_clock(const afe_model *model) {
    const vsp50x0_variant *variant = model->part->variant;
    return variant->edge_order && afe_field_of(model, FIELD_ADCK_MONITOR);
}

static void launch(vsp50x0 *chip, afe_logic word, int channel, afe_ps taken_ps) {
    afe_model *model = &chip->model;
    if (monitors_clock(model))
        word = (afe_logic){(word.bits & ~1U) | afe_high(model, PIN_SYSCLK), word.unknown & ~1U};
    if (chip->edges_crossed)
        word = afe_all_x(CODE_BITS);
    afe_launch(model, PIN_B, word, chip->hold_ps, chip->valid_ps);
    if (model->witness.on_word && taken_ps)
        afe_tell_word(
            model,
            &(afe_word){.taken_ps = taken_ps,
                        .channel = channel,
                        .origin = chip->sends_pattern ? AFE_FROM_PATTERN : AFE_FROM_SIGNAL,
                        .value = word},
            (afe_bus_slice){0, 0, CODE_BITS}, chip->hold_ps, chip->valid_ps);
}

/* A black pixel counts for one clock period. Either of the two at hand may hold a pause of SYSCLK,
 * which is not CLPOB-active time. */
static void correct_black(vsp50x0 *chip, const vsp50x0_conversion *conversion) {
    afe_ps period_ps = chip->model.now_ps - chip->rise_ps;
    afe_ps active_ps = conversion->period_ps < period_ps ? conversion->period_ps : period_ps;
    for (int channel = 0; channel < CHANNELS; channel++)
        vsp50x0_correct_black(chip, channel, conversion->code[channel], active_ps);
}

static void advance_pipeline(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    if (awaits_nearest_rise(chip))
        claim_for_nearest_rise(chip);
    convert_last_pixel(chip);
    chip->converted = chip->waiting;
    chip->waiting = -1;

    uint64_t latency = (uint64_t)afe_param_of(model, PARAM_LATENCY);
    const vsp50x0_conversion *done = &chip->pipeline[(chip->rises - latency) % PIPELINE_SLOTS];
    if (done->black)
        correct_black(chip, done);
    int first = vsp50x0_first_channel(&model->config, &model->registers);
    afe_logic first_word = word_of(chip, first, done);
    chip->second_word = word_of(chip, 1 - first, done);
    afe_note_conversion(model, first, first_word, done->index[first]);
    afe_note_conversion(model, 1 - first, chip->second_word, done->index[1 - first]);
    chip->second_channel = 1 - first;
    chip->sends_pattern = model->ignores_inputs;
    launch(chip, first_word, first, model->now_ps);
    chip->test_pixels++;
}

static void sysclk_edge(vsp50x0 *chip, bool rising) {
    afe_model *model = &chip->model;
    bool awake = model->modes & MODE_AWAKE;
    if (model->now_ps == 0) /* an initial level, which nothing may be measured from */
        return;
    afe_event(model, rising ? EVENT_SYSCLK_RISE : EVENT_SYSCLK_FALL);
    if (!rising) {
        if (awake)
            launch(chip, chip->second_word, chip->second_channel, chip->rise_ps);
        return;
    }
    if (awake)
        advance_pipeline(chip);
    else if (model->now_ps - chip->rise_ps > afe_param_ps(model, PARAM_CLOCK_STOP))
        chip->rises_since_stop = 0;
    chip->rises_since_stop += chip->rises_since_stop < 255;
    chip->rise_ps = model->now_ps;
    chip->rises++;
}

/* Control */

static void drop_held_pixels(vsp50x0 *chip) {
    chip->waiting = chip->converted = -1;
    afe_pair_anew(&chip->pairing, &chip->channel[0].input);
}

static void forget_sampling(vsp50x0 *chip) {
    for (int event = EVENT_SHP_LEAD; event <= EVENT_SHD_TRAIL; event++)
        afe_forget(&chip->model, event);
    drop_held_pixels(chip);
    chip->shp_lead_ps = chip->shd_lead_ps = chip->model.now_ps;
}

static void update_modes(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    model->modes = (afe_high(model, PIN_CDS_SEL) ? MODE_CDS : MODE_SAMPLE_HOLD) |
                   (afe_field_of(model, FIELD_STANDBY) ? 0 : MODE_AWAKE);
    model->ignores_inputs = afe_field_of(model, FIELD_TEST_ENABLE);
    for (int channel = 0; channel < CHANNELS; channel++)
        chip->channel[channel].input.mode =
            (afe_input_mode){false, model->part->pins[PIN_CCDIN_EV + channel].name,
                             model->modes & MODE_CDS, model->part->pins[PIN_CDS_SEL].name};
    update_clamp(chip);
}

static void enter_standby(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    chip->standby_ps = model->now_ps;
    afe_pair_stop(&chip->pairing);
    for (int i = 0; i < PIPELINE_SLOTS; i++)
        chip->pipeline[i] = (vsp50x0_conversion){.known = false};
    chip->second_word = afe_all_x(CODE_BITS);
    bool low = afe_param_of(model, PARAM_STANDBY_OUTPUT) == STANDBY_LOW;
    afe_launch(model, PIN_B, low ? afe_known(0) : afe_all_x(CODE_BITS), chip->hold_ps,
               chip->valid_ps);
}

static void leave_standby(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    double left = afe_decay((double)(model->now_ps - chip->standby_ps),
                            afe_param_of(model, PARAM_STANDBY_DISCHARGE) * 1e12);
    for (int channel = 0; channel < CHANNELS; channel++) {
        afe_input_discharge(&chip->channel[channel].input, left);
        vsp50x0_set_cob(chip, channel, chip->channel[channel].cob_v * left);
    }
    drop_held_pixels(chip);
    if (model->now_ps - chip->rise_ps > afe_param_ps(model, PARAM_CLOCK_STOP))
        afe_forget(model, EVENT_SYSCLK_RISE);
}

static bool changed(const vsp50x0 *chip, int field) {
    const afe_model *model = &chip->model;
    return afe_field_of(model, field) != afe_field_get(&model->part->fields[field], &chip->applied);
}

static void check_mpx_edges(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    const vsp50x0_variant *variant = model->part->variant;
    if (!variant->edge_order || !(changed(chip, FIELD_DLYEDGE1) || changed(chip, FIELD_DLYEDGE2)))
        return;
    afe_ps second_ps = 1600 + 800 * (afe_ps)afe_field_of(model, FIELD_DLYEDGE2);
    chip->edges_crossed =
        !afe_check_within_ps(model, (int)(variant->edge_order - model->part->rules),
                             second_ps - vsp50x0_dlyedge1_ps(model->part, &model->registers), 0);
}

void vsp50x0_apply_registers(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    vsp50x0_output_timing(&model->config, &model->registers, model->config.corner, &chip->hold_ps,
                          &chip->valid_ps);
    check_mpx_edges(chip);
    if (changed(chip, FIELD_SH_POL))
        forget_sampling(chip);
    if (changed(chip, FIELD_TEST_ENABLE))
        chip->test_pixels = 0;
    if (changed(chip, FIELD_STANDBY))
        (afe_field_of(model, FIELD_STANDBY) ? enter_standby : leave_standby)(chip);
    chip->applied = model->registers;
    update_modes(chip);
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
        update_clamp(chip);
        break;
    case PIN_INPUTCLP:
        update_clamp(chip);
        break;
    case PIN_CDS_SEL:
        forget_sampling(chip);
        update_modes(chip);
        break;
    case PIN_OUTENB:
        afe_enable(model, PIN_B, !afe_high(model, pin), afe_param_ps(model, PARAM_ENABLE_DELAY));
        break;
    case PIN_RESET:
    case PIN_SDI:
    case PIN_SCLK:
    case PIN_WRT:
        vsp50x0_serial_edge(chip, pin);
        break;
    default: /* read when it is needed */
        break;
    }
}

static void on_analog(afe_model *model, int pin, const afe_wave *wave) {
    afe_input_drive(&((vsp50x0 *)model)->channel[pin - PIN_CCDIN_EV].input, wave);
}

static void init(afe_model *model) {
    vsp50x0 *chip = (vsp50x0 *)model;
    for (int channel = 0; channel < CHANNELS; channel++)
        vsp50x0_channel_init(chip, channel);
    chip->sampling_delay_ps = afe_param_ps(model, PARAM_SAMPLING_DELAY);
    /* The stated time settles a full-scale step to one LSB of 12 bits. */
    chip->track_tau_ps = afe_param_of(model, PARAM_SETTLING) * 1e12 / (CODE_BITS * AFE_LN2);
    drop_held_pixels(chip);
    model->black_window = (afe_window){model->part->pins[PIN_CLPOB].name, AFE_ROLE_BLACK_ON_ACTIVE};
    chip->second_word = afe_all_x(CODE_BITS);
    chip->port = (afe_shifter){.select_pin = PIN_WRT, .clock_pin = PIN_SCLK, .data_pin = PIN_SDI};
    chip->applied = model->registers;
    vsp50x0_apply_registers(chip);
    afe_enable(model, PIN_B, true, 0);
}

static void preload(afe_model *model) {
    vsp50x0_apply_registers((vsp50x0 *)model);
}

static const afe_roles roles = {
    .pin = {[PIN_SHP] = AFE_PIN_SAMPLES_REFERENCE,
            [PIN_SHD] = AFE_PIN_SAMPLES_DATA,
            [PIN_RESET] = AFE_PIN_RESETS,
            [PIN_OUTENB] = AFE_PIN_FLOATS_OUTPUTS,
            [PIN_CA0] = AFE_PIN_CHIP_ADDRESS,
            [PIN_CA1] = AFE_PIN_CHIP_ADDRESS},
    .param = {[PARAM_LATENCY] = AFE_PARAM_LATENCY},
};

const struct afe_ops vsp50x0_ops = {
    .size = sizeof(vsp50x0),
    .roles = &roles,
    .init = init,
    .edge = on_edge,
    .analog = on_analog,
    .timer = on_timer,
    .start = vsp50x0_start,
    .preload = preload,
    .steady_state = vsp50x0_steady_state,
    .perfect_codes = vsp50x0_perfect_codes,
    .rails = vsp50x0_rails,
    .pin_use = vsp50x0_pin_use,
    .plan = vsp50x0_plan,
    .line_obstacle = vsp50x0_line_obstacle,
    .convert_line = vsp50x0_convert_line,
    .trim = &vsp50x0_trim,
    .witnessed = &vsp50x0_witnessed,
    .require_straps = vsp50x0_require_straps,
};
