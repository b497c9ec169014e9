#include "analog/input.h"

#include "core/maths.h"

void afe_input_init(afe_input *input, afe_model *model, int pin, const afe_input_spec *spec) {
    const afe_config *config = &model->config;
    *input = (afe_input){.model = model, .pin = pin, .clamp_v = spec->clamp_v, .divider = 1};
    model->analog_input[pin] = input;
    input->coupled = config->coupling_f > 0;
    if (!input->coupled)
        return;
    double total_f = config->coupling_f + spec->pin_f;
    input->divider = config->coupling_f / total_f;
    input->tau_ps = (spec->switch_ohm + config->source_ohm) * total_f * 1e12;
    input->droop_v_per_ps = spec->leakage_a / total_f / 1e12;
}

afe_charge afe_input_charge(const afe_input *input, afe_ps age_ps, double source_tau_ps,
                            afe_ps elapsed_ps) {
    afe_model *model = input->model;
    afe_charge charge = {.left = afe_left_after(model, elapsed_ps, input->tau_ps)};
    if (source_tau_ps <= 0)
        return charge;
    charge.source_left = afe_left_after(model, age_ps, source_tau_ps);
    double gap_ps = source_tau_ps - input->tau_ps;
    if (fabs(gap_ps) < 1e-6 * source_tau_ps) /* the limit for equal time constants */
        charge.unsettled_share = (double)elapsed_ps / input->tau_ps * charge.left;
    else
        charge.unsettled_share = source_tau_ps / gap_ps *
                                 (afe_left_after(model, elapsed_ps, source_tau_ps) - charge.left);
    return charge;
}

static double charged_v(const afe_input *input, afe_ps elapsed_ps) {
    const afe_wave *source = &input->source;
    afe_charge charge =
        afe_input_charge(input, input->stored_ps - source->start_ps, source->tau_ps, elapsed_ps);
    return afe_charged_v(input->stored_v, afe_charge_goal_v(input, source->to_v), charge.left,
                         afe_charge_extra_v(input, &charge, source->from_v, source->to_v));
}

static double stored_now_v(const afe_input *input) {
    afe_ps elapsed_ps = input->model->now_ps - input->stored_ps;
    if (input->clamped)
        return charged_v(input, elapsed_ps);
    return afe_drooped_v(input, input->stored_v, (double)elapsed_ps);
}

static afe_ps clamped_now_ps(const afe_input *input) {
    return input->clamped_ps + (input->clamped ? input->model->now_ps - input->stored_ps : 0);
}

static void catch_up(afe_input *input) {
    input->stored_v = stored_now_v(input);
    input->clamped_ps = clamped_now_ps(input);
    input->stored_ps = input->model->now_ps;
}

static void probe(const afe_input *input) {
    if (!input->model->config.probes)
        return;
    afe_wave wave = input->source;
    double stored_v = stored_now_v(input);
    wave.from_v = input->divider * wave.from_v - stored_v;
    wave.to_v = input->divider * wave.to_v - stored_v;
    afe_emit_analog(input->model, input->pin, &wave);
}

static void note(const afe_input *input, afe_step_kind kind, int value) {
    afe_survey_step(input->model, kind, input->pin, value, input->source.start_ps, 0);
}

void afe_input_drive(afe_input *input, const afe_wave *source) {
    if (input->clamped) {
        note(input, AFE_STEP_CHARGE, 0);
        catch_up(input);
    }
    input->source = *source;
    probe(input);
}

void afe_input_clamp(afe_input *input, bool closed) {
    if (!input->coupled || closed == input->clamped)
        return;
    note(input, AFE_STEP_CLAMP, closed);
    catch_up(input);
    input->clamped = closed;
    probe(input);
}

void afe_input_set_clamp_level(afe_input *input, double clamp_v) {
    if (input->clamped && clamp_v != input->clamp_v)
        catch_up(input);
    input->clamp_v = clamp_v;
}

double afe_input_pin_v(const afe_input *input) {
    double source_v = afe_wave_v(input->model, &input->source, input->model->now_ps);
    return afe_input_behind_v(input, source_v, stored_now_v(input));
}

double afe_input_sample_v(const afe_input *input, afe_sample_kind kind) {
    note(input, AFE_STEP_SAMPLE, (int)kind);
    return afe_input_pin_v(input);
}

void afe_input_discharge(afe_input *input, double share) {
    catch_up(input);
    input->stored_v *= share;
    probe(input);
}

void afe_input_start(afe_input *input, afe_start_kind kind, double given_v) {
    if (!input->coupled || kind == AFE_START_COLD)
        input->stored_v = 0;
    else if (kind == AFE_START_RESTING)
        input->stored_v = input->divider * input->source.to_v - input->clamp_v;
    else
        input->stored_v = given_v;
    input->stored_ps = input->model->now_ps;
    input->start_v = input->stored_v;
    input->clamped_ps = 0;
    probe(input);
}

/* The time since the start maps stored to left * stored + constant; this is its fixed point. */
double afe_input_steady_v(const afe_input *input) {
    afe_ps clamped_ps = clamped_now_ps(input);
    double left = afe_decay((double)clamped_ps, input->tau_ps);
    if (clamped_ps == 0 || left >= 1)
        return 0; /* nothing ever charges it */
    return input->start_v + (stored_now_v(input) - input->start_v) / (1 - left);
}
