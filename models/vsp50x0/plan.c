/* The output timing, and the planner. The rules bound each clock; the placement is ours. */
#include "core/planner.h"
#include "vsp50x0/vsp50x0.h"

/* VSP5010, "Standby Mode and MPX Clock Edge Phase Description": Dlyedge 1. */
afe_ps vsp50x0_dlyedge1_ps(const afe_part *part, const afe_registers *registers) {
    const vsp50x0_variant *variant = part->variant;
    return variant->edge_order ? -2400 + 300 * (afe_ps)afe_field_in(part, registers, FIELD_DLYEDGE1)
                               : 0;
}

/* "Output Data Delay": steps add to the default time. See the erratum "Output delay". */
void vsp50x0_delay_outputs(const afe_config *config, const afe_registers *registers,
                           afe_corner corner, afe_output_timing *timing) {
    const vsp50x0_variant *variant = config->part->variant;
    afe_ps steps = afe_field_in(config->part, registers, FIELD_OUTPUT_DELAY);
    afe_ps typical_ps = steps * afe_config_ps(config, PARAM_DELAY_STEP);
    afe_ps added_ps =
        corner == AFE_CORNER_MAX ? steps * afe_config_ps(config, PARAM_DELAY_STEP_MAX) : typical_ps;
    afe_ps edge_ps = vsp50x0_dlyedge1_ps(config->part, registers);
    timing->valid_ps += edge_ps + added_ps;
    timing->hold_ps += edge_ps + (variant->hold_follows_valid ? added_ps : typical_ps);
}

int vsp50x0_first_channel(const afe_config *config, const afe_registers *registers) {
    return (int)afe_field_in(config->part, registers, FIELD_ORDER) ^
           (int)config->param[PARAM_RISE_LAUNCHES];
}

/* Centres one sampling pulse in the time that the other leaves free. It is a quarter of a period
 * wide unless the spacing rules need it narrower. */
static void place_between(const afe_plan_request *request, const afe_clock *other, afe_clock *pulse,
                          int width_rule) {
    afe_ps period_ps = request->period_ps;
    afe_ps free_ps = period_ps - (other->trail_ps - other->lead_ps);
    afe_ps width_ps = period_ps / 4;
    afe_ps room_ps =
        free_ps - planner_limit_ps(request, RULE_T_PD) - planner_limit_ps(request, RULE_T_DP);
    if (room_ps < width_ps && room_ps >= planner_limit_ps(request, width_rule))
        width_ps = room_ps;
    afe_ps gap_ps = afe_greater((free_ps - width_ps) / 2, 0);
    pulse->lead_ps = other->trail_ps + (gap_ps + 1) / AFE_GRID_PS * AFE_GRID_PS;
    pulse->trail_ps = pulse->lead_ps + width_ps / AFE_GRID_PS * AFE_GRID_PS;
}

/* The first rise, at or after `earliest_ps`, of the SYSCLK that the user has placed. */
static afe_ps wished_rise_ps(const afe_plan_request *request, afe_ps earliest_ps) {
    afe_clock sysclk = {.lead_ps = request->wish[PIN_SYSCLK].lead_ps};
    afe_align(&sysclk, sysclk.lead_ps, earliest_ps, request->period_ps);
    return sysclk.lead_ps;
}

/* CDS mode: if the SHP that follows `shd` ends less than t_inhibit before the user's SYSCLK rise,
 * moves SHP to end earlier, or failing that, just after the rise. */
static void keep_clear_of_rise(const afe_plan_request *request, const afe_clock *shd,
                               afe_clock *shp) {
    afe_ps rise_ps = wished_rise_ps(request, shp->trail_ps);
    afe_ps first_ps = shd->trail_ps + planner_limit_ps(request, RULE_T_DP);
    afe_ps last_ps = shd->lead_ps + request->period_ps - planner_limit_ps(request, RULE_T_PD);
    afe_ps trail_ps = rise_ps - planner_limit_ps(request, RULE_T_INHIBIT);
    if (shp->trail_ps <= trail_ps)
        return;
    if (trail_ps - first_ps < planner_limit_ps(request, RULE_T_WP))
        trail_ps = rise_ps + AFE_GRID_PS;
    if (trail_ps > last_ps)
        return;
    shp->lead_ps = afe_greater(shp->lead_ps + trail_ps - shp->trail_ps, first_ps);
    shp->trail_ps = trail_ps;
}

/* S/H mode: to keep t_ds, moves SHD to end at the user's SYSCLK rise, wherever SHP is. */
static void end_at_rise(const afe_plan_request *request, afe_clock *shd) {
    afe_ps rise_ps = wished_rise_ps(request, shd->trail_ps - request->period_ps / 2);
    shd->lead_ps += rise_ps - shd->trail_ps;
    shd->trail_ps = rise_ps;
}

