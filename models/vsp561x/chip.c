/* The family's operations (core/ops.h). They set the chip up, apply its registers, and hand each
 * edge and timer to the block that it belongs to. */
#include "vsp561x/vsp561x.h"

static void clear_period(vsp561x_period *period) {
    *period = (vsp561x_period){.format = &vsp561x_formats[0]};
    for (int channel = 0; channel < CHANNELS; channel++)
        period->code[channel] = afe_all_x(CODE_BITS);
}

/* Puts the outputs at rest while the DLL does not run. Assumed: the data pins float in standby, and
 * are unknown while the DLL locks. */
static void show_stopped(vsp561x *chip) {
    vsp561x_rest_generator(chip);
    if (!chip->dll.running)
        afe_show(&chip->model, PIN_D,
                 afe_field_of(&chip->model, FIELD_STANDBY) ? afe_all_z(8) : afe_all_x(8));
}

/* Begins a period: steps the DLL and the line counter and, if the DLL is locked, sets the period's
 * timers. */
static void mclk_rise(vsp561x *chip) {
    afe_model *model = &chip->model;
    if (model->witness.on_gap)
        vsp561x_note_clock(chip);
    afe_event(model, EVENT_MCLK_RISE);
    if (afe_field_of(model, FIELD_STANDBY))
        return;
    bool was_running = chip->dll.running;
    bool locked = vsp561x_dll_rise(chip);
    chip->periods++;
    vsp561x_period *period = vsp561x_period_ago(chip, 0);
    clear_period(period);
    vsp561x_line_clock(chip, locked);
    if (!locked) {
        if (was_running)
            afe_schedule(model, 0, TIMER_LOCKED_PINS, 0);
        return;
    }
    if (!chip->dll.widths_checked && afe_field_of(model, FIELD_EN_OUT))
        vsp561x_check_widths(chip);
    period->start_ps = model->now_ps + afe_param_ps(model, PARAM_MCK_DELAY);
    period->length_ps = chip->dll.period_ps;
    /* The pixel of two periods ago is converted, since the last period's samples may still be to
     * come. */
    vsp561x_convert(chip, vsp561x_period_ago(chip, 2));
    vsp561x_schedule_taps(chip);
    vsp561x_schedule_output(chip);
}

static void apply_registers(afe_model *model) {
    vsp561x *chip = (vsp561x *)model;
    chip->unchecked = true;
    chip->dll.widths_checked = false;
    vsp561x_check_values(chip);
    chip->line.next_toggle = 0;
    model->modes = afe_field_of(model, FIELD_XLSYNC_SEL) ? 0 : MODE_EXTERNAL_SYNC;
    if (afe_field_of(model, FIELD_STANDBY)) {
        vsp561x_dll_unlock(chip);
        chip->line.begun = chip->line.ls = false;
        for (int slot = 0; slot < PERIOD_SLOTS; slot++)
            clear_period(&chip->period[slot]);
    }
    vsp561x_update_input_modes(chip);
    vsp561x_update_clamp_levels(chip);
    vsp561x_update_clamps(chip);
    if (!chip->dll.running)
        afe_schedule(model, 0, TIMER_LOCKED_PINS, 0);
    afe_schedule(model, afe_param_ps(model, PARAM_PORT_DELAY), TIMER_PORT_PINS, 0);
}

static void on_edge(afe_model *model, int pin) {
    vsp561x *chip = (vsp561x *)model;
    afe_logic level = model->input[pin];
    if (model->part->pins[pin].kind == AFE_PIN_INOUT)
        vsp561x_check_contention(chip, pin);
    if (pin == PIN_MCLK && afe_high(model, pin)) {
        mclk_rise(chip);
    } else if (pin == PIN_XLSYNC) {
        afe_event(model, EVENT_XLSYNC_CHANGE);
        vsp561x_note_sync(chip);
        /* Only X is a fault. Datasheet, "Pin Assignments": as an input, XLSYNC has a pull-down. */
        if ((level.unknown & level.bits) && (model->modes & MODE_EXTERNAL_SYNC))
            afe_report_misuse(model, &afe_rule_unknown_input);
    } else if (pin == PIN_SDI || pin == PIN_SCLK || pin == PIN_SEN) {
        vsp561x_port_edge(chip, pin);
    }
}

