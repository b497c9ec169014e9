/* The coupling capacitor's charge over time, and the checks of each sample against the sensor's
 * line. */
#include "analog/input.h"

#include "core/maths.h"

static const afe_change NO_CHANGE = {.gain = 1};

void afe_input_init(afe_input *input, afe_model *model, int pin, const afe_input_spec *spec) {
    const afe_config *config = &model->config;
    *input = (afe_input){
        .model = model, .pin = pin, .clamp_v = spec->clamp_v, .divider = 1, .pending = NO_CHANGE};
    input->clamp_window =
        (afe_window){.pin = spec->clamp_control, .on_active = AFE_ROLE_CLAMP_ON_ACTIVE};
    model->analog_input[pin] = input;
    input->coupled = config->coupling_f > 0;
    if (!input->coupled)
        return;
    double total_f = config->coupling_f + spec->pin_f;
    input->divider = config->coupling_f / total_f;
    input->tau_ps = (spec->switch_ohm + config->source_ohm) * total_f * 1e12;
    input->droop_v_per_ps = spec->leakage_a / total_f / 1e12;
}

/* The share of the source's unsettled step that ends up on the capacitor after `elapsed_ps` of
 * clamping. `left` is the clamp's own decay over that time. */
static double unsettled_share(const afe_input *input, double source_tau_ps, afe_ps elapsed_ps,
                              double left) {
    double gap_ps = source_tau_ps - input->tau_ps;
    if (fabs(gap_ps) < 1e-6 * source_tau_ps) /* the limit for equal time constants */
        return (double)elapsed_ps / input->tau_ps * left;
    return source_tau_ps / gap_ps *
           (afe_left_after(input->model, elapsed_ps, source_tau_ps) - left);
}

afe_charge afe_input_charge(const afe_input *input, afe_ps age_ps, double source_tau_ps,
                            afe_ps elapsed_ps) {
    double left = afe_left_after(input->model, elapsed_ps, input->tau_ps);
    afe_charge charge = {.left = left,
                         .level_share = input->divider * (1 - left),
                         .fixed_v =
                             (input->droop_v_per_ps * input->tau_ps - input->clamp_v) * (1 - left)};
    if (source_tau_ps > 0)
        charge.step_share = input->divider * afe_left_after(input->model, age_ps, source_tau_ps) *
                            unsettled_share(input, source_tau_ps, elapsed_ps, left);
    return charge;
}

/* The pending change, followed by `elapsed_ps` of clamping. */
static afe_change charged_change(const afe_input *input, afe_ps elapsed_ps) {
    const afe_wave *source = &input->source;
    afe_charge charge =
        afe_input_charge(input, input->stored_ps - source->start_ps, source->tau_ps, elapsed_ps);
    return (afe_change){
        input->pending.gain * charge.left,
        afe_charged_v(&charge, input->pending.offset_v, source->from_v, source->to_v)};
}

static double stored_now_v(const afe_input *input) {
    afe_ps elapsed_ps = input->model->now_ps - input->stored_ps;
    if (input->clamped)
        return afe_changed_v(input->stored_v, charged_change(input, elapsed_ps));
    return afe_drooped_v(input, input->stored_v, (double)elapsed_ps);
}

static afe_ps clamped_now_ps(const afe_input *input) {
    return input->clamped_ps + (input->clamped ? input->model->now_ps - input->stored_ps : 0);
}

/* Adds the time since `stored_ps` to the pending change. */
static void extend_pending(afe_input *input) {
    afe_ps elapsed_ps = input->model->now_ps - input->stored_ps;
    input->pending = input->clamped ? charged_change(input, elapsed_ps)
                                    : (afe_change){1, afe_drooped_v(input, 0, (double)elapsed_ps)};
    input->pieces += input->clamped;
    input->clamped_ps = clamped_now_ps(input);
    input->stored_ps = input->model->now_ps;
}

static void store(afe_input *input, double stored_v) {
    input->stored_v = stored_v;
    input->pending = NO_CHANGE;
    input->pieces = 0;
}

static void apply_pending(afe_input *input) {
    store(input, afe_changed_v(input->stored_v, input->pending));
}

static void catch_up(afe_input *input) {
    extend_pending(input);
    apply_pending(input);
}

/* Emits the pin's wave for a trace, if probes are on. */
static void probe(const afe_input *input) {
    if (!input->model->config.probes)
        return;
    afe_wave wave = input->source;
    wave.sampled = false;
    double stored_v = stored_now_v(input);
    wave.from_v = input->divider * wave.from_v - stored_v;
    wave.to_v = input->divider * wave.to_v - stored_v;
    afe_emit_analog(input->model, input->pin, &wave);
}

/* Adds a step to the survey, if a row is being surveyed (core/survey.h). */
static void note(const afe_input *input, afe_step_kind kind, int value) {
    afe_survey_step(input->model, kind, input->pin, value, input->source.start_ps, 0);
}

/* Counts each of the sensor's elements once, although one may come as several segments. */
static void count_element(afe_input *input, const afe_wave *source) {
    input->fed_by_sensor |= source->sensor_kind != AFE_NO_SENSOR;
    bool new_line = !input->elements || source->line != input->last_line;
    if (afe_place_of(source).kind == AFE_NO_ELEMENT ||
        (!new_line && source->element == input->last_element))
        return;
    input->mode_is_due |= new_line;
    input->elements++;
    input->active_elements += source->element_kind == AFE_ACTIVE_ELEMENT;
    input->last_line = source->line;
    input->last_element = source->element;
}

