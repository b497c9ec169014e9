/* How to drive the part, and when its outputs answer. */
#include "vsp50x0/vsp50x0.h"

afe_ps vsp50x0_dlyedge1_ps(const afe_part *part, const afe_registers *registers) {
    const vsp50x0_variant *variant = part->variant;
    return variant->edge_order ? -2400 + 300 * (afe_ps)afe_field_in(part, registers, FIELD_DLYEDGE1)
                               : 0;
}

void vsp50x0_output_timing(const afe_config *config, const afe_registers *registers,
                           afe_corner corner, afe_ps *hold_ps, afe_ps *valid_ps) {
    const vsp50x0_variant *variant = config->part->variant;
    afe_ps steps = afe_field_in(config->part, registers, FIELD_OUTPUT_DELAY);
    afe_ps typical_ps = steps * afe_config_ps(config, PARAM_DELAY_STEP);
    afe_ps added_ps =
        corner == AFE_CORNER_MAX ? steps * afe_config_ps(config, PARAM_DELAY_STEP_MAX) : typical_ps;
    afe_ps edge_ps = vsp50x0_dlyedge1_ps(config->part, registers);
    *valid_ps = afe_config_ps(config, PARAM_OUTPUT_VALID) + edge_ps + added_ps;
    *hold_ps = afe_config_ps(config, PARAM_OUTPUT_HOLD) + edge_ps +
               (variant->hold_follows_valid ? added_ps : typical_ps);
}

int vsp50x0_first_channel(const afe_config *config, const afe_registers *registers) {
    return (int)afe_field_in(config->part, registers, FIELD_ORDER) ^
           (int)config->param[PARAM_RISE_LAUNCHES];
}

static afe_ps limit_ps(const afe_plan_request *request, int rule) {
    return afe_ps_from_seconds(request->config->part->rules[rule].min);
}

/* Centres one sampling pulse in the time that the other leaves free. It is a quarter of a period
 * wide unless the spacing rules need it narrower. */
static void place_between(const afe_plan_request *request, const afe_clock *other, afe_clock *pulse,
                          int width_rule) {
    afe_ps period_ps = request->period_ps;
    afe_ps free_ps = period_ps - (other->trail_ps - other->lead_ps);
    afe_ps width_ps = period_ps / 4;
    afe_ps room_ps = free_ps - limit_ps(request, RULE_T_PD) - limit_ps(request, RULE_T_DP);
    if (room_ps < width_ps && room_ps >= limit_ps(request, width_rule))
        width_ps = room_ps;
    afe_ps gap_ps = (free_ps - width_ps) / 2;
    gap_ps = gap_ps < 0 ? 0 : gap_ps;
    pulse->lead_ps = other->trail_ps + (gap_ps + 1) / AFE_GRID_PS * AFE_GRID_PS;
    pulse->trail_ps = pulse->lead_ps + width_ps / AFE_GRID_PS * AFE_GRID_PS;
}

/* The first rise of a wished SYSCLK that is not before a time. */
static afe_ps wished_rise_ps(const afe_plan_request *request, afe_ps earliest_ps) {
    afe_clock sysclk = {.lead_ps = request->wish[PIN_SYSCLK].lead_ps};
    afe_align(&sysclk, sysclk.lead_ps, earliest_ps, request->period_ps);
    return sysclk.lead_ps;
}

/* CDS mode: if SHP, which follows `shd`, ends within t_inhibit of the wished rise, it ends earlier
 * or else just after that rise. */
static void keep_clear_of_rise(const afe_plan_request *request, const afe_clock *shd,
                               afe_clock *shp) {
    afe_ps rise_ps = wished_rise_ps(request, shp->trail_ps);
    afe_ps first_ps = shd->trail_ps + limit_ps(request, RULE_T_DP);
    afe_ps last_ps = shd->lead_ps + request->period_ps - limit_ps(request, RULE_T_PD);
    afe_ps trail_ps = rise_ps - limit_ps(request, RULE_T_INHIBIT);
    if (shp->trail_ps <= trail_ps)
        return;
    if (trail_ps - first_ps < limit_ps(request, RULE_T_WP))
        trail_ps = rise_ps + AFE_GRID_PS;
    if (trail_ps > last_ps)
        return;
    afe_ps lead_ps = shp->lead_ps + trail_ps - shp->trail_ps;
    shp->lead_ps = lead_ps < first_ps ? first_ps : lead_ps;
    shp->trail_ps = trail_ps;
}

/* S/H mode: t_ds ties SHD to the wished rise, wherever SHP is. */
static void end_at_rise(const afe_plan_request *request, afe_clock *shd) {
    afe_ps rise_ps = wished_rise_ps(request, shd->trail_ps - request->period_ps / 2);
    shd->lead_ps += rise_ps - shd->trail_ps;
    shd->trail_ps = rise_ps;
}

static void plan_sampling(const afe_plan_request *request, afe_clock *shp, afe_clock *shd) {
    const afe_wish *wish = request->wish;
    afe_ps period_ps = request->period_ps;
    afe_ps origin_ps = request->origin_ps;
    /* Left alone, SYSCLK rises as SHD ends, three quarters into the pixel. */
    if (wish[PIN_SYSCLK].given)
        origin_ps = afe_on_grid(wish[PIN_SYSCLK].lead_ps - period_ps * 3 / 4);
    shp->lead_ps = origin_ps;
    shp->trail_ps = origin_ps + period_ps / 4 / AFE_GRID_PS * AFE_GRID_PS;
    afe_grant_wish(shp, &wish[PIN_SHP], period_ps);
    place_between(request, shp, shd, RULE_T_WD);
    afe_grant_wish(shd, &wish[PIN_SHD], period_ps);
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
    afe_ps earliest_ps = shp_trail_ps + limit_ps(request, RULE_T_INHIBIT);
    sysclk->lead_ps = cds && shd_trail_ps < earliest_ps ? earliest_ps : shd_trail_ps;
    sysclk->trail_ps = sysclk->lead_ps + afe_on_grid(period_ps / 2);
    afe_grant_wish(sysclk, &request->wish[PIN_SYSCLK], period_ps);
    afe_align(sysclk, sysclk->lead_ps, cds ? shp_trail_ps : shd_trail_ps - period_ps / 2,
              period_ps);
}

