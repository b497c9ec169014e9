/* How to drive the part, and when its outputs answer. */
#include "vsp32x0/vsp32x0.h"

enum { RED, GREEN, BLUE };
enum { PARALLEL_STEP_PS = 60000 };

/* The longest of `least_ps` and some neighbouring parameters, rounded up to the grid. */
static afe_ps longest_ps(const afe_config *config, afe_ps least_ps, int first, int count) {
    for (int index = first; index < first + count; index++)
        if (afe_config_ps(config, index) > least_ps)
            least_ps = afe_config_ps(config, index);
    return (least_ps + AFE_GRID_PS - 1) / AFE_GRID_PS * AFE_GRID_PS;
}

int vsp32x0_conversions_per_pixel(const afe_part *part, const afe_registers *registers) {
    return afe_field_in(part, registers, FIELD_ONE_CHANNEL) ? 1 : CHANNELS;
}

int vsp32x0_channel_in_turn(const afe_part *part, const afe_registers *registers, int turn) {
    static const int selected[] = {RED, BLUE, GREEN, NO_CHANNEL};
    if (afe_field_in(part, registers, FIELD_ONE_CHANNEL))
        return selected[afe_field_in(part, registers, FIELD_CHANNEL)];
    return afe_field_in(part, registers, FIELD_MUX_BGR) ? BLUE - turn : turn;
}

void vsp32x0_require_fields(const afe_plan_request *request, const afe_source *source,
                            afe_registers *registers) {
    const afe_part *part = request->config->part;
    if (!vsp32x0_has_wide_bus(part))
        afe_field_set(&part->fields[FIELD_DEMUX], registers, 1);
    if (source->outputs == 1)
        afe_field_set(&part->fields[FIELD_ONE_CHANNEL], registers, 1);
    if (source->positive)
        afe_field_set(&part->fields[FIELD_CIS], registers, 1);
}

afe_pin_use vsp32x0_pin_use(const afe_plan_request *request, int pin) {
    bool coupled = request->config->coupling_f > 0;
    if (pin == PIN_CK1 && afe_field_in(request->config->part, &request->registers, FIELD_CIS))
        return coupled
                   ? (afe_pin_use){AFE_PIN_UNUSED_IN_LINE, "in CIS mode CK1 only works the clamp"}
                   : (afe_pin_use){AFE_PIN_UNUSED, "CIS mode takes no reference sample"};
    return pin == PIN_CLP && !coupled ? AFE_UNUSED_CLAMP : (afe_pin_use){AFE_PIN_IN_USE};
}

/* CLP moves while CK1 is low. It leaves out two elements at either end where it can. */
static void plan_clamp(const afe_plan_request *request, const afe_clock *ck1, afe_plan *plan) {
    afe_ps quiet_ps = afe_on_grid((ck1->trail_ps - request->period_ps + ck1->lead_ps) / 2);
    afe_clock *clp = afe_add_clock(plan, PIN_CLP, AFE_CLOCK_WINDOW, true, quiet_ps, quiet_ps);
    int elements = request->line.dummy ? request->line.dummy : request->line.black;
    clp->first = elements >= 8 ? 2 : 0;
    clp->end = elements - clp->first;
}

static void plan_capture(const afe_plan_request *request, afe_capture *capture) {
    const afe_config *config = request->config;
    const afe_part *part = config->part;
    bool bytes =
        afe_field_in(part, &request->registers, FIELD_DEMUX) || !vsp32x0_has_wide_bus(part);
    int word_bits = bytes ? BYTE_BITS : CODE_BITS;
    *capture = (afe_capture){
        .pin = PIN_B,
        .clock = 0,
        .latency = (int)config->param[PARAM_LATENCY],
        .words_per_clock = CODE_BITS / word_bits,
        .word_lsb = part->pins[PIN_B].width - word_bits,
        .word_bits = word_bits,
        .valid_ps = afe_config_ps(config, PARAM_OUTPUT_VALID),
        .hold_ps = afe_config_ps(config, PARAM_OUTPUT_HOLD),
        .channel_count = vsp32x0_conversions_per_pixel(part, &request->registers),
    };
    if (capture->hold_ps > capture->valid_ps)
        capture->hold_ps = capture->valid_ps;
    for (int turn = 0; turn < capture->channel_count; turn++) {
        int channel = vsp32x0_channel_in_turn(part, &request->registers, turn);
        capture->order[turn] = channel == NO_CHANNEL ? RED : channel;
    }
}

static void plan_ports(const afe_plan_request *request, afe_plan *plan) {
    const afe_config *config = request->config;
    afe_ps half_period_ps = (afe_config_ps(config, PARAM_SERIAL_PERIOD) + 1) / 2;
    plan->serial = (afe_serial){
        .select_pin = PIN_WRT,
        .clock_pin = PIN_SCLK,
        .data_pin = PIN_SD,
        .half_period_ps =
            longest_ps(config, half_period_ps, PARAM_SERIAL_PERIOD + 1, SERIAL_LIMITS - 1),
        .word_bits = WORD_BITS,
        .data_bits = DATA_BITS,
        .read_pin = -1,
    };
    if (!vsp32x0_has_wide_bus(config->part))
        return;
    afe_ps step_ps = longest_ps(config, PARALLEL_STEP_PS, PARAM_DISABLE_DELAY, 1);
    plan->parallel = (afe_parallel){
        .used = request->level[PIN_PS],
        .enable_pin = PIN_OE,
        .select_pin = PIN_PS,
        .write_pin = PIN_WRT,
        .read_pin = PIN_RD,
        .data_bits = DATA_BITS,
        .address_bits = ADDRESS_BITS,
        .step_ps =
            longest_ps(config, step_ps, PARAM_WRITE_DELAY, PARAM_T_W_HIGH + 1 - PARAM_WRITE_DELAY),
    };
}

void vsp32x0_plan(const afe_plan_request *request, afe_plan *plan) {
    static const char *const sensors[2][2] = {{"ccd-colour", "ccd-mono"},
                                              {"cis-colour", "cis-mono"}};
    const afe_config *config = request->config;
    const afe_registers *registers = &request->registers;
    afe_clock *adcck = afe_add_clock(plan, PIN_ADCCK, AFE_CLOCK_PULSE, true, 0, 0);
    afe_clock *ck1 = afe_add_clock(plan, PIN_CK1, AFE_CLOCK_PULSE, true, 0, 0);
    afe_clock *ck2 = afe_add_clock(plan, PIN_CK2, AFE_CLOCK_PULSE, true, 0, 0);
    adcck->repeat = vsp32x0_conversions_per_pixel(config->part, registers);
    vsp32x0_place_clocks(request, adcck, ck1, ck2);
    plan_clamp(request, ck1, plan);
    plan->reference_ps = ck1->trail_ps + afe_config_ps(config, PARAM_SAMPLING_DELAY);
    plan->data_ps = ck2->trail_ps + afe_config_ps(config, PARAM_SAMPLING_DELAY);
    plan_capture(request, &plan->capture);
    plan_ports(request, plan);

    bool cis = afe_field_in(config->part, registers, FIELD_CIS);
    plan->sensor = sensors[cis][adcck->repeat == 1];
    plan->rest_v = vsp32x0_clamp_v(config, registers, request->level_v[PIN_VREF]) +
                   (cis ? config->param[PARAM_CIS_ZERO] : 0);
}
