/* What SR, SV and ADCCLK do: sampling, the pipeline, and the output bus. */
#include "core/observer.h"
#include "tlv990/tlv990.h"

/* A delayed edge has its pin as the timer's index. */
enum { TIMER_LEAD, TIMER_TRAIL, TIMER_SAMPLE_REFERENCE, TIMER_SAMPLE_DATA };
enum { OMUX_COARSE = 2, OMUX_FINE = 3 };

/* Sampling */

static const afe_input *input_in_use(const tlv990 *chip) {
    return chip->model.modes & MODE_VIDEO ? &chip->videoin : &chip->ccdin;
}

void tlv990_pair_anew(tlv990 *chip) {
    afe_pair_anew(&chip->pairing, input_in_use(chip));
}

void tlv990_forget_sampling(tlv990 *chip) {
    for (int event = EVENT_SR_LEAD; event <= EVENT_INNER_SV_TRAIL; event++)
        afe_forget(&chip->model, event);
    afe_forget(&chip->model, EVENT_INNER_ADCCLK_RISE);
    chip->sr_active = chip->sv_active = chip->has_reference = false;
    chip->waiting = -1;
    tlv990_pair_anew(chip);
}

static void sr_edge(tlv990 *chip, bool leading) {
    afe_model *model = &chip->model;
    afe_event(model, leading ? EVENT_INNER_SR_LEAD : EVENT_INNER_SR_TRAIL);
    if (leading) {
        chip->sr_lead_ps = model->now_ps;
    } else if (chip->sr_active && (model->modes & MODE_CCD)) {
        chip->reference_width_ps = model->now_ps - chip->sr_lead_ps;
        chip->reference_blanked = !afe_high(model, PIN_BLKG);
        afe_schedule(model, afe_param_ps(model, PARAM_SR_DELAY), TIMER_SAMPLE_REFERENCE, 0);
    }
    chip->sr_active = leading;
}

static void end_sv(tlv990 *chip) {
    afe_model *model = &chip->model;
    tlv990_pixel *pixel = &chip->held[chip->newest];
    pixel->width_ps = model->now_ps - chip->sv_lead_ps;
    pixel->blanked = !afe_high(model, PIN_BLKG) || chip->reference_blanked;
    pixel->under_obclp = !afe_high(model, PIN_OBCLP);
    pixel->opens = chip->request;
    chip->request.pixels = 0;
    afe_schedule(model, afe_param_ps(model, PARAM_SV_DELAY), TIMER_SAMPLE_DATA, chip->newest);
}

static void sv_edge(tlv990 *chip, bool leading) {
    afe_model *model = &chip->model;
    afe_event(model, leading ? EVENT_INNER_SV_LEAD : EVENT_INNER_SV_TRAIL);
    if (leading) {
        chip->sv_lead_ps = model->now_ps;
        chip->newest = (chip->newest + 1) % HELD_PIXELS;
        chip->waiting = chip->newest;
        chip->held[chip->newest] = (tlv990_pixel){.known = false};
    } else if (chip->sv_active) {
        end_sv(chip);
    }
    chip->sv_active = leading;
}

static void sample_reference(tlv990 *chip) {
    afe_pair_reference(&chip->pairing);
    chip->has_reference = !chip->reference_blanked;
    if (chip->has_reference)
        chip->reference_v =
            tlv990_sample_ccd_v(chip, AFE_SAMPLE_REFERENCE, chip->reference_width_ps);
}

static void sample_data(tlv990 *chip, tlv990_pixel *pixel) {
    uint64_t number = afe_pair_data(&chip->pairing);
    if (pixel->blanked)
        afe_pair_blank(&chip->pairing);
    bool video = chip->model.modes & MODE_VIDEO;
    const afe_wave *source = &input_in_use(chip)->source;
    pixel->index = afe_index_of(source, chip->samples++);
    pixel->place = afe_place_of(source);
    pixel->data_sample = pixel->blanked || video || chip->has_reference ? number : 0;
    pixel->known = pixel->blanked || (pixel->data_sample && chip->model.now_ps >= chip->awake_ps);
    if (!pixel->blanked)
        pixel->signal_v =
            video ? tlv990_sample_video_v(chip, pixel->width_ps)
                  : chip->reference_v - tlv990_sample_ccd_v(chip, AFE_SAMPLE_DATA, pixel->width_ps);
    chip->has_reference = chip->reference_blanked = false;
}

/* The pipeline */

static void launch(tlv990 *chip, afe_logic word) {
    afe_model *model = &chip->model;
    afe_launch(model, PIN_D, word, afe_param_ps(model, PARAM_OUTPUT_HOLD),
               afe_param_ps(model, PARAM_OUTPUT_VALID));
}