/* A window keeps clear of both ends of its elements where it can. */
static void add_window(afe_plan *plan, int pin, bool active_high, afe_ps edge_ps, int first,
                       int count) {
    afe_clock *window = afe_add_clock(plan, pin, AFE_CLOCK_WINDOW, active_high, edge_ps, edge_ps);
    int margin = count >= 8 ? 2 : 0;
    window->first = first + margin;
    window->end = first + count - margin;
}

static void plan_capture(const afe_plan_request *request, afe_capture *capture) {
    const afe_config *config = request->config;
    int first = vsp50x0_first_channel(config, &request->registers);
    *capture = (afe_capture){.pin = PIN_B,
                             .clock = 0,
                             .latency = (int)config->param[PARAM_LATENCY],
                             .words_per_clock = 2,
                             .word_bits = CODE_BITS,
                             .channel_count = CHANNELS,
                             .order = {first, 1 - first}};
    afe_ps unused_ps;
    vsp50x0_output_timing(config, &request->registers, AFE_CORNER_MIN, &capture->hold_ps,
                          &unused_ps);
    vsp50x0_output_timing(config, &request->registers, AFE_CORNER_MAX, &unused_ps,
                          &capture->valid_ps);
}

void vsp50x0_plan(const afe_plan_request *request, afe_plan *plan) {
    const afe_part *part = request->config->part;
    const afe_registers *registers = &request->registers;
    const afe_line *line = &request->line;
    bool sh_high = afe_field_in(part, registers, FIELD_SH_POL);
    afe_clock *sysclk = afe_add_clock(plan, PIN_SYSCLK, AFE_CLOCK_PULSE, true, 0, 0);
    afe_clock *shp = afe_add_clock(plan, PIN_SHP, AFE_CLOCK_PULSE, sh_high, 0, 0);
    afe_clock *shd = afe_add_clock(plan, PIN_SHD, AFE_CLOCK_PULSE, sh_high, 0, 0);
    plan_sampling(request, shp, shd);
    plan_sysclk(request, shp->trail_ps, shd->trail_ps, sysclk);

    /* Windows change midway between one pixel's last sampling edge and the next one's first. */
    bool cds = request->level[PIN_CDS_SEL];
    afe_ps done_ps = shd->trail_ps - request->period_ps;
    afe_ps quiet_ps = done_ps + afe_on_grid(((cds ? shp : shd)->lead_ps - done_ps) / 2);
    /* A sensor without dummy elements is clamped on its black ones, as the datasheet allows. */
    add_window(plan, PIN_INPUTCLP, afe_field_in(part, registers, FIELD_INPUTCLP_POL), quiet_ps, 0,
               line->dummy ? line->dummy : line->black);
    add_window(plan, PIN_CLPOB, afe_field_in(part, registers, FIELD_CLPOB_POL), quiet_ps,
               line->dummy, line->black);

    afe_ps delay_ps = afe_config_ps(request->config, PARAM_SAMPLING_DELAY);
    plan->data_ps = shd->trail_ps + delay_ps;
    plan->reference_ps =
        cds ? shp->trail_ps + delay_ps : plan->data_ps - afe_on_grid(request->period_ps / 2);
    plan_capture(request, &plan->capture);
    uint32_t chip = request->level[PIN_CA1] << 1 | request->level[PIN_CA0];
    plan->serial = (afe_serial){.select_pin = PIN_WRT,
                                .clock_pin = PIN_SCLK,
                                .data_pin = PIN_SDI,
                                .half_period_ps = AFE_VSP_SERIAL_HALF_PERIOD_PS,
                                .word_bits = SERIAL_WORD_BITS,
                                .data_bits = SERIAL_DATA_BITS,
                                .prefix = chip << SERIAL_CHIP_LSB,
                                .read_pin = PIN_RDO,
                                .read_flag = SERIAL_READ_FLAG};
    plan->reset_pin = PIN_RESET;
    plan->sensor = "ccd-dual";
    plan->rest_v = request->config->param[PARAM_CLAMP_LEVEL];
}

void vsp50x0_require_straps(const afe_source *source, uint32_t *level) {
    if (source->held)
        level[PIN_CDS_SEL] = 0;
}

afe_pin_use vsp50x0_pin_use(const afe_plan_request *request, int pin) {
    if (pin != PIN_SYSCLK &&
        afe_field_in(request->config->part, &request->registers, FIELD_TEST_ENABLE))
        return (afe_pin_use){AFE_PIN_UNUSED, "the test pattern takes the inputs' place"};
    if (pin == PIN_SHP && !request->level[PIN_CDS_SEL])
        return (afe_pin_use){AFE_PIN_UNUSED, "S/H mode takes no reference sample"};
    if (pin == PIN_INPUTCLP && request->config->coupling_f == 0)
        return AFE_UNUSED_CLAMP;
    return (afe_pin_use){AFE_PIN_IN_USE};
}
