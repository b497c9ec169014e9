/* What the clocks do: the clamp, sampling, the multiplexer and the pipeline. Datasheet, "1-Channel
 * CCD Mode" and "3-Channel CCD Mode"; "Input Clamp" for the clamp (CLP and CK1 both high). */
#include "vsp32x0/vsp32x0.h"

static int channel_in_turn(const afe_model *model, int turn) {
    return vsp32x0_channel_in_turn(model->part, &model->registers, turn);
}

static afe_pixel *forming_pixel(vsp32x0 *chip) {
    return &chip->front.sampler.held[chip->front.sampler.newest];
}

/* Sampling */

/* A design that starts its clocks together may give a CK1 pulse before the first ADCCK pulse.
 * Assumed: that pixel is unknown, but no violation is reported (see the note "Clock start"). */
static void ck1_rise(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_event(model, EVENT_CK1_RISE);
    if (!(model->modes & MODE_ONE_CHANNEL) || afe_high(model, PIN_ADCCK))
        return;
    forming_pixel(chip)->spoilt = true;
    if (chip->adcck_started)
        afe_report_rule(model, RULE_CK1_PHASE);
}

static void ck1_fall(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_event(model, EVENT_CK1_FALL);
    sampler_pulse_ends(model, AFE_SAMPLE_REFERENCE, chip->front.sampler.newest);
    chip->ck1_due = false;
    if ((model->modes & MODE_THREE_CHANNEL) && chip->front.sampler.waiting != AFE_NO_PIXEL &&
        afe_param_of(model, PARAM_EARLY_RESET) == EARLY_RESET_FIRST_CHANNEL) {
        afe_report_rule(model, RULE_MUX_RESET);
        chip->mux_was_reset = true;
    }
}

/* CK2's fall completes the forming pixel, which then awaits conversion, and begins the next. */
static void ck2_fall(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_sampler *sampler = &chip->front.sampler;
    afe_pipeline *pipeline = &chip->front.pipeline;
    afe_event(model, EVENT_CK2_FALL);
    if (afe_high(model, PIN_ADCCK)) {
        afe_report_rule(model, RULE_CK2_PHASE);
        forming_pixel(chip)->spoilt = true;
    }
    if (chip->ck1_due && !afe_field_of(model, FIELD_CIS))
        afe_report_rule(model, RULE_CK1_MISSING);
    if (sampler->waiting != AFE_NO_PIXEL)
        afe_report_rule(model, RULE_SAMPLE_LOST);
    chip->ck1_due = true;
    chip->mux_was_reset = false;
    pipeline_queue_pixel(model);
    if (pipeline->converting.pixel == sampler->newest) /* overwritten while ADCCK was stopped */
        pipeline->converting.channel = NO_CHANNEL;
}

/* The multiplexer and the outputs */

static bool output_is_undefined(const afe_model *model) {
    return !vsp32x0_has_wide_bus(model->part) && !afe_field_of(model, FIELD_DEMUX);
}

static afe_logic output_code(const afe_model *model, const afe_stage *done) {
    return output_is_undefined(model) ? afe_all_x(CODE_BITS)
                                      : pipeline_code(model, done, done->channel);
}

/* Datasheet, "Digital Output Format", Tables I and II: a byte leaves on the top eight data pins. */
static void send_bits(vsp32x0 *chip, int lsb, int bits) {
    afe_model *model = &chip->model;
    const afe_stage *done = pipeline_output(model);
    afe_logic code = output_code(model, done);
    afe_bus_slice slice = {lsb, model->part->pins[PIN_B].width - bits, bits};
    afe_logic word = {(code.bits >> lsb & afe_mask(bits)) << slice.pin_lsb,
                      (code.unknown >> lsb & afe_mask(bits)) << slice.pin_lsb};
    vsp32x0_send(chip, word);
    if (chip->front.pipeline.rise_ps > 0)
        pipeline_tell(model, done->channel, AFE_FROM_SIGNAL, word, slice);
}

static void adcck_rise(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_event(model, EVENT_ADCCK_RISE);
    chip->adcck_started = true;
    pipeline_count_rise(model);
    const afe_stage *done = pipeline_advance(model);

    afe_turn *next = &chip->front.pipeline.converting;
    bool has_pixel = next->pixel != AFE_NO_PIXEL;
    next->channel =
        has_pixel ? channel_in_turn(model, chip->mux_was_reset ? 0 : next->turn) : NO_CHANNEL;
    if (has_pixel && output_is_undefined(model))
        afe_report_rule(model, RULE_DEMUX_REQUIRED);

    afe_note_conversion(model, done->channel, output_code(model, done),
                        done->channel == NO_CHANNEL ? (afe_sample_index){0}
                                                    : done->index[done->channel]);
    if (afe_field_of(model, FIELD_DEMUX))
        send_bits(chip, BYTE_BITS, BYTE_BITS);
    else
        send_bits(chip, 0, model->part->pins[PIN_B].width);
}

static void adcck_fall(vsp32x0 *chip) {
    afe_event(&chip->model, EVENT_ADCCK_FALL);
    if (afe_field_of(&chip->model, FIELD_DEMUX))
        send_bits(chip, 0, BYTE_BITS);
}