void tlv990_drop_pipeline(tlv990 *chip) {
    for (int i = 0; i < PIPELINE_SLOTS; i++)
        chip->pipeline[i] = (tlv990_conversion){.known = false};
    chip->waiting = chip->converted = -1;
    chip->request.pixels = chip->black_left = chip->average.wanted = 0;
    chip->blanked_at_rise = chip->has_reference = false;
    bool low = afe_param_of(&chip->model, PARAM_STANDBY_OUTPUT) == STANDBY_LOW;
    launch(chip, low ? afe_known(0) : afe_all_x(CODE_BITS));
}

/* A pixel is converted at its edge 1, when its samples have surely been taken. */
static tlv990_conversion convert_last_pixel(tlv990 *chip) {
    if (chip->converted < 0) {
        if (!chip->blanked_at_rise)
            afe_pair_conversion(&chip->pairing, 0);
        return (tlv990_conversion){.blanked = chip->blanked_at_rise};
    }
    const tlv990_pixel *pixel = &chip->held[chip->converted];
    afe_pair_conversion(&chip->pairing, pixel->data_sample);
    if (pixel->opens.pixels)
        chip->black_left = pixel->opens.pixels;
    bool black = pixel->known && chip->black_left > 0;
    chip->black_left -= black;
    bool covered = black || (pixel->under_obclp && pixel->place.kind == AFE_ACTIVE_ELEMENT);
    if (!afe_field_of(&chip->model, FIELD_AFD))
        afe_window_pixel(&chip->model, &chip->model.black_window, pixel->place,
                         covered ? AFE_WINDOW_HELD : AFE_WINDOW_IDLE);
    if (pixel->known) /* a blanked pixel belongs to no element */
        afe_survey_conversion(&chip->model, 0, input_in_use(chip)->pin,
                              pixel->blanked ? UINT32_MAX : pixel->index.element, black);
    return (tlv990_conversion){.code = tlv990_convert(chip, pixel, black),
                               .signal_v = pixel->signal_v,
                               .index = pixel->index,
                               .known = pixel->known,
                               .blanked = pixel->blanked,
                               .black = black,
                               .opens = pixel->opens};
}

static afe_logic word_of(const tlv990 *chip, const tlv990_conversion *conversion) {
    const afe_model *model = &chip->model;
    uint32_t omux = afe_field_of(model, FIELD_OMUX);
    if (omux >= OMUX_COARSE)
        return afe_known(tlv990_read_dac(chip, omux == OMUX_FINE));
    if (conversion->blanked)
        return afe_known(afe_field_of(model, FIELD_BDTA) ? afe_field_of(model, FIELD_VB) : 0);
    return conversion->known ? afe_known((uint32_t)conversion->code) : afe_all_x(CODE_BITS);
}

static void tell_word(tlv990 *chip, afe_logic word, bool blanked) {
    const afe_model *model = &chip->model;
    afe_code_origin origin = blanked ? AFE_FROM_PATTERN : AFE_FROM_SIGNAL;
    if (afe_field_of(model, FIELD_OMUX) >= OMUX_COARSE) {
        origin = afe_field_of(model, FIELD_AFD) ? AFE_FROM_PATTERN : AFE_FROM_LOOP;
        chip->pairing.gap.excused = true;
    }
    afe_tell_word(model, &(afe_word){.taken_ps = model->now_ps, .origin = origin, .value = word},
                  (afe_bus_slice){0, 0, CODE_BITS}, afe_param_ps(model, PARAM_OUTPUT_HOLD),
                  afe_param_ps(model, PARAM_OUTPUT_VALID));
}

static void advance_pipeline(tlv990 *chip) {
    afe_model *model = &chip->model;
    chip->pipeline[(chip->rises - 1) % PIPELINE_SLOTS] = convert_last_pixel(chip);
    chip->converted = chip->waiting;
    chip->blanked_at_rise = !afe_high(model, PIN_BLKG);

    uint64_t latency = (uint64_t)afe_param_of(model, PARAM_LATENCY);
    const tlv990_conversion *done = &chip->pipeline[(chip->rises - latency) % PIPELINE_SLOTS];
    tlv990_average_pixel(chip, done);
    afe_logic word = word_of(chip, done);
    afe_note_conversion(model, 0, word, done->index);
    launch(chip, word);
    if (model->witness.on_word)
        tell_word(chip, word, done->blanked);
}

static void adcclk_edge(tlv990 *chip, bool rising) {
    afe_model *model = &chip->model;
    afe_event(model, rising ? EVENT_INNER_ADCCLK_RISE : EVENT_INNER_ADCCLK_FALL);
    tlv990_windows_clock(chip, rising);
    if (!rising)
        return;
    if (model->modes & MODE_AWAKE)
        advance_pipeline(chip);
    chip->waiting = -1;
    chip->period_ps = chip->rises ? model->now_ps - chip->rise_ps : 0;
    chip->rise_ps = model->now_ps;
    chip->rises++;
}

/* From the pins, through the internal delays */

static void inner_edge(tlv990 *chip, int pin, bool leading) {
    if (pin == PIN_ADCCLK) {
        adcclk_edge(chip, leading);
        return;
    }
    (pin == PIN_SR ? sr_edge : sv_edge)(chip, leading);
    if (!afe_high(&chip->model, PIN_CLCCD))
        tlv990_update_clamps(chip);
}

