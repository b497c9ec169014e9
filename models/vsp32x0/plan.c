/* The planner's view of the part: how to drive its pins, and when to capture its outputs. */
#include "core/planner.h"
#include "vsp32x0/vsp32x0.h"

enum { RED, GREEN, BLUE };
enum { PARALLEL_STEP_PS = 60000 }; /* Ours: above the parallel port's typical times of 50 ns */

static afe_ps up_to_grid(afe_ps time_ps) {
    return (time_ps + AFE_GRID_PS - 1) / AFE_GRID_PS * AFE_GRID_PS;
}

int vsp32x0_conversions_per_pixel(const afe_part *part, const afe_registers *registers) {
    return afe_field_in(part, registers, FIELD_ONE_CHANNEL) ? 1 : CHANNELS;
}

int vsp32x0_channel_in_turn(const afe_part *part, const afe_registers *registers, int turn) {
    static const int selected[] = {RED, BLUE, GREEN, NO_CHANNEL}; /* Datasheet, Table V: D4, D5 */
    if (afe_field_in(part, registers, FIELD_ONE_CHANNEL))
        return selected[afe_field_in(part, registers, FIELD_CHANNEL)];
    return afe_field_in(part, registers, FIELD_MUX_BGR) ? BLUE - turn : turn; /* Table V: D6 */
}

void vsp32x0_require_fields(const afe_plan_request *request, const afe_source *source,
                            afe_registers *registers) {
    const afe_part *part = request->config->part;
    if (!vsp32x0_has_wide_bus(part))
        afe_field_set(&part->fields[FIELD_DEMUX], registers, 1); /* Datasheet, note 1 to Table V */
    if (source->outputs == 1)
        afe_field_set(&part->fields[FIELD_ONE_CHANNEL], registers, 1);
    if (source->positive)
        afe_field_set(&part->fields[FIELD_CIS], registers, 1);
}

afe_pin_use vsp32x0_pin_use(const afe_plan_request *request, int pin) {
    if (pin != PIN_CK1 || !afe_requested(request, FIELD_CIS))
        return (afe_pin_use){AFE_PIN_IN_USE};
    if (request->config->coupling_f > 0)
        return (afe_pin_use){AFE_PIN_UNUSED_IN_LINE, "in CIS mode CK1 only works the clamp"};
    return (afe_pin_use){AFE_PIN_UNUSED, "CIS mode takes no reference sample"};
}

static void plan_capture(const afe_plan_request *request, afe_capture *capture) {
    const afe_part *part = request->config->part;
    if (afe_requested(request, FIELD_DEMUX) || !vsp32x0_has_wide_bus(part)) {
        capture->words_per_clock = CODE_BITS / BYTE_BITS;
        capture->word_bits = BYTE_BITS;
        capture->word_lsb = part->pins[PIN_B].width - BYTE_BITS;
    }
    capture->hold_ps = afe_lesser(capture->hold_ps, capture->valid_ps);
    capture->channel_count = vsp32x0_conversions_per_pixel(part, &request->registers);
    for (int turn = 0; turn < capture->channel_count; turn++) {
        int channel = vsp32x0_channel_in_turn(part, &request->registers, turn);
        capture->order[turn] = channel == NO_CHANNEL ? RED : channel;
    }
}

/* Each step of an access outlasts every delay and limit of the port. */
static afe_parallel parallel_port(const afe_plan_request *request) {
    const afe_config *config = request->config;
    afe_ps step_ps = afe_greater(PARALLEL_STEP_PS, afe_config_ps(config, PARAM_DISABLE_DELAY));
    for (int param = PARAM_WRITE_DELAY; param <= PARAM_T_W_HIGH; param++)
        step_ps = afe_greater(step_ps, afe_config_ps(config, param));
    return (afe_parallel){
        .used = request->level[PIN_PS],
        .enable_pin = PIN_OE,
        .select_pin = PIN_PS,
        .write_pin = PIN_WRT,
        .read_pin = PIN_RD,
        .data_bits = DATA_BITS,
        .address_bits = ADDRESS_BITS,
        .step_ps = up_to_grid(step_ps),
    };
}

void vsp32x0_plan(const afe_plan_request *request, afe_plan *plan) {
    static const char *const sensors[2][2] = {{"ccd-colour", "ccd-mono"},
                                              {"cis-colour", "cis-mono"}};
    const afe_config *config = request->config;
    afe_clock *adcck = &plan->clocks[AFE_CONVERSION_CLOCK];
    afe_clock *ck1 = &plan->clocks[AFE_REFERENCE_CLOCK];
    afe_clock *ck2 = &plan->clocks[AFE_DATA_CLOCK];
    adcck->repeat = vsp32x0_conversions_per_pixel(config->part, &request->registers);
    vsp32x0_place_clocks(request, adcck, ck1, ck2);
    planner_note_samples(request, plan, ck1->trail_ps, ck2->trail_ps);

    /* Ours: CLP changes in the middle of CK1's low phase, so that it cuts no clamp pulse short. */
    afe_ps quiet_ps = afe_on_grid((ck1->trail_ps - request->period_ps + ck1->lead_ps) / 2);
    planner_add_window(plan, PIN_CLP, true, quiet_ps, quiet_ps,
                       planner_clamp_elements(&request->line));

    plan_capture(request, &plan->capture);
    plan->serial.half_period_ps = up_to_grid(plan->serial.half_period_ps);
    if (vsp32x0_has_wide_bus(config->part))
        plan->parallel = parallel_port(request);
    bool cis = afe_requested(request, FIELD_CIS);
    plan->sensor = sensors[cis][adcck->repeat == 1];
    plan->rest_v = vsp32x0_clamp_v(config, &request->registers, request->level_v[PIN_VREF]) +
                   (cis ? config->param[PARAM_CIS_ZERO] : 0);
}