void afe_input_drive(afe_input *input, const afe_wave *source) {
    if (source->indexed)
        count_element(input, source);
    input->reference_on_reset |=
        input->has_reference && source->element_kind == AFE_RESET_FEEDTHROUGH;
    if (input->clamped) {
        note(input, AFE_STEP_CHARGE, 0);
        extend_pending(input);
        if (input->pieces == AFE_MAX_PIECES)
            apply_pending(input);
    }
    input->source = *source;
    probe(input);
}

/* A pixel clamp belongs on the reset level. If the switch opens on an active element's signal, the
 * capacitor has followed that signal, so check_pixel treats the clamp as covering the element. */
static void note_opening(afe_input *input) {
    if (input->mode.cds && input->source.sensor_kind == AFE_SENSOR_CCD &&
        afe_place_of(&input->source).kind == AFE_ACTIVE_ELEMENT)
        input->clamped_signal = true;
}

void afe_input_clamp(afe_input *input, bool closed) {
    if (!input->coupled || closed == input->clamped)
        return;
    note(input, AFE_STEP_CLAMP, closed);
    extend_pending(input);
    if (!closed)
        apply_pending(input);
    input->clamped = closed;
    if (closed)
        afe_input_note_restored(input);
    else
        note_opening(input);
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

/* Reports an input whose polarity or CDS setting does not suit its sensor. */
static void check_mode(afe_input *input) {
    afe_sensor_kind sensor = input->source.sensor_kind;
    const afe_input_mode *mode = &input->mode;
    input->mode_is_due = false;
    if (sensor == AFE_NO_SENSOR || sensor == AFE_SENSOR_GIVEN || input->model->ignores_inputs)
        return;
    if (mode->rising != (sensor == AFE_SENSOR_RISING))
        afe_report_role(input->model, AFE_ROLE_INPUT_POLARITY, mode->rising_setting);
    else if (mode->cds && sensor != AFE_SENSOR_CCD)
        afe_report_role(input->model, AFE_ROLE_INPUT_MODE, mode->cds_setting);
}

/* Applies the rules about the sensor's line at a data sample. */
static void check_pixel(afe_input *input) {
    bool active = afe_place_of(&input->source).kind == AFE_ACTIVE_ELEMENT;
    if (input->mode_is_due && active)
        check_mode(input);
    if (input->reference_on_reset && active && input->mode.cds && !input->model->ignores_inputs)
        afe_report_role(input->model, AFE_ROLE_REFERENCE_ON_RESET,
                        input->model->part->pins[input->pin].name);
    input->reference_on_reset = false;
    if (input->source.indexed && input->source.element_kind == AFE_RESET_AMID_ACTIVE &&
        !input->model->ignores_inputs)
        afe_report_role(input->model, AFE_ROLE_DATA_ON_RESET,
                        input->model->part->pins[input->pin].name);
    if (input->clamped_signal && input->clamp_use == AFE_WINDOW_PULSED)
        input->clamp_use = AFE_WINDOW_HELD;
    input->clamped_signal = false;
    if (input->coupled)
        afe_window_pixel(input->model, &input->clamp_window, afe_place_of(&input->source),
                         input->clamp_use);
    input->clamp_use = AFE_WINDOW_IDLE;
}

/* A clamp pulse in an earlier pixel that was not sampled still counts as the line's clamp, but must
 * not count against the pixel that is sampled now. */
static void pass_over_early_pulse(afe_input *input) {
    if (input->clamp_use != AFE_WINDOW_PULSED || input->elements <= input->clamped_element + 1)
        return;
    afe_window_pixel(input->model, &input->clamp_window, (afe_line_place){0}, AFE_WINDOW_PULSED);
    input->clamp_use = AFE_WINDOW_IDLE;
}

static double probed_sample_v(const afe_input *input) {
    double pin_v = afe_input_pin_v(input);
    if (input->model->probes_samples)
        afe_emit_analog(input->model, input->pin,
                        &(afe_wave){.from_v = pin_v, .to_v = pin_v, .sampled = true});
    return pin_v;
}

double afe_input_sample_v(afe_input *input, afe_sample_kind kind) {
    note(input, AFE_STEP_SAMPLE, (int)kind);
    pass_over_early_pulse(input);
    if (input->clamped && input->clamp_use == AFE_WINDOW_IDLE)
        input->clamp_use = AFE_WINDOW_HELD;
    input->has_reference = kind != AFE_SAMPLE_DATA;
    if (kind == AFE_SAMPLE_DATA)
        check_pixel(input);
    else
        input->reference_on_reset = input->source.element_kind == AFE_RESET_FEEDTHROUGH;
    return probed_sample_v(input);
}

void afe_input_discharge(afe_input *input, double share) {
    catch_up(input);
    input->stored_v *= share;
    probe(input);
}

void afe_input_charge_to(afe_input *input, double stored_v) {
    store(input, input->coupled ? stored_v : 0);
    input->stored_ps = input->model->now_ps;
    input->start_v = input->stored_v;
    input->clamped_ps = 0;
    probe(input);
}

void afe_input_start(afe_input *input, afe_start_kind kind, double given_v) {
    double resting_v = input->divider * input->source.to_v - input->clamp_v;
    afe_input_charge_to(input, kind == AFE_START_COLD      ? 0
                               : kind == AFE_START_RESTING ? resting_v
                                                           : given_v);
    afe_window_restart(&input->clamp_window);
    input->clamp_use = AFE_WINDOW_IDLE;
}

/* The time since the start has mapped `stored` to left * stored + constant. The steady voltage is
 * the fixed point of that map. */
double afe_input_steady_v(const afe_input *input) {
    afe_ps clamped_ps = clamped_now_ps(input);
    double left = afe_decay((double)clamped_ps, input->tau_ps);
    if (clamped_ps == 0 || left >= 1)
        return 0; /* nothing ever charges it */
    return input->start_v + (stored_now_v(input) - input->start_v) / (1 - left);
}