static void on_timer(afe_model *model, const afe_timer *timer) {
    vsp561x *chip = (vsp561x *)model;
    if (timer->kind == TIMER_OUTPUT) {
        vsp561x_output_timer(chip, timer->index);
    } else if (timer->kind == TIMER_LOCKED_PINS) {
        show_stopped(chip);
    } else if (timer->kind == TIMER_PORT_PINS) {
        chip->shown_sdo = chip->sdo;
        vsp561x_show_shared(chip, PIN_XLSYNC);
        vsp561x_show_shared(chip, PIN_SDI);
        for (int gpio = 0; gpio < GPIOS; gpio++)
            vsp561x_show_shared(chip, PIN_GPIO0 + gpio);
    } else {
        vsp561x_tap_timer(chip, timer);
    }
}

static void on_analog(afe_model *model, int pin, const afe_wave *wave) {
    vsp561x *chip = (vsp561x *)model;
    if (pin == PIN_REF_AIN) {
        chip->external_reference = *wave;
        vsp561x_update_clamp_levels(chip);
    } else if (pin >= PIN_AINGND1) {
        chip->channel[pin - PIN_AINGND1].ground = *wave;
    } else {
        afe_input *input = &chip->front.input[pin];
        if (model->witness.on_gap && fabs(wave->to_v - input->source.to_v) > AFE_SIGNAL_STEP_V)
            vsp561x_note_step(chip);
        afe_input_drive(input, wave);
    }
}

/* Any start but a cold one skips the lock time. The DLL then still needs one whole MCLK period, to
 * measure its length. */
static void start(afe_model *model, const afe_start_state *state) {
    vsp561x *chip = (vsp561x *)model;
    front_end_apply(model);
    if (state->kind == AFE_START_COLD)
        vsp561x_dll_unlock(chip);
    else if (!afe_field_of(model, FIELD_STANDBY))
        chip->dll.wait = 0;
}

static void init(afe_model *model) {
    vsp561x *chip = (vsp561x *)model;
    front_end_init(model);
    for (int channel = 0; channel < CHANNELS; channel++)
        vsp561x_channel_init(chip, channel);
    for (int slot = 0; slot < PERIOD_SLOTS; slot++)
        clear_period(&chip->period[slot]);
    chip->sdo = chip->shown_sdo = chip->sync_before = afe_all_z(1);
    chip->clpdm = chip->line.clpdm = true;
    vsp561x_dll_unlock(chip);
    front_end_apply(model);
}

/* A preloaded register that differs from its power-on value counts as written, for checks.c. */
static void preload(afe_model *model) {
    vsp561x *chip = (vsp561x *)model;
    for (const afe_field *field = model->part->fields; field < model->part->fields + FIELDS;
         field++)
        if (afe_field_get(field, &model->registers) != field->reset)
            chip->written[field->address] = chip->checks + 1;
}

const struct afe_ops vsp561x_ops = {
    .size = sizeof(vsp561x),
    .roles = &vsp561x_roles,
    .init = init,
    .edge = on_edge,
    .timer = on_timer,
    .analog = on_analog,
    .lsb_codes = (1 << CODE_BITS) / STATED_CODES,
    .frame = &vsp561x_frame,
    .apply = apply_registers,
    .preload = preload,
    .perfect_codes = vsp561x_perfect_codes,
    .rails = vsp561x_rails,
    .convert_line = vsp561x_convert_line,
    .line_obstacle = vsp561x_line_obstacle,
    .late_periods = 1,
    .start = start,
    .plan = vsp561x_plan,
    .calibration = &vsp561x_calibration,
    .require_fields = vsp561x_require_fields,
    .generator = &vsp561x_generator_ops,
    .narrowest_rule = RULE_T_MCLK,
    .spread = vsp561x_spread,
    .neutral_v = vsp561x_neutral_v,
    .end_recording = vsp561x_end_recording,
    .leeway = vsp561x_leeway,
    .is_undefined = vsp561x_is_undefined,
};
