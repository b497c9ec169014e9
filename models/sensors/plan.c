/* How to clock a sensor so that its outputs are steady when the AFE samples them. */
#include "core/planner.h"
#include "sensors/ccd.h"

/* Ours: the width of a gate pulse, unless one of the sensor's rules asks for more. */
enum { USUAL_GATE_PS = 200000 };

typedef struct {
    const afe_plan_request *request;
    const afe_part *part;
    afe_sensor_plan *plan;
} planner;

/* The least time that the sensor's rules allow between two events, or 0. An assumed limit counts
 * only if the user has raised it, since its default is too low to plan by. */
static afe_ps least_ps(const planner *p, int from, int to) {
    const afe_part *part = p->part;
    for (const afe_rule *rule = part->rules; rule < part->rules + part->rule_count; rule++) {
        if (rule->from != from || rule->to != to)
            continue;
        double least_s = afe_lower_limit(p->request->config, rule);
        bool usual = rule->limit_param &&
                     least_s <= part->params[afe_find_param(part, rule->limit_param)].value;
        return usual ? 0 : afe_ps_from_seconds(least_s);
    }
    return 0;
}

static afe_ps later(afe_ps a_ps, afe_ps b_ps) {
    return a_ps > b_ps ? a_ps : b_ps;
}

static afe_ps width_ps(const planner *p, ccd_role role, afe_ps usual_ps) {
    return afe_on_grid(later(usual_ps, least_ps(p, EVENT_LEAD(role), EVENT_TRAIL(role))));
}

static bool has(const planner *p, ccd_role role) {
    return ccd_pin_of(p->part, role) >= 0;
}

/* Appends a clock to the plan. The user's wish for that pin, if there is one, replaces the
 * edges. */
static afe_sensor_clock *add(const planner *p, ccd_role role, afe_clock_mode mode, afe_ps lead_ps,
                             afe_ps trail_ps) {
    int pin = ccd_pin_of(p->part, role);
    afe_sensor_clock *added = &p->plan->clocks[p->plan->clock_count++];
    *added = (afe_sensor_clock){.clock = {.pin = pin,
                                          .mode = mode,
                                          .active_high = !p->part->pins[pin].rest,
                                          .lead_ps = lead_ps,
                                          .trail_ps = trail_ps}};
    afe_grant_wish(&added->clock, &p->request->wish[pin], p->request->period_ps);
    return added;
}

/* Places the reset pulse, and any clamp pulse, in the `span_ps` from the last data sample at
 * `from_ps` to the next reference sample. Gives the earliest time for the transfer that follows. */
static afe_ps plan_reset(const planner *p, afe_ps from_ps, afe_ps span_ps) {
    afe_ps lead_ps = afe_on_grid(from_ps + span_ps / 5);
    afe_ps usual_ps = later(span_ps / 4, AFE_GRID_PS);
    const afe_clock *rs =
        &add(p, ROLE_RS, AFE_CLOCK_PULSE, lead_ps, lead_ps + width_ps(p, ROLE_RS, usual_ps))->clock;
    afe_ps earliest_ps = rs->trail_ps + least_ps(p, EVENT_TRAIL(ROLE_RS), EVENT_TRANSFER);
    if (!has(p, ROLE_CP))
        return earliest_ps;
    lead_ps = rs->lead_ps + afe_on_grid((rs->trail_ps - rs->lead_ps) / 2);
    const afe_clock *cp =
        &add(p, ROLE_CP, AFE_CLOCK_PULSE, lead_ps, lead_ps + width_ps(p, ROLE_CP, usual_ps))->clock;
    return later(earliest_ps, cp->trail_ps + least_ps(p, EVENT_TRAIL(ROLE_CP), EVENT_TRANSFER));
}

/* Places phi1 and phi2 so that an element is delivered at `transfer_ps`. The burst runs past the
 * last element, so that a sample-held output returns to its resting level. */
static void plan_transfer(const planner *p, afe_ps transfer_ps) {
    const ccd_variant *variant = p->part->variant;
    afe_ps half_ps = afe_on_grid(p->request->period_ps / 2);
    afe_ps lead_ps = variant->both_edges ? transfer_ps : transfer_ps - half_ps;
    afe_ps trail_ps = lead_ps + half_ps;
    for (ccd_role role = ROLE_PHI1; role >= ROLE_PHI2 && has(p, role); role--) {
        afe_sensor_clock *phi = add(p, role, AFE_CLOCK_BURST, lead_ps, trail_ps);
        phi->toggles = variant->both_edges;
        phi->clock.end = (afe_line_length(&p->request->line) + 2) / 2 * 2;
        lead_ps = phi->clock.lead_ps;
        trail_ps = phi->clock.trail_ps;
    }
}

/* Places a gate pulse that ends at element `*end`, and moves `*end` ahead of that pulse. So the
 * gates are planned from the last to the first. */
static afe_sensor_clock *plan_gate(const planner *p, ccd_role role, int *end) {
    afe_ps period_ps = p->request->period_ps;
    afe_sensor_clock *gate = add(p, role, AFE_CLOCK_WINDOW, 0, 0);
    gate->clock.end = *end;
    gate->clock.first =
        *end - (int)((width_ps(p, role, USUAL_GATE_PS) + period_ps - 1) / period_ps);
    *end = gate->clock.first - 1;
    return gate;
}

void afe_plan_sensor(const afe_plan_request *request, const afe_plan *afe, afe_sensor_plan *plan) {
    const planner p = {request, request->config->part, plan};
    afe_ps delay_ps = afe_ps_from_seconds(request->config->param[PARAM_OUTPUT_DELAY]);
    afe_ps last_data_ps = afe->data_ps - request->period_ps - delay_ps;
    afe_ps reference_ps = afe->reference_ps - delay_ps;
    plan->clock_count = 0;

    /* Ours: the reset and the transfer each come a fifth of the way from one sampling instant to
     * the next, which leaves the rest of that time for the output to settle. */
    if (has(&p, ROLE_RS)) {
        afe_ps earliest_ps = plan_reset(&p, last_data_ps, reference_ps - last_data_ps);
        afe_ps transfer_ps = afe_on_grid(reference_ps + (afe->data_ps - afe->reference_ps) / 5);
        plan_transfer(&p, later(transfer_ps, earliest_ps));
    } else {
        plan_transfer(&p, afe_on_grid(last_data_ps + request->period_ps / 5));
    }

    int end = -AFE_GATE_GUARD;
    if (has(&p, ROLE_V1)) {
        plan_gate(&p, ROLE_V1, &end);
        plan_gate(&p, ROLE_V2, &end);
    }
    plan_gate(&p, ROLE_SH, &end)->first_row = has(&p, ROLE_V1);
}
