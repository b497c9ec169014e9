/* Port selection, the parallel register port, and the data bus that it shares with the codes.
 * Datasheet, "Programming the VSP3200 and VSP3210" and its Table IV. See also vsp3200_notes. */
#include "vsp32x0/vsp32x0.h"

enum { DATA_MASK = (1 << DATA_BITS) - 1, WORD_MASK = (1 << WORD_BITS) - 1 };
enum { ADDRESS_MASK = WORD_MASK & ~DATA_MASK };

static bool parallel_chosen(const afe_model *model) {
    return model->modes & MODE_PARALLEL;
}

static bool in_prohibited_mode(const afe_model *model) {
    return parallel_chosen(model) && !afe_high(model, PIN_OE);
}

static afe_logic unknown_word(const afe_model *model) {
    return afe_all_x(model->part->pins[PIN_B].width);
}

/* The bus */

static uint32_t driven_bits(afe_logic value) {
    return value.bits | ~value.unknown;
}

static void check_contention(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    uint32_t both = driven_bits(model->input[PIN_B]) & driven_bits(afe_output(model, PIN_B));
    bool contending = both & afe_mask(CODE_BITS);
    if (contending && !chip->contending)
        afe_report_rule(model, RULE_BUS_CONTENTION);
    chip->contending = contending;
}

static void check_prohibited_mode(vsp32x0 *chip) {
    bool prohibited = in_prohibited_mode(&chip->model);
    if (prohibited && !chip->prohibited)
        afe_report_rule(&chip->model, RULE_PROHIBITED_MODE);
    chip->prohibited = prohibited;
}

static void launch_output_word(vsp32x0 *chip, afe_ps hold_ps) {
    afe_model *model = &chip->model;
    afe_launch(model, PIN_B, in_prohibited_mode(model) ? unknown_word(model) : chip->output_word,
               hold_ps, chip->front.pipeline.timing.valid_ps);
}

void vsp32x0_send(vsp32x0 *chip, afe_logic word) {
    chip->output_word = word;
    if (chip->bus_use != BUS_CODES)
        return;
    launch_output_word(chip, chip->front.pipeline.timing.hold_ps);
    /* A misuse that has stood since time 0 has no edge of its own, so it is caught here. */
    if (vsp32x0_has_wide_bus(chip->model.part) && chip->model.now_ps > 0) {
        check_prohibited_mode(chip);
        check_contention(chip);
    }
}

static afe_logic addressed_register(const vsp32x0 *chip) {
    const afe_model *model = &chip->model;
    afe_logic bus = model->input[PIN_B];
    int address = afe_frame_address(&vsp32x0_frame, bus.bits);
    if ((bus.unknown & ADDRESS_MASK) || address == RESERVED_ADDRESS || chip->pending_writes ||
        afe_field_of(model, FIELD_DEMUX))
        return unknown_word(model);
    return afe_known(model->registers.word[address]);
}

static void show_register(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    if (chip->bus_use != BUS_REGISTER)
        return;
    model->driver[PIN_B].floating = afe_mask(CODE_BITS) & ~(uint32_t)DATA_MASK;
    afe_ps read_ps = afe_param_ps(model, PARAM_READ_DELAY);
    afe_ps code_ps = chip->front.pipeline.timing.valid_ps;
    afe_enable(model, PIN_B, true, read_ps);
    /* The word is no slower than a code, so that it cannot overwrite a code launched later. */
    afe_launch(model, PIN_B, addressed_register(chip), 0, code_ps < read_ps ? code_ps : read_ps);
}

static vsp32x0_bus_use wanted_bus_use(const afe_model *model) {
    if (!afe_high(model, PIN_OE))
        return BUS_CODES;
    return parallel_chosen(model) && afe_high(model, PIN_RD) ? BUS_REGISTER : BUS_OFF;
}

/* Pin levels at time 0 count as having always stood, so the outputs follow them with no delay. */
static void switch_bus(afe_model *model, bool enabled, int delay_param) {
    afe_enable(model, PIN_B, enabled, model->now_ps > 0 ? afe_param_ps(model, delay_param) : 0);
}

static void update_bus_use(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    vsp32x0_bus_use before = chip->bus_use;
    chip->bus_use = wanted_bus_use(model);
    if (chip->bus_use == before)
        return;
    if (chip->bus_use == BUS_CODES) {
        model->driver[PIN_B].floating = 0;
        switch_bus(model, true, PARAM_ENABLE_DELAY);
        launch_output_word(chip, 0);
    } else if (chip->bus_use == BUS_REGISTER) {
        show_register(chip);
    } else {
        switch_bus(model, false, before == BUS_CODES ? PARAM_DISABLE_DELAY : PARAM_READ_HOLD);
    }
}

/* Registers */

