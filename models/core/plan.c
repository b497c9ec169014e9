/* afe/plan.h and core/planner.h: the plan's template, and the planners' arithmetic. */
#include <assert.h>

#include "core/front_end.h"
#include "core/planner.h"

static afe_ps divide_down(afe_ps a, afe_ps b) {
    return a / b - (a % b < 0);
}

int afe_whole_periods(afe_ps time_ps, afe_ps period_ps) {
    return (int)divide_down(time_ps, period_ps);
}

afe_ps afe_on_grid(afe_ps time_ps) {
    return divide_down(time_ps + AFE_GRID_PS / 2, AFE_GRID_PS) * AFE_GRID_PS;
}

afe_ps afe_repeat_ps(afe_ps period_ps, int repeat) {
    afe_ps step_ps = (afe_ps)2 * AFE_GRID_PS; /* so that both halves lie on the grid */
    return repeat <= 1 ? period_ps : period_ps / repeat / step_ps * step_ps;
}

afe_clock *afe_add_clock(afe_plan *plan, int pin, afe_clock_mode mode, bool active_high,
                         afe_ps lead_ps, afe_ps trail_ps) {
    assert(plan->clock_count < AFE_MAX_CLOCKS);
    afe_clock *clock = &plan->clocks[plan->clock_count++];
    *clock = (afe_clock){.pin = pin,
                         .mode = mode,
                         .active_high = active_high,
                         .lead_ps = lead_ps,
                         .trail_ps = trail_ps};
    return clock;
}

void afe_align(afe_clock *clock, afe_ps edge_ps, afe_ps earliest_ps, afe_ps period_ps) {
    afe_ps excess_ps = divide_down(edge_ps - earliest_ps, period_ps) * period_ps;
    clock->lead_ps -= excess_ps;
    clock->trail_ps -= excess_ps;
}

void afe_grant_wish(afe_clock *clock, const afe_wish *wish, afe_ps period_ps) {
    if (!wish->given)
        return;
    afe_ps planned_ps = clock->trail_ps;
    clock->lead_ps = wish->lead_ps;
    clock->trail_ps = wish->trail_ps;
    afe_align(clock, clock->trail_ps, planned_ps - period_ps / 2, period_ps);
}

afe_ps planner_limit_ps(const afe_plan_request *request, int rule) {
    const afe_config *config = request->config;
    return afe_ps_from_seconds(afe_lower_limit(config, &config->part->rules[rule]));
}

void planner_add_window(afe_plan *plan, int pin, bool active_high, afe_ps lead_ps, afe_ps trail_ps,
                        afe_elements elements) {
    afe_clock *window = afe_add_clock(plan, pin, AFE_CLOCK_WINDOW, active_high, lead_ps, trail_ps);
    window->first = elements.first;
    window->end = elements.first + elements.count;
}

afe_elements planner_inside(afe_elements elements) {
    int margin = elements.count >= 8 ? 2 : 0;
    return (afe_elements){elements.first + margin, elements.count - 2 * margin};
}

afe_elements planner_clamp_elements(const afe_line *line) {
    return planner_inside((afe_elements){0, line->dummy ? line->dummy : line->black});
}

void planner_note_samples(const afe_plan_request *request, afe_plan *plan, afe_ps reference_end_ps,
                          afe_ps data_end_ps) {
    const afe_config *config = request->config;
    plan->reference_ps =
        reference_end_ps + front_end_sampling_delay_ps(config, AFE_SAMPLE_REFERENCE);
    plan->data_ps = data_end_ps + front_end_sampling_delay_ps(config, AFE_SAMPLE_DATA);
}

static afe_capture usual_capture(const afe_plan_request *request) {
    const afe_config *config = request->config;
    afe_output_timing timing = front_end_worst_timing(config, &request->registers);
    return (afe_capture){.pin = part_pin(config->part, AFE_PIN_SENDS_CODES),
                         .clock = AFE_CONVERSION_CLOCK,
                         .latency = (int)config_value(config, AFE_PARAM_LATENCY),
                         .words_per_clock = 1,
                         .word_bits = config->part->code_bits,
                         .valid_ps = timing.valid_ps,
                         .hold_ps = timing.hold_ps,
                         .channel_count = 1};
}

void afe_make_plan(const afe_plan_request *request, afe_plan *plan) {
    static const afe_pin_role clocks[] = {[AFE_CONVERSION_CLOCK] = AFE_PIN_CONVERTS,
                                          [AFE_REFERENCE_CLOCK] = AFE_PIN_SAMPLES_REFERENCE,
                                          [AFE_DATA_CLOCK] = AFE_PIN_SAMPLES_DATA};
    const afe_part *part = request->config->part;
    *plan = (afe_plan){.capture = usual_capture(request),
                       .serial = serial_port_plan(request),
                       .reset_pin = part_pin(part, AFE_PIN_RESETS),
                       .rest_v = config_value(request->config, AFE_PARAM_CLAMP_LEVEL)};
    for (int i = 0; i < AFE_COUNT(clocks); i++)
        if (part_pin(part, clocks[i]) >= 0)
            afe_add_clock(plan, part_pin(part, clocks[i]), AFE_CLOCK_PULSE, true, 0, 0);
    for (int i = 0; i < part->channel_count; i++)
        plan->input_pin[i] = part->channels[i].pin;
    part->ops->plan(request, plan);
}

afe_pin_use planner_pin_use(const afe_plan_request *request, int pin) {
    const afe_part *part = request->config->part;
    afe_pin_use use =
        part->ops->pin_use ? part->ops->pin_use(request, pin) : (afe_pin_use){AFE_PIN_IN_USE};
    if (use.need == AFE_PIN_IN_USE && pin == part_pin(part, AFE_PIN_CLAMPS) &&
        request->config->coupling_f == 0)
        return (afe_pin_use){AFE_PIN_UNUSED, "the inputs are DC-coupled, so no clamp is in use"};
    return use;
}

void afe_require_fields(const afe_plan_request *request, const afe_source *source,
                        afe_registers *registers) {
    const struct afe_ops *ops = request->config->part->ops;
    if (ops->require_fields)
        ops->require_fields(request, source, registers);
}

void afe_require_straps(const afe_part *part, const afe_source *source, uint32_t *level) {
    if (part->ops->require_straps)
        part->ops->require_straps(source, level);
}
