#include "core/front_end.h"
#include "core/planner.h"

static afe_serial_port *port_of(afe_model *model) {
    return &front_of(model)->port;
}

void serial_port_init(afe_model *model) {
    const int *pin = front_of(model)->pin;
    int polarity = pin[AFE_PIN_SERIAL_POLARITY];
    port_of(model)->shifter =
        (afe_shifter){.select_pin = pin[AFE_PIN_SERIAL_SELECT],
                      .clock_pin = pin[AFE_PIN_SERIAL_CLOCK],
                      .data_pin = pin[AFE_PIN_SERIAL_IN],
                      .clock_idle_high = polarity >= 0 && !afe_high(model, polarity)};
}

/* The address that the straps give a chip. `level` is by pin. */
static uint32_t chip_address(const afe_part *part, const uint32_t *level) {
    uint32_t address = 0;
    int pin = part_pin(part, AFE_PIN_CHIP_ADDRESS);
    for (int bit = 0; pin >= 0; pin = part_next_pin(part, AFE_PIN_CHIP_ADDRESS, pin))
        address |= level[pin] << bit++;
    return address;
}

static bool is_for_this_chip(const afe_model *model, uint32_t word) {
    int lsb = model->part->ops->frame->chip_lsb;
    uint32_t level[AFE_MAX_PINS];
    for (int pin = 0; pin < AFE_MAX_PINS; pin++)
        level[pin] = afe_high(model, pin);
    return !lsb || word >> lsb == chip_address(model->part, level);
}

/* Reading */

static void ask_for_read(afe_model *model, int address, bool mine) {
    afe_serial_port *port = port_of(model);
    port->read_asked = true;
    port->read_is_mine = mine;
    port->read_word = model->registers.word[address];
    if (mine)
        afe_note_access(model, true, address, port->read_word);
}

static void enable_answer(afe_model *model, bool enabled) {
    int pin = front_of(model)->pin[AFE_PIN_SERIAL_OUT];
    if (!port_of(model)->reading || !port_of(model)->read_is_mine)
        return;
    afe_launch(model, pin, afe_all_x(1), 0, 0);
    afe_enable(model, pin, enabled, 0);
}

static void shift_out(afe_model *model) {
    const afe_front_end *front = front_of(model);
    int bit = model->part->ops->frame->data_bits - front->port.shifter.count;
    afe_logic value = bit < 0 ? afe_all_x(1) : afe_known(front->port.read_word >> bit & 1);
    afe_launch(model, front->pin[AFE_PIN_SERIAL_OUT], value, 0,
               afe_ps_from_seconds(front->value[AFE_PARAM_READ_DELAY]));
}

void serial_port_end_read(afe_model *model) {
    enable_answer(model, false);
    port_of(model)->reading = port_of(model)->read_asked = false;
}

/* Writing */

void serial_port_write(afe_model *model, uint32_t word) {
    const afe_frame_format *frame = model->part->ops->frame;
    int address = afe_frame_address(frame, word);
    uint32_t data = word & afe_mask(frame->data_bits);
    afe_note_access(model, false, address, data);
    model->part->ops->write(model, address, data);
}

static void take_word(afe_model *model) {
    const afe_part *part = model->part;
    const afe_frame_format *frame = part->ops->frame;
    const afe_shifter *shifter = &port_of(model)->shifter;
    uint32_t word = shifter->bits & afe_mask(frame->word_bits);
    bool mine = is_for_this_chip(model, word);
    int reset_pin = front_of(model)->pin[AFE_PIN_RESETS];
    afe_check(model, (int)(afe_rule_with_role(part, AFE_ROLE_BIT_COUNT) - part->rules),
              shifter->count);
    if (mine && reset_pin >= 0 && !afe_high(model, reset_pin))
        afe_report_rule(model, frame->in_reset_rule);
    else if (frame->drops_short_words && shifter->count < frame->word_bits)
        return;
    else if (word & frame->read_flag)
        ask_for_read(model, afe_frame_address(frame, word), mine);
    else if (mine)
        serial_port_write(model, word);
}

/* The old polarity's edges mean nothing under the new one. */
static void change_polarity(afe_model *model, int pin) {
    port_of(model)->shifter.clock_idle_high = !afe_high(model, pin);
    afe_forget(model, AFE_SCLK_LEAD);
    afe_forget(model, AFE_SCLK_TRAIL);
}

void serial_port_edge(afe_model *model, int pin) {
    afe_serial_port *port = port_of(model);
    if (pin == front_of(model)->pin[AFE_PIN_SERIAL_POLARITY]) {
        change_polarity(model, pin);
        return;
    }
    afe_shift step = afe_shifter_edge(model, &port->shifter, pin);
    if (step == AFE_SHIFT_BEGIN) {
        port->reading = port->read_asked;
        enable_answer(model, true);
    } else if (port->reading && step == AFE_SHIFT_BIT) {
        shift_out(model);
    } else if (port->reading && pin == port->shifter.select_pin) {
        serial_port_end_read(model);
    } else if (step == AFE_SHIFT_END) {
        take_word(model);
    }
}

/* Planning */

/* A controller moves the port's pins half a period apart, so each spacing must fit into one half.
 * A spacing between two like edges is the period itself. */
static afe_ps shortest_half_period_ps(const afe_config *config) {
    afe_ps half_ps = 0;
    for (int i = 0; i < config->part->rule_count; i++) {
        const afe_rule *rule = &config->part->rules[i];
        if (!rule_is_serial(rule) || !rule->to)
            continue;
        afe_ps least_ps = afe_ps_from_seconds(afe_lower_limit(config, rule));
        least_ps = rule->from == rule->to ? (least_ps + 1) / 2 : least_ps;
        half_ps = afe_greater(least_ps, half_ps);
    }
    return half_ps;
}

afe_serial serial_port_plan(const afe_plan_request *request) {
    const afe_part *part = request->config->part;
    const afe_frame_format *frame = part->ops->frame;
    int polarity = part_pin(part, AFE_PIN_SERIAL_POLARITY);
    return (afe_serial){.select_pin = part_pin(part, AFE_PIN_SERIAL_SELECT),
                        .clock_pin = part_pin(part, AFE_PIN_SERIAL_CLOCK),
                        .data_pin = part_pin(part, AFE_PIN_SERIAL_IN),
                        .clock_idle_high = polarity >= 0 && !request->level[polarity],
                        .half_period_ps = shortest_half_period_ps(request->config),
                        .word_bits = frame->word_bits,
                        .data_bits = frame->data_bits,
                        .prefix = chip_address(part, request->level) << frame->chip_lsb,
                        .read_pin = part_pin(part, AFE_PIN_SERIAL_OUT),
                        .read_flag = frame->read_flag};
}
