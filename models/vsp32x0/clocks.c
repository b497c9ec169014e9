/* What the clocks do: the clamp, sampling, the multiplexer and the pipeline. */
#include "core/maths.h"
#include "core/observer.h"
#include "vsp32x0/vsp32x0.h"

static int channel_in_turn(const afe_model *model, int turn) {
    return vsp32x0_channel_in_turn(model->part, &model->registers, turn);
}

static int conversions_per_pixel(const afe_model *model) {
    return vsp32x0_conversions_per_pixel(model->part, &model->registers);
}

static void update_clamp(vsp32x0 *chip) {
    bool closed = afe_high(&chip->model, PIN_CLP) && afe_high(&chip->model, PIN_CK1);
    for (int channel = 0; channel < CHANNELS; channel++)
        afe_input_clamp(&chip->channel[channel].input, closed);
}

/* Sampling */

/* The first CK1 pulse may come ahead of the first ADCCK pulse in any design that starts its clocks
 * together. That costs the pixel, but is not held against the design. */
static void ck1_rise(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_event(model, EVENT_CK1_RISE);
    if (!(model->modes & MODE_ONE_CHANNEL) || afe_high(model, PIN_ADCCK))
        return;
    chip->held[chip->forming].spoilt = true;
    if (chip->adcck_started)
        vsp32x0_report(model, RULE_CK1_PHASE);
}

static void ck1_fall(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_event(model, EVENT_CK1_FALL);
    afe_schedule(model, afe_param_ps(model, PARAM_SAMPLING_DELAY), TIMER_SAMPLE_REFERENCE,
                 chip->forming);
    chip->ck1_due = false;
    if ((model->modes & MODE_THREE_CHANNEL) && chip->unconverted > 0 &&
        afe_param_of(model, PARAM_EARLY_RESET) == EARLY_RESET_FIRST_CHANNEL) {
        vsp32x0_report(model, RULE_MUX_RESET);
        chip->mux_was_reset = true;
    }
}

static void ck2_fall(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_event(model, EVENT_CK2_FALL);
    if (afe_high(model, PIN_ADCCK)) {
        vsp32x0_report(model, RULE_CK2_PHASE);
        chip->held[chip->forming].spoilt = true;
    }
    if (chip->ck1_due && !afe_field_of(model, FIELD_CIS))
        vsp32x0_report(model, RULE_CK1_MISSING);
    if (chip->unconverted > 0)
        vsp32x0_report(model, RULE_SAMPLE_LOST);
    afe_schedule(model, afe_param_ps(model, PARAM_SAMPLING_DELAY), TIMER_SAMPLE_DATA,
                 chip->forming);
    chip->ck1_due = true;
    chip->unconverted = conversions_per_pixel(model);
    chip->mux_was_reset = false;
    chip->complete = chip->forming;
    chip->forming = (chip->forming + 1) % HELD_PIXELS;
    chip->held[chip->forming] = (vsp32x0_pixel){.has_reference = false};
    if (chip->converting == chip->forming) /* ADCCK has stood still for the whole ring */
        chip->converting_channel = NO_CHANNEL;
}

static void sample_inputs(vsp32x0 *chip, afe_sample_kind kind, double *held_v) {
    afe_model *model = &chip->model;
    const afe_rule *limit = &model->part->rules[RULE_INPUT_LIMIT];
    for (int turn = 0; turn < conversions_per_pixel(model); turn++) {
        int channel = channel_in_turn(model, turn);
        if (channel == NO_CHANNEL)
            continue;
        double pin_v = afe_input_sample_v(&chip->channel[channel].input, kind);
        afe_check(model, RULE_INPUT_LIMIT, pin_v);
        held_v[channel] = afe_limit(pin_v, limit->min, limit->max);
    }
}

static void sample_reference(vsp32x0 *chip, vsp32x0_pixel *pixel) {
    if (afe_field_of(&chip->model, FIELD_CIS))
        return;
    afe_pair_reference(&chip->pairing);
    sample_inputs(chip, AFE_SAMPLE_REFERENCE, pixel->reference_v);
    pixel->has_reference = true;
}

static void sample_data(vsp32x0 *chip, vsp32x0_pixel *pixel) {
    pixel->data_sample = afe_pair_data(&chip->pairing);
    sample_inputs(chip, AFE_SAMPLE_DATA, pixel->data_v);
    for (int channel = 0; channel < CHANNELS; channel++)
        pixel->index[channel] = afe_index_of(&chip->channel[channel].input.source, chip->samples);
    chip->samples++;
}