/* Whether a parallel access that uses the `needed` bus bits can happen. If not, reports why. */
static bool parallel_access_works(vsp32x0 *chip, uint32_t needed) {
    afe_model *model = &chip->model;
    int rule;
    if (in_prohibited_mode(model))
        rule = RULE_PROHIBITED_MODE;
    else if (afe_field_of(model, FIELD_DEMUX))
        rule = RULE_PARALLEL_DEMUX;
    else if (model->input[PIN_B].unknown & needed)
        rule = RULE_PARALLEL_UNDRIVEN;
    else
        return true;
    afe_report_rule(model, rule);
    return false;
}

static void parallel_write(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    if (!parallel_access_works(chip, WORD_MASK))
        return;
    afe_event(model, EVENT_WRITE_TAKEN);
    chip->pending_writes++;
    afe_schedule(model, afe_param_ps(model, PARAM_WRITE_DELAY), TIMER_STORE,
                 (int)(model->input[PIN_B].bits & WORD_MASK));
}

/* Pins */

static void wrt_edge(vsp32x0 *chip, bool rising) {
    afe_model *model = &chip->model;
    afe_event(model, rising ? EVENT_WRT_RISE : EVENT_WRT_FALL);
    afe_event(model, rising ? EVENT_ADDRESS_USED : EVENT_ACCESS_BEGIN);
    if (!parallel_chosen(model))
        serial_port_edge(model, PIN_WRT);
    else if (rising)
        parallel_write(chip);
}

static void rd_rise(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_event(model, EVENT_RD_RISE);
    afe_event(model, EVENT_ACCESS_BEGIN);
    afe_event(model, EVENT_ADDRESS_USED);
    int address = afe_frame_address(&vsp32x0_frame, model->input[PIN_B].bits);
    if (!parallel_chosen(model))
        afe_report_rule(model, RULE_SERIAL_READ);
    else if (!parallel_access_works(chip, ADDRESS_MASK))
        return;
    else if (address == RESERVED_ADDRESS)
        afe_report_rule(model, RULE_RESERVED_ADDRESS);
    else
        afe_note_access(model, true, address, model->registers.word[address]);
}

/* WRT acts before P/S, so a simultaneous WRT rise has gone to the port that is being left. */
static void ps_edge(vsp32x0 *chip, bool rising) {
    afe_model *model = &chip->model;
    model->modes ^= MODE_PARALLEL;
    if (rising)
        afe_event(model, EVENT_PS_RISE);
    if (!afe_high(model, PIN_WRT) || model->checker.event_ps[EVENT_WRT_RISE] == model->now_ps)
        afe_report_rule(model, RULE_PORT_SWITCH);
    chip->front.port.shifter.count = 0;
    if (chip->bus_use == BUS_CODES)
        launch_output_word(chip, 0);
}

static void bus_edge(vsp32x0 *chip) {
    afe_model *model = &chip->model;
    afe_logic bus = model->input[PIN_B];
    uint32_t changed = (bus.bits ^ chip->outside.bits) | (bus.unknown ^ chip->outside.unknown);
    chip->outside = bus;
    if (model->now_ps > 0)
        check_contention(chip);
    if (changed & DATA_MASK)
        afe_event(model, EVENT_DATA_CHANGE);
    if (changed & ADDRESS_MASK) {
        afe_event(model, EVENT_ADDRESS_CHANGE);
        show_register(chip);
    }
}

/* An edge of OE, P/S or RD. The bus is checked 1 ps later, after all simultaneous edges. */
static void control_edge(vsp32x0 *chip, int pin) {
    afe_model *model = &chip->model;
    if (pin == PIN_PS)
        ps_edge(chip, afe_high(model, pin));
    else if (pin == PIN_RD && afe_high(model, pin))
        rd_rise(chip);
    update_bus_use(chip);
    if (vsp32x0_has_wide_bus(model->part) && model->now_ps > 0)
        afe_schedule(model, 1, TIMER_CHECK_BUS, 0);
}

void vsp32x0_port_edge(vsp32x0 *chip, int pin) {
    switch (pin) {
    case PIN_SD:
    case PIN_SCLK:
        if (!parallel_chosen(&chip->model))
            serial_port_edge(&chip->model, pin);
        break;
    case PIN_WRT:
        wrt_edge(chip, afe_high(&chip->model, pin));
        break;
    case PIN_B:
        bus_edge(chip);
        break;
    default:
        control_edge(chip, pin);
        break;
    }
}

void vsp32x0_port_timer(vsp32x0 *chip, const afe_timer *timer) {
    if (timer->kind == TIMER_CHECK_BUS) {
        check_prohibited_mode(chip);
        check_contention(chip);
        return;
    }
    chip->pending_writes--;
    afe_event(&chip->model, EVENT_WRITE_STORED);
    serial_port_write(&chip->model, (uint32_t)timer->index);
    if (chip->pending_writes == 0)
        show_register(chip);
}

void vsp32x0_port_init(vsp32x0 *chip) {
    chip->outside = chip->model.input[PIN_B];
    chip->output_word = unknown_word(&chip->model);
    update_bus_use(chip);
}
