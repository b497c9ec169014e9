#include "core/front_end.h"

static afe_sampler *sampler_of(afe_model *model) {
    return &front_of(model)->sampler;
}

void sampler_init(afe_model *model) {
    const afe_part *part = model->part;
    const double *value = front_of(model)->value;
    afe_sampler *sampler = sampler_of(model);
    sampler->count = part->channel_count;
    for (int channel = 0; channel < part->channel_count; channel++) {
        sampler->order[channel] = channel;
        sampler->input[channel] = part->channels[channel].pin;
    }
    sampler->waiting = AFE_NO_PIXEL;
    for (afe_sample_kind kind = 0; kind <= AFE_SAMPLE_DATA; kind++)
        sampler->delay_ps[kind] = front_end_sampling_delay_ps(&model->config, kind);
    /* Full scale decays to 1 LSB in as many halvings as the code has bits. */
    sampler->tau_ps = value[AFE_PARAM_SETTLING] * 1e12 / (part->code_bits * AFE_LN2);
    sampler->tracks = sampler->tau_ps > 0 || part->ops->holds_from_clamp;
    sampler->passed_low_v = INFINITY;
    sampler->passed_high_v = -INFINITY;
    sampler->limit_rule = (int)(afe_rule_with_role(part, AFE_ROLE_INPUT_LIMIT) - part->rules);
    sampler_pair_anew(model);
}

void sampler_pair_anew(afe_model *model) {
    afe_sampler *sampler = sampler_of(model);
    int channel = sampler->count ? sampler->order[0] : 0;
    afe_pair_anew(&sampler->pairing, &front_of(model)->input[sampler->input[channel]]);
}

void sampler_forget(afe_model *model, int first_event, int last_event) {
    afe_sampler *sampler = sampler_of(model);
    for (int event = first_event; event <= last_event; event++)
        afe_forget(model, event);
    sampler->waiting = AFE_NO_PIXEL;
    sampler->lead_ps[AFE_SAMPLE_REFERENCE] = sampler->lead_ps[AFE_SAMPLE_DATA] = model->now_ps;
    sampler_pair_anew(model);
}

afe_pixel *sampler_begin_pixel(afe_model *model) {
    afe_sampler *sampler = sampler_of(model);
    sampler->waiting = sampler->newest = (sampler->newest + 1) % AFE_HELD_PIXELS;
    afe_pixel *pixel = &sampler->held[sampler->newest];
    memset(pixel, 0, offsetof(afe_pixel, held_v));
    pixel->place = (afe_line_place){0};
    return pixel;
}

void sampler_pulse_begins(afe_model *model, afe_sample_kind kind) {
    sampler_of(model)->lead_ps[kind] = model->now_ps;
}

afe_pixel *sampler_pulse_ends(afe_model *model, afe_sample_kind kind, int pixel) {
    afe_sampler *sampler = sampler_of(model);
    afe_pixel *held = &sampler->held[pixel];
    held->width_ps[kind] = sampler->width_ps[kind] = model->now_ps - sampler->lead_ps[kind];
    if (kind == AFE_SAMPLE_DATA)
        held->resampled = held->number != 0;
    afe_schedule(model, sampler->delay_ps[kind], (int)kind, pixel);
    return held;
}

static double origin_v(const afe_model *model, const afe_input *input) {
    return model->part->ops->holds_from_clamp ? input->clamp_v : 0;
}

afe_tracking sampler_tracking(afe_model *model, int input, afe_ps width_ps) {
    const afe_input *pin = &front_of(model)->input[input];
    double tau_ps = sampler_of(model)->tau_ps;
    return (afe_tracking){.origin_v = origin_v(model, pin),
                          .start_v = pin->clamp_v - origin_v(model, pin),
                          .left = tau_ps > 0 ? afe_left_after(model, width_ps, tau_ps) : 0};
}

static double limited_v(afe_model *model, double pin_v) {
    afe_sampler *sampler = sampler_of(model);
    if (pin_v >= sampler->passed_low_v && pin_v <= sampler->passed_high_v)
        return pin_v;
    const afe_rule *limit = &model->part->rules[sampler->limit_rule];
    if (!afe_check(model, sampler->limit_rule, pin_v))
        return afe_limit(pin_v, limit->min, limit->max);
    sampler->passed_low_v = fmin(sampler->passed_low_v, pin_v);
    sampler->passed_high_v = fmax(sampler->passed_high_v, pin_v);
    return pin_v;
}

static inline double read_v(afe_model *model, int input, afe_sample_kind kind, afe_ps width_ps) {
    afe_input *pin = &front_of(model)->input[input];
    double pin_v = pin->grounded ? 0 : limited_v(model, afe_input_sample_v(pin, kind));
    if (!sampler_of(model)->tracks)
        return pin_v;
    afe_tracking tracking = sampler_tracking(model, input, width_ps);
    return afe_tracked_v(&tracking, pin_v);
}

double sampler_read_v(afe_model *model, int input, afe_sample_kind kind, afe_ps width_ps) {
    return read_v(model, input, kind, width_ps);
}

/* Gives a data sample its place in the pairing, in the sensor's line and in the noise. */
static void number_pixel(afe_model *model, afe_pixel *pixel) {
    afe_sampler *sampler = sampler_of(model);
    pixel->number = afe_pair_data(&sampler->pairing);
    pixel->has_data |= !pixel->blanked;
    pixel->needs_reference = !pixel->blanked && sampler->pairing.input->mode.cds;
    if (pixel->blanked)
        afe_pair_blank(&sampler->pairing);
    pixel->place = afe_place_of(&sampler->pairing.input->source);
    for (int channel = 0; channel < model->part->channel_count; channel++) {
        int input = sampler->input[channel];
        pixel->input[channel] = (uint8_t)input;
        pixel->index[channel] =
            afe_index_of(&front_of(model)->input[input].source, sampler->samples);
    }
    sampler->samples++;
}

void sampler_take(afe_model *model, const afe_timer *timer) {
    afe_sampler *sampler = sampler_of(model);
    afe_sample_kind kind = (afe_sample_kind)timer->kind;
    afe_pixel *pixel = &sampler->held[timer->index];
    if (kind == AFE_SAMPLE_DATA) {
        number_pixel(model, pixel);
    } else {
        afe_pair_reference(&sampler->pairing);
        pixel->has_reference = !pixel->blanked;
    }
    for (int i = 0; i < sampler->count && !pixel->blanked; i++) {
        int channel = sampler->order[i];
        pixel->held_v[kind][channel] =
            read_v(model, sampler->input[channel], kind, pixel->width_ps[kind]);
    }
}

afe_cds sampler_cds(const afe_model *model, int input) {
    const afe_input *pin = &const_front_of(model)->input[input];
    return (afe_cds){.cds = pin->mode.cds,
                     .zero_v = pin->clamp_v - origin_v(model, pin),
                     .sign = pin->mode.rising ? -1 : 1};
}

double sampler_signal_v(const afe_model *model, const afe_pixel *pixel, int channel) {
    if (!pixel->has_data)
        return 0;
    afe_cds cds = sampler_cds(model, pixel->input[channel]);
    return afe_signal_v(&cds, pixel->held_v[AFE_SAMPLE_REFERENCE][channel],
                        pixel->held_v[AFE_SAMPLE_DATA][channel]);
}