/* The pipeline */

static bool output_is_undefined(const afe_model *model) {
    return !vsp32x0_has_wide_bus(model->part) && !afe_field_of(model, FIELD_DEMUX);
}

/* A conversion is worked out one clock after it begins, when its samples have surely been taken. */
static void finish_conversion(vsp32x0 *chip) {
    int channel = chip->converting_channel;
    if (chip->converting_turn <= 0)
        afe_pair_conversion(&chip->pairing,
                            chip->converting_turn ? 0 : chip->held[chip->converting].data_sample);
    chip->pipeline_channel[(chip->rises - 1) % PIPELINE_SLOTS] = channel;
    chip->pipeline_index[(chip->rises - 1) % PIPELINE_SLOTS] =
        channel == NO_CHANNEL ? (afe_sample_index){0} : chip->held[chip->converting].index[channel];
    chip->pipeline[(chip->rises - 1) % PIPELINE_SLOTS] =
        channel == NO_CHANNEL ? afe_all_x(CODE_BITS)
                              : vsp32x0_convert(chip, channel, &chip->held[chip->converting]);
}

static void begin_conversion(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    chip->converting_channel = NO_CHANNEL;
    chip->converting_turn = -1;
    if (chip->unconverted == 0)
        return;
    int turn = chip->converting_turn = conversions_per_pixel(model) - chip->unconverted--;
    chip->converting = chip->complete;
    chip->converting_channel = channel_in_turn(model, chip->mux_was_reset ? 0 : turn);
    if (output_is_undefined(model))
        vsp32x0_report(model, RULE_DEMUX_REQUIRED);
}

/* A byte leaves on the top eight pins of the bus. */
static void send_bits(vsp32x0 *chip, int lsb, int bits) {
    afe_model *model = &chip->model;
    afe_bus_slice slice = {lsb, model->part->pins[PIN_B].width - bits, bits};
    uint32_t mask = afe_mask(bits);
    afe_logic word = {(chip->code.bits >> lsb & mask) << slice.pin_lsb,
                      (chip->code.unknown >> lsb & mask) << slice.pin_lsb};
    if (output_is_undefined(model))
        word = afe_all_x(BYTE_BITS);
    vsp32x0_send(chip, word);
    if (model->witness.on_word && chip->code_ps)
        afe_tell_word(
            model,
            &(afe_word){.taken_ps = chip->code_ps, .channel = chip->code_channel, .value = word},
            slice, afe_param_ps(model, PARAM_OUTPUT_HOLD), afe_param_ps(model, PARAM_OUTPUT_VALID));
}

