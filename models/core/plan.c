/* The arithmetic that the parts' planners share. */
#include <assert.h>

#include "core/chip.h"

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

void afe_make_plan(const afe_plan_request *request, afe_plan *plan) {
    *plan = (afe_plan){.reset_pin = -1, .serial.read_pin = -1};
    const afe_part *part = request->config->part;
    for (int i = 0; i < part->channel_count; i++)
        plan->input_pin[i] = part->channels[i].pin;
    part->ops->plan(request, plan);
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