/* Control */

static void set_multiplexer(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_sampler *sampler = &chip->front.sampler;
    sampler->count = chip->front.pipeline.turns =
        vsp32x0_conversions_per_pixel(model->part, &model->registers);
    for (int turn = 0; turn < sampler->count; turn++)
        sampler->order[turn] = channel_in_turn(model, turn);
    if (sampler->order[0] == NO_CHANNEL) {
        sampler->count = 0;
        afe_report_rule(model, RULE_CHANNEL_SELECT);
    }
}

/* Assumed: a change of channel or of sampling mode makes the samples already held unknown. */
static void spoil_held_pixels(vsp32x0 *chip) {
    for (int i = 0; i < AFE_HELD_PIXELS; i++) {
        afe_pixel *pixel = &chip->front.sampler.held[i];
        pixel->spoilt |= pixel != forming_pixel(chip) || pixel->has_reference;
    }
    sampler_pair_anew(&chip->model);
}

static void apply_registers(afe_model *model) {
    vsp32x0 *chip = (vsp32x0 *)model;
    bool one_channel = afe_field_of(model, FIELD_ONE_CHANNEL);
    uint32_t mode = one_channel ? MODE_ONE_CHANNEL : MODE_THREE_CHANNEL;
    bool mode_changed = !(model->modes & mode);
    model->modes = (model->modes & MODE_PARALLEL) | mode;
    set_multiplexer(chip);
    if (mode_changed) { /* the new mode's limits do not apply to edges from the old mode */
        sampler_forget(model, EVENT_CK1_RISE, EVENT_CK2_FALL);
        chip->ck1_due = chip->adcck_started = false;
    }
    if (mode_changed || afe_field_changed(model, FIELD_CIS) ||
        (one_channel && afe_field_changed(model, FIELD_CHANNEL)))
        spoil_held_pixels(chip);
    vsp32x0_update_channels(chip);
}

static void write_register(afe_model *model, int address, uint32_t data) {
    if (address == RESERVED_ADDRESS)
        afe_report_rule(model, RULE_RESERVED_ADDRESS);
    else
        front_end_write(model, address, data, RULE_RESERVED_BITS);
}

static void on_edge(afe_model *model, int pin) {
    vsp32x0 *chip = (vsp32x0 *)model;
    bool rising = afe_high(model, pin);
    if (pin == PIN_ADCCK)
        (rising ? adcck_rise : adcck_fall)(chip);
    else if (pin == PIN_CK1)
        (rising ? ck1_rise : ck1_fall)(chip);
    else if (pin == PIN_CK2 && rising)
        afe_event(model, EVENT_CK2_RISE);
    else if (pin == PIN_CK2)
        ck2_fall(chip);
    else if (pin != PIN_CLP)
        vsp32x0_port_edge(chip, pin);
    if (pin == PIN_CK1 || pin == PIN_CLP)
        front_end_clamp(model, afe_high(model, PIN_CLP) && afe_high(model, PIN_CK1));
}

static void on_timer(afe_model *model, const afe_timer *timer) {
    if (timer->kind >= AFE_SAMPLER_TIMERS)
        vsp32x0_port_timer((vsp32x0 *)model, timer);
    else if (timer->kind == AFE_SAMPLE_DATA || !afe_field_of(model, FIELD_CIS))
        sampler_take(model, timer);
}

static void on_analog(afe_model *model, int pin, const afe_wave *wave) {
    vsp32x0 *chip = (vsp32x0 *)model;
    if (pin == PIN_VREF) {
        chip->external_vref = *wave;
        vsp32x0_update_channels(chip);
    } else {
        afe_input_drive(&chip->front.input[pin], wave);
    }
}

static void init(afe_model *model) {
    vsp32x0 *chip = (vsp32x0 *)model;
    front_end_init(model);
    for (int channel = 0; channel < CHANNELS; channel++)
        vsp32x0_channel_init(chip, channel);
    chip->front.pipeline.converting.channel = NO_CHANNEL;
    front_end_apply(model);
    vsp32x0_port_init(chip);
}

const struct afe_ops vsp32x0_ops = {
    .size = sizeof(vsp32x0),
    .roles = &vsp32x0_roles,
    .init = init,
    .edge = on_edge,
    .timer = on_timer,
    .analog = on_analog,
    .shares_converter = true,
    .reports_missing_reference = true,
    .frame = &vsp32x0_frame,
    .write = write_register,
    .apply = apply_registers,
    .convert = vsp32x0_convert,
    .perfect_codes = vsp32x0_perfect_codes,
    .convert_strip = vsp32x0_convert_strip,
    .line_obstacle = vsp32x0_line_obstacle,
    .plan = vsp32x0_plan,
    .calibration = &vsp32x0_calibration,
    .pin_use = vsp32x0_pin_use,
    .require_fields = vsp32x0_require_fields,
    .narrowest_rule = RULE_T_CK2W_1,
    .spread = vsp32x0_spread,
    .neutral_v = vsp32x0_neutral_v,
};