static void adcck_rise(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_event(model, EVENT_ADCCK_RISE);
    chip->adcck_started = true;
    finish_conversion(chip);
    begin_conversion(chip);
    uint64_t latency = (uint64_t)afe_param_of(model, PARAM_LATENCY);
    uint64_t slot = (chip->rises++ - latency) % PIPELINE_SLOTS;
    chip->code = chip->pipeline[slot];
    chip->code_channel = chip->pipeline_channel[slot];
    chip->code_ps = model->now_ps;
    afe_note_conversion(model, chip->pipeline_channel[slot],
                        output_is_undefined(model) ? afe_all_x(CODE_BITS) : chip->code,
                        chip->pipeline_index[slot]);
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

/* Clocks that suited the old mode are not measured against the new one's table. */
static void forget_sampling(vsp32x0 *chip) {
    for (int event = EVENT_CK1_RISE; event <= EVENT_CK2_FALL; event++)
        afe_forget(&chip->model, event);
    chip->unconverted = 0;
    chip->ck1_due = chip->adcck_started = false;
}

static bool sampling_differs(const vsp32x0 *chip) {
    const afe_model *model = &chip->model;
    return afe_field_of(model, FIELD_CIS) != chip->cis ||
           (conversions_per_pixel(model) == 1 && channel_in_turn(model, 0) != chip->first_channel);
}

/* What the capacitors hold means nothing to another channel, or to the other way of sampling. */
static void spoil_held_pixels(vsp32x0 *chip) {
    for (int i = 0; i < HELD_PIXELS; i++) {
        vsp32x0_pixel *pixel = &chip->held[i];
        pixel->spoilt |= i != chip->forming || pixel->has_reference;
    }
}

static void set_input_modes(vsp32x0 *chip, bool changed) {
    const char *setting = chip->model.part->fields[FIELD_CIS].name;
    for (int channel = 0; channel < CHANNELS; channel++)
        chip->channel[channel].input.mode =
            (afe_input_mode){chip->cis, setting, !chip->cis, setting};
    int sampled = chip->first_channel == NO_CHANNEL ? 0 : chip->first_channel;
    if (changed)
        afe_pair_anew(&chip->pairing, &chip->channel[sampled].input);
}

void vsp32x0_apply_registers(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    uint32_t mode = afe_field_of(model, FIELD_ONE_CHANNEL) ? MODE_ONE_CHANNEL : MODE_THREE_CHANNEL;
    bool mode_changed = !(model->modes & mode);
    if (mode_changed)
        forget_sampling(chip);
    bool sampling_changed = mode_changed || sampling_differs(chip);
    if (sampling_changed)
        spoil_held_pixels(chip);
    model->modes = (model->modes & MODE_PARALLEL) | mode;
    chip->cis = afe_field_of(model, FIELD_CIS);
    chip->first_channel = channel_in_turn(model, 0);
    if (chip->first_channel == NO_CHANNEL)
        vsp32x0_report(model, RULE_CHANNEL_SELECT);
    set_input_modes(chip, sampling_changed);
    vsp32x0_update_clamp_level(chip);
}

static void on_edge(afe_model *model, int pin) {
    vsp32x0 *chip = (vsp32x0 *)model;
    bool rising = afe_high(model, pin);
    switch (pin) {
    case PIN_ADCCK:
        (rising ? adcck_rise : adcck_fall)(chip);
        break;
    case PIN_CK1:
        (rising ? ck1_rise : ck1_fall)(chip);
        update_clamp(chip);
        break;
    case PIN_CK2:
        if (rising)
            afe_event(model, EVENT_CK2_RISE);
        else
            ck2_fall(chip);
        break;
    case PIN_CLP:
        update_clamp(chip);
        break;
    default:
        vsp32x0_port_edge(chip, pin);
        break;
    }
}

static void on_timer(afe_model *model, const afe_timer *timer) {
    vsp32x0 *chip = (vsp32x0 *)model;
    if (timer->kind == TIMER_SAMPLE_REFERENCE)
        sample_reference(chip, &chip->held[timer->index]);
    else if (timer->kind == TIMER_SAMPLE_DATA)
        sample_data(chip, &chip->held[timer->index]);
    else
        vsp32x0_port_timer(chip, timer);
}

static void on_analog(afe_model *model, int pin, const afe_wave *wave) {
    vsp32x0 *chip = (vsp32x0 *)model;
    if (pin == PIN_VREF) {
        chip->external_vref = *wave;
        vsp32x0_update_clamp_level(chip);
    } else {
        afe_input_drive(&chip->channel[pin - PIN_RINP].input, wave);
    }
}

static void init(afe_model *model) {
    vsp32x0 *chip = (vsp32x0 *)model;
    for (int channel = 0; channel < CHANNELS; channel++)
        vsp32x0_channel_init(chip, channel);
    for (int i = 0; i < PIPELINE_SLOTS; i++)
        chip->pipeline[i] = afe_all_x(CODE_BITS);
    chip->code = afe_all_x(CODE_BITS);
    chip->converting_channel = NO_CHANNEL;
    chip->converting_turn = -1;
    vsp32x0_apply_registers(chip);
    vsp32x0_port_init(chip);
}

static void preload(afe_model *model) {
    vsp32x0_apply_registers((vsp32x0 *)model);
}

static const afe_roles roles = {
    .pin = {[PIN_CK1] = AFE_PIN_SAMPLES_REFERENCE,
            [PIN_CK2] = AFE_PIN_SAMPLES_DATA,
            [PIN_OE] = AFE_PIN_FLOATS_OUTPUTS,
            [PIN_VREF] = AFE_PIN_GIVES_REFERENCE},
    .param = {[PARAM_LATENCY] = AFE_PARAM_LATENCY},
};

const struct afe_ops vsp32x0_ops = {
    .size = sizeof(vsp32x0),
    .roles = &roles,
    .init = init,
    .edge = on_edge,
    .analog = on_analog,
    .timer = on_timer,
    .start = vsp32x0_start,
    .preload = preload,
    .steady_state = vsp32x0_steady_state,
    .perfect_codes = vsp32x0_perfect_codes,
    .pin_use = vsp32x0_pin_use,
    .plan = vsp32x0_plan,
    .line_obstacle = vsp32x0_line_obstacle,
    .convert_line = vsp32x0_convert_line,
    .trim = &vsp32x0_trim,
    .witnessed = &vsp32x0_witnessed,
    .require_fields = vsp32x0_require_fields,
};