static void check_bias(tlv990 *chip) {
    afe_model *model = &chip->model;
    afe_ps last_ps = model->checker.event_ps[EVENT_ADCCLK_RISE];
    afe_ps short_by_ps = chip->bias_period_ps - (model->now_ps - last_ps);
    afe_ps doubt_ps = model->witness.resolution_ps;
    if (last_ps < 0 || short_by_ps <= -doubt_ps || !(model->modes & MODE_AWAKE))
        return;
    double bias = afe_field_of(model, FIELD_BIAS);
    if (short_by_ps >= doubt_ps)
        afe_check(model, RULE_BIAS, bias);
    else if (bias < model->checker.min[RULE_BIAS])
        afe_report_undecided(model, RULE_BIAS, bias, model->checker.min[RULE_BIAS]);
}

static void clock_edge(tlv990 *chip, int pin, int lead_event) {
    afe_model *model = &chip->model;
    bool leading = afe_high(model, pin) == (pin == PIN_ADCCLK || afe_field_of(model, FIELD_SRSV));
    if (pin == PIN_ADCCLK && leading)
        check_bias(chip);
    afe_event(model, lead_event + !leading);
    if (chip->delay_ps[pin])
        afe_schedule(model, chip->delay_ps[pin], leading ? TIMER_LEAD : TIMER_TRAIL, pin);
    else
        inner_edge(chip, pin, leading);
}

static void on_timer(afe_model *model, const afe_timer *timer) {
    tlv990 *chip = (tlv990 *)model;
    if (timer->kind == TIMER_LEAD || timer->kind == TIMER_TRAIL)
        inner_edge(chip, timer->index, timer->kind == TIMER_LEAD);
    else if (timer->kind == TIMER_SAMPLE_REFERENCE && (model->modes & MODE_CCD))
        sample_reference(chip);
    else if (timer->kind == TIMER_SAMPLE_DATA && (model->modes & MODE_AWAKE))
        sample_data(chip, &chip->held[timer->index]);
}

static void on_edge(afe_model *model, int pin) {
    tlv990 *chip = (tlv990 *)model;
    switch (pin) {
    case PIN_ADCCLK:
        clock_edge(chip, pin, EVENT_ADCCLK_RISE);
        break;
    case PIN_SR:
        clock_edge(chip, pin, EVENT_SR_LEAD);
        break;
    case PIN_SV:
        clock_edge(chip, pin, EVENT_SV_LEAD);
        break;
    case PIN_CLCCD:
        tlv990_update_clamps(chip);
        break;
    case PIN_OBCLP:
        tlv990_obclp_edge(chip);
        break;
    case PIN_BLKG:
        tlv990_blkg_edge(chip);
        break;
    case PIN_OE:
        afe_enable(model, PIN_D, !afe_high(model, pin), afe_param_ps(model, PARAM_ENABLE_DELAY));
        break;
    default:
        tlv990_control_edge(chip, pin);
        break;
    }
}

static void on_analog(afe_model *model, int pin, const afe_wave *wave) {
    tlv990 *chip = (tlv990 *)model;
    afe_input_drive(pin == PIN_CCDIN ? &chip->ccdin : &chip->videoin, wave);
}

static void init(afe_model *model) {
    tlv990 *chip = (tlv990 *)model;
    chip->waiting = chip->converted = -1;
    chip->bias_period_ps = tlv990_bias_period_ps(&model->config);
    tlv990_channel_init(chip);
    tlv990_pair_anew(chip);
    tlv990_control_init(chip);
    afe_enable(model, PIN_D, true, 0);
}

static const afe_roles roles = {
    .pin = {[PIN_SR] = AFE_PIN_SAMPLES_REFERENCE,
            [PIN_SV] = AFE_PIN_SAMPLES_DATA,
            [PIN_RESET] = AFE_PIN_RESETS,
            [PIN_STBY] = AFE_PIN_SUSPENDS,
            [PIN_OE] = AFE_PIN_FLOATS_OUTPUTS,
            [PIN_BLKG] = AFE_PIN_BLANKS},
    .param = {[PARAM_LATENCY] = AFE_PARAM_LATENCY},
};

const struct afe_ops tlv990_ops = {
    .size = sizeof(tlv990),
    .roles = &roles,
    .init = init,
    .edge = on_edge,
    .analog = on_analog,
    .timer = on_timer,
    .start = tlv990_start,
    .preload = tlv990_preload,
    .steady_state = tlv990_steady_state,
    .perfect_codes = tlv990_perfect_codes,
    .pin_use = tlv990_pin_use,
    .plan = tlv990_plan,
    .line_obstacle = tlv990_line_obstacle,
    .convert_line = tlv990_convert_line,
    .trim = &tlv990_trim,
    .witnessed = &tlv990_witnessed,
    .require_fields = tlv990_require_fields,
};
