/* What SR, SV and ADCCLK do: sampling, the pipeline, and the output bus. */
#include "tlv990/tlv990.h"

/* Timers for an edge that the chip delays internally. The timer's index is the pin. */
enum { TIMER_LEAD = AFE_SAMPLER_TIMERS, TIMER_TRAIL };

/* Sampling */

void tlv990_forget_sampling(tlv990 *chip) {
    sampler_forget(&chip->model, EVENT_SR_LEAD, EVENT_INNER_SV_TRAIL);
    afe_forget(&chip->model, EVENT_INNER_ADCCLK_RISE);
    chip->sr_active = chip->sv_active = false;
    chip->front.sampler.held[AFE_EARLY_PIXEL].has_reference = false;
}

static void sr_edge(tlv990 *chip, bool leading) {
    afe_model *model = &chip->model;
    afe_event(model, leading ? EVENT_INNER_SR_LEAD : EVENT_INNER_SR_TRAIL);
    if (leading) {
        sampler_pulse_begins(model, AFE_SAMPLE_REFERENCE);
    } else if (chip->sr_active && (model->modes & MODE_CCD)) {
        afe_pixel *early = sampler_pulse_ends(model, AFE_SAMPLE_REFERENCE, AFE_EARLY_PIXEL);
        early->blanked = !afe_high(model, PIN_BLKG);
    }
    chip->sr_active = leading;
}

static void sv_edge(tlv990 *chip, bool leading) {
    afe_model *model = &chip->model;
    const afe_sampler *sampler = &chip->front.sampler;
    afe_event(model, leading ? EVENT_INNER_SV_LEAD : EVENT_INNER_SV_TRAIL);
    if (leading) {
        sampler_pulse_begins(model, AFE_SAMPLE_DATA);
        sampler_begin_pixel(model);
    } else if (chip->sv_active) {
        afe_pixel *pixel = sampler_pulse_ends(model, AFE_SAMPLE_DATA, sampler->newest);
        pixel->blanked = !afe_high(model, PIN_BLKG) || sampler->held[AFE_EARLY_PIXEL].blanked;
        pixel->black = !afe_high(model, PIN_OBCLP);
        pixel->marks = chip->request;
        chip->request = 0;
    }
    chip->sv_active = leading;
}

/* The outputs */

/* Datasheet, "blinking data register description" (sic). Erratum: note "Blanking data". */
static afe_logic word_of(const tlv990 *chip, const afe_stage *done) {
    const afe_model *model = &chip->model;
    uint32_t omux = afe_field_of(model, FIELD_OMUX);
    if (omux >= OMUX_COARSE)
        return afe_known(tlv990_read_dac(chip, omux == OMUX_FINE));
    if (done->blanked)
        return afe_known(afe_field_of(model, FIELD_BDTA) ? afe_field_of(model, FIELD_VB) : 0);
    return pipeline_code(model, done, 0);
}

static void advance_pipeline(tlv990 *chip) {
    afe_model *model = &chip->model;
    const afe_stage *done = pipeline_advance(model);
    chip->front.pipeline.converting.blanked = !afe_high(model, PIN_BLKG);
    tlv990_average_pixel(chip, done);
    afe_code_origin origin = done->blanked ? AFE_FROM_PATTERN : AFE_FROM_SIGNAL;
    if (model->witness.on_word && afe_field_of(model, FIELD_OMUX) >= OMUX_COARSE) {
        origin = afe_field_of(model, FIELD_AFD) ? AFE_FROM_PATTERN : AFE_FROM_LOOP;
        chip->front.sampler.pairing.gap.excused = true;
    }
    afe_logic word = word_of(chip, done);
    afe_note_conversion(model, 0, word, done->index[0]);
    pipeline_send(model, 0, origin, word);
}

static void adcclk_edge(tlv990 *chip, bool rising) {
    afe_model *model = &chip->model;
    afe_event(model, rising ? EVENT_INNER_ADCCLK_RISE : EVENT_INNER_ADCCLK_FALL);
    tlv990_windows_clock(chip, rising);
    if (!rising)
        return;
    pipeline_count_rise(model);
    if (model->modes & MODE_AWAKE)
        advance_pipeline(chip);
    else
        chip->front.sampler.waiting = AFE_NO_PIXEL;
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
    else if (model->modes & (timer->kind == AFE_SAMPLE_DATA ? MODE_AWAKE : MODE_CCD))
        tlv990_sample(chip, timer);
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
    default:
        tlv990_control_edge(chip, pin);
        break;
    }
}

static void init(afe_model *model) {
    tlv990 *chip = (tlv990 *)model;
    front_end_init(model);
    chip->bias_period_ps = tlv990_bias_period_ps(&model->config);
    tlv990_inputs_init(chip);
    tlv990_control_init(chip);
    front_end_enable_outputs(model);
}

const struct afe_ops tlv990_ops = {
    .size = sizeof(tlv990),
    .roles = &tlv990_roles,
    .init = init,
    .edge = on_edge,
    .timer = on_timer,
    .holds_from_clamp = true,
    .frame = &tlv990_frame,
    .write = tlv990_write,
    .apply = tlv990_apply,
    .preload = tlv990_preload,
    .convert = tlv990_convert,
    .perfect_codes = tlv990_perfect_codes,
    .convert_strip = tlv990_convert_strip,
    .line_obstacle = tlv990_line_obstacle,
    .start = tlv990_start,
    .steady_state = tlv990_steady_state,
    .plan = tlv990_plan,
    .calibration = &tlv990_calibration,
    .pin_use = tlv990_pin_use,
    .require_fields = tlv990_require_fields,
    .narrowest_rule = RULE_T_SVW,
    .spread = tlv990_spread,
};
