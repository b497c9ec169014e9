/* The planner (core/planner.h): MCLK and XLSYNC, the fields that a sensor needs, and how to capture
 * the codes and reach the registers. generator.c places the pulses that the chip makes itself. */
#include "core/planner.h"
#include "vsp561x/vsp561x.h"

/* Ours: the default of `lead_pixels`. The planned XLSYNC pulse is one clock longer than tXLS_ACT of
 * the datasheet's Table 9, "Timing Requirements for Figure 16 and Figure 17", so that it also meets
 * the text's "more than three". */
enum { USUAL_LEAD_PIXELS = 32, SYNC_PIXELS = SYNC_CLOCKS + 1 };

int vsp561x_lead_pixels(const afe_plan_request *request) {
    return request->lead_pixels ? request->lead_pixels : USUAL_LEAD_PIXELS;
}

afe_clock vsp561x_mclk(const afe_plan_request *request) {
    afe_clock mclk = {.pin = PIN_MCLK,
                      .active_high = true,
                      .lead_ps = request->origin_ps,
                      .trail_ps = request->origin_ps + afe_on_grid(request->period_ps / 2)};
    afe_grant(request, &mclk);
    return mclk;
}

/* Suits a channel's polarity, sampling mode and clamp to the sensor. Datasheet, Table 4, "Clamp
 * Mode Selection": the unclamped modes need S/H mode. */
static void require_channel(const afe_plan_request *request, const afe_source *source, int channel,
                            afe_registers *registers) {
    const afe_part *part = request->config->part;
    const afe_field *fields = &part->fields[vsp561x_ain(channel, 0)];
    uint32_t clamp = afe_field_get(&fields[AIN_CLP_SEL], registers);
    if (source->positive)
        afe_field_set(&fields[AIN_POL], registers, 1);
    if (source->held || clamp > CLAMP_LINE)
        afe_field_set(&fields[AIN_SH_CDS], registers, 1);
    if (source->held && request->config->coupling_f == 0 && clamp == CLAMP_PIXEL)
        afe_field_set(&fields[AIN_CLP_SEL], registers, CLAMP_NONE_INTERNAL);
    /* Ours: from the fixed clamp level of 2.2 V, a rising signal would soon reach the supply. */
    if (source->positive && afe_field_get(&fields[AIN_REF_SEL], registers) == REF_FIXED)
        afe_field_set(&fields[AIN_REF_SEL], registers, REF_DAC);
    if (afe_field_get(&fields[AIN_REF_SEL], registers) == REF_EXTERNAL)
        afe_field_set(&part->fields[FIELD_REF_DAC_IN], registers, 1);
}

void vsp561x_require_fields(const afe_plan_request *request, const afe_source *source,
                            afe_registers *registers) {
    const afe_field *fields = request->config->part->fields;
    /* Datasheet, Table 2, "Analog Input Channel Mode Selection". */
    if (source->outputs > 0 && source->outputs < CHANNELS &&
        !afe_requested(request, FIELD_AIN_CH_SEL))
        afe_field_set(&fields[FIELD_AIN_CH_SEL], registers, source->outputs == 3 ? 1 : 2);
    for (int channel = 0; channel < CHANNELS; channel++)
        require_channel(request, source, channel, registers);
    /* Datasheet, "Timing Generator (TG)": the outputs are locked until EN_OUT is 1. */
    afe_field_set(&fields[FIELD_EN_OUT], registers, 1);
    if (afe_requested(request, FIELD_OUTPUT) == OUTPUT_CMOS_8X2)
        afe_field_set(&fields[FIELD_GPIO0_SEL], registers, GPIO_OUTPUT);
    /* Read-back needs SDO, which goes on GPIO2 unless GPIO1 already carries it. */
    if (afe_requested(request, FIELD_GPIO0_SEL + 1) != GPIO_SHARED)
        afe_field_set(&fields[FIELD_GPIO0_SEL + 2], registers, GPIO_SHARED);
    vsp561x_generator_ops.place_sampling(request, (const afe_wish[AFE_INNER_PINS]){{0}}, registers);
}

/* Plans MCLK, and XLSYNC if the sync is external. LS must be high in the pixel before the one that
 * has count 0. With an internal sync, the first LS comes at MCLK's second rise. XLSYNC changes in
 * the middle of a period, as far as can be from MCLK's rises. */