static void plan_sampling(const afe_plan_request *request, afe_clock *shp, afe_clock *shd) {
    const afe_wish *wish = request->wish;
    afe_ps period_ps = request->period_ps;
    afe_ps origin_ps = request->origin_ps;
    /* By default SYSCLK rises as SHD ends, three quarters into the pixel. */
    if (wish[PIN_SYSCLK].given)
        origin_ps = afe_on_grid(wish[PIN_SYSCLK].lead_ps - period_ps * 3 / 4);
    shp->lead_ps = origin_ps;
    shp->trail_ps = origin_ps + period_ps / 4 / AFE_GRID_PS * AFE_GRID_PS;
    afe_grant(request, shp);
    place_between(request, shp, shd, RULE_T_WD);
    afe_grant(request, shd);
    if (wish[PIN_SHD].given && !wish[PIN_SHP].given) {
        place_between(request, shd, shp, RULE_T_WP);
        if (wish[PIN_SYSCLK].given && request->level[PIN_CDS_SEL])
            keep_clear_of_rise(request, shd, shp);
    }
    if (wish[PIN_SYSCLK].given && !wish[PIN_SHD].given && !request->level[PIN_CDS_SEL])
        end_at_rise(request, shd);
    afe_align(shp, shp->trail_ps, shd->trail_ps - period_ps, period_ps);
}

static void plan_sysclk(const afe_plan_request *request, afe_ps shp_trail_ps, afe_ps shd_trail_ps,
                        afe_clock *sysclk) {
    afe_ps period_ps = request->period_ps;
    bool cds = request->level[PIN_CDS_SEL];
    afe_ps earliest_ps = shp_trail_ps + planner_limit_ps(request, RULE_T_INHIBIT);
    sysclk->lead_ps = cds && shd_trail_ps < earliest_ps ? earliest_ps : shd_trail_ps;
    sysclk->trail_ps = sysclk->lead_ps + afe_on_grid(period_ps / 2);
    afe_grant(request, sysclk);
    afe_align(sysclk, sysclk->lead_ps, cds ? shp_trail_ps : shd_trail_ps - period_ps / 2,
              period_ps);
}

void vsp50x0_plan(const afe_plan_request *request, afe_plan *plan) {
    afe_clock *shp = &plan->clocks[AFE_REFERENCE_CLOCK];
    afe_clock *shd = &plan->clocks[AFE_DATA_CLOCK];
    shp->active_high = shd->active_high = afe_requested(request, FIELD_SH_POL);
    plan_sampling(request, shp, shd);
    plan_sysclk(request, shp->trail_ps, shd->trail_ps, &plan->clocks[AFE_CONVERSION_CLOCK]);

    /* Windows change midway between one pixel's last sampling edge and the next one's first. */
    bool cds = request->level[PIN_CDS_SEL];
    afe_ps done_ps = shd->trail_ps - request->period_ps;
    afe_ps quiet_ps = done_ps + afe_on_grid(((cds ? shp : shd)->lead_ps - done_ps) / 2);
    afe_elements black = {request->line.dummy, request->line.black};
    planner_add_window(plan, PIN_INPUTCLP, afe_requested(request, FIELD_INPUTCLP_POL), quiet_ps,
                       quiet_ps, planner_clamp_elements(&request->line));
    planner_add_window(plan, PIN_CLPOB, afe_requested(request, FIELD_CLPOB_POL), quiet_ps, quiet_ps,
                       planner_inside(black));

    afe_ps half_ps = afe_on_grid(request->period_ps / 2);
    planner_note_samples(request, plan, cds ? shp->trail_ps : shd->trail_ps - half_ps,
                         shd->trail_ps);
    plan->capture.words_per_clock = plan->capture.channel_count = CHANNELS;
    plan->capture.order[0] = vsp50x0_first_channel(request->config, &request->registers);
    plan->capture.order[1] = 1 - plan->capture.order[0];
    plan->sensor = "ccd-dual";
}

void vsp50x0_require_straps(const afe_source *source, uint32_t *level) {
    if (source->held)
        level[PIN_CDS_SEL] = 0;
}

afe_pin_use vsp50x0_pin_use(const afe_plan_request *request, int pin) {
    if (pin != PIN_SYSCLK && afe_requested(request, FIELD_TEST_ENABLE))
        return (afe_pin_use){AFE_PIN_UNUSED, "the test pattern takes the inputs' place"};
    if (pin == PIN_SHP && !request->level[PIN_CDS_SEL])
        return (afe_pin_use){AFE_PIN_UNUSED, "S/H mode takes no reference sample"};
    return (afe_pin_use){AFE_PIN_IN_USE};
}