static void plan_clocks(const afe_plan_request *request, afe_plan *plan) {
    int ls = -vsp561x_lead_pixels(request) - 1;
    afe_clock *mclk = &plan->clocks[AFE_CONVERSION_CLOCK];
    *mclk = vsp561x_mclk(request);
    plan->taps = TAPS;
    plan->lock_pixels = (int)request->config->param[PARAM_LOCK_PERIODS] - 1;
    if (afe_requested(request, FIELD_XLSYNC_SEL)) {
        mclk->first = ls - 1;
        plan->line_pixels = (int)afe_requested(request, FIELD_LINT) + 1;
        return;
    }
    afe_ps quiet_ps = afe_on_grid(mclk->lead_ps + request->period_ps / 2);
    afe_clock *sync = afe_add_clock(plan, PIN_XLSYNC, AFE_CLOCK_WINDOW,
                                    !afe_requested(request, FIELD_XLSYNC_POL), quiet_ps, quiet_ps);
    sync->first = ls - SYNC_CLOCKS - 1;
    sync->end = sync->first + SYNC_PIXELS;
    mclk->first = sync->first - SYNC_PIXELS;
}

/* The forwarded clock is on D6 (datasheet, "Pin Assignments": TCLK+ or CK0). Assumed: in cmos_8x2
 * it is on GPIO0. */
static void plan_capture(const afe_plan_request *request, afe_capture *capture) {
    const afe_config *config = request->config;
    uint32_t output = afe_requested(request, FIELD_OUTPUT);
    capture->sign_bit = afe_requested(request, FIELD_ADC_DAT_FRM) ? 0 : 1 << (CODE_BITS - 1);
    capture->link = (afe_link){.format = &config->part->formats[output],
                               .clock_pin = output == OUTPUT_CMOS_8X2 ? PIN_GPIO0 : PIN_D,
                               .clock_bit = output == OUTPUT_CMOS_8X2 ? 0 : 6,
                               .start_ps = afe_config_ps(config, PARAM_MCK_DELAY),
                               .marked_element = -vsp561x_lead_pixels(request)};
    capture->channel_count =
        vsp561x_active_channels(config->part, &request->registers, capture->order);
}

/* SCLK's half period must exceed the port's delay, setup and hold. No read pin is planned while
 * SDI_BUFF_CTRL is set: the chip then answers on SDI too, and would fight a master that cannot
 * release that pin. */
static void plan_port(const afe_plan_request *request, afe_serial *port) {
    const afe_config *config = request->config;
    for (int param = PARAM_PORT_DELAY; param <= PARAM_SERIAL_HOLD; param++)
        port->half_period_ps = afe_greater(port->half_period_ps,
                                           afe_on_grid(afe_config_ps(config, param)) + AFE_GRID_PS);
    port->reset_alone = true;
    port->read_mode = &config->part->fields[FIELD_SPI_RW];
    for (int gpio = 1; gpio <= 2 && !afe_requested(request, FIELD_SDI_BUFF_CTRL); gpio++)
        if (afe_requested(request, FIELD_GPIO0_SEL + gpio) == GPIO_SHARED)
            port->read_pin = PIN_GPIO0 + gpio;
}

void vsp561x_plan(const afe_plan_request *request, afe_plan *plan) {
    static const char *const sensors[2][3] = {{"ccd-dual", "ccd-colour", "ccd-quad"},
                                              {"cis-dual", "cis-colour", "cis-quad"}};
    plan_clocks(request, plan);
    plan->reference_ps = afe_inner_clock(request, AFE_INNER_SHP).trail_ps;
    plan->data_ps = afe_inner_clock(request, AFE_INNER_SHD).trail_ps;
    plan_capture(request, &plan->capture);
    plan_port(request, &plan->serial);
    plan->sensor =
        sensors[afe_requested(request, vsp561x_ain(0, AIN_POL))][plan->capture.channel_count - 2];
    plan->rest_v = afe_requested(request, vsp561x_ain(0, AIN_CLP_SEL)) == CLAMP_NONE_EXTERNAL
                       ? request->level_v[PIN_AINGND1]
                       : vsp561x_clamp_v(request->config, &request->registers, 0,
                                         request->level_v[PIN_REF_AIN]);
}
