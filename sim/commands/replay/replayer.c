#include "commands/replay/replayer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bench/tracer.h"
#include "core/chip.h"

/* After the last time stamp, what the chip has already begun may take this long to finish. */
enum { DRAIN_PS = 1000000 };

struct replayer {
    replayer_setup setup;
    replayer_findings found;
    const afe_part *part;
    afe_model *model;
    bus_follower bus;
    device *tracer;
    int port[AFE_MAX_PINS]; /* of the tracer */

    afe_ps now_ps;
    afe_logic net[AFE_MAX_PINS]; /* as recorded, tied or resting */
    afe_logic driven[AFE_MAX_PINS];
    afe_logic drawn[AFE_MAX_PINS];
    double driven_v[AFE_MAX_PINS];
    uint32_t two_way; /* the pins of that kind that are not tied */

    bool registers_moved; /* the registers may have changed since follow_registers last ran */
    bool reference_moved;
    bool clock_started;
    bool steady_is_known;
};

static source_kind source_of(const replayer *p, int pin) {
    return p->setup.wiring->pins[pin].kind;
}

/* From the model */

static void draw(replayer *p, afe_ps time_ps, int port, const wire_value *value) {
    if (!p->tracer)
        return;
    while (p->tracer->next_ps < time_ps)
        p->tracer->ops->run(p->tracer, p->tracer->next_ps);
    p->tracer->ops->input(p->tracer, time_ps, port, value);
}

static void on_pin(void *context, afe_ps time_ps, int pin, afe_logic value) {
    replayer *p = context;
    draw(p, time_ps, p->port[pin], &(wire_value){.logic = value});
}

static void on_analog(void *context, afe_ps time_ps, int pin, const afe_wave *wave) {
    replayer *p = context;
    draw(p, time_ps, p->port[pin], &(wire_value){.analog = true, .wave = *wave});
}

/* Contention counts only on a pin that the user has tied. A recorded two-way pin shows the whole
 * net, including the chip's own drive, and so is not a second driver. */
static void on_violation(void *context, const afe_violation *violation) {
    replayer *p = context;
    int pin = violation->subject ? afe_find_pin(p->part, violation->subject) : -1;
    if (violation->rule->role != AFE_ROLE_CONTENTION ||
        (pin >= 0 && source_of(p, pin) == SOURCE_TIED))
        violation_log_add(&p->found.violations, "afe", violation);
}

static void on_access(void *context, const afe_access *access) {
    replayer *p = context;
    p->registers_moved = true;
    if (p->setup.log)
        transaction_log_add_access(p->setup.log, access);
}

static void on_gap(void *context, const afe_gap *gap) {
    watch_gap(&((replayer *)context)->found.clocks, gap);
}

static void on_word(void *context, const afe_word *word) {
    follower_announce(&((replayer *)context)->bus, word);
}

static void on_doubt(void *context, const afe_doubt *doubt) {
    doubts_add(&((replayer *)context)->found.doubts, doubt);
}

static void report_unknown(replayer *p, afe_ps time_ps) {
    on_violation(p, &(afe_violation){.rule = &afe_rule_unknown_input, .time_ps = time_ps});
}

static void take_code(replayer *p, const bus_code *code) {
    if (p->setup.log)
        transaction_log_add_code(p->setup.log, code);
    if (p->setup.log && !code->unknown && code->origin == AFE_FROM_SIGNAL &&
        !p->found.inputs_used[code->channel])
        p->found.inputs_used[code->channel] = afe_spread_of(p->model, code->channel).inputs;
    if (p->setup.outputs)
        comparer_take_code(p->setup.outputs, code);
}

static void follow_outputs(replayer *p, afe_ps time_ps) {
    do {
        bus_code *whole;
        if (!follower_end_word(&p->bus, time_ps, &whole))
            continue;
        if (p->setup.outputs)
            comparer_end_word(p->setup.outputs, p->now_ps);
        if (whole)
            take_code(p, whole);
    } while (follower_begin_word(&p->bus, p->now_ps));
    follower_see(&p->bus, afe_output(p->model, p->found.plan.capture.pin));
    if (p->setup.outputs)
        comparer_expect(p->setup.outputs, p->now_ps, p->model, &p->bus);
}

/* To the model */

static void drive(replayer *p, int pin, afe_logic value) {
    if (p->now_ps > 0 && afe_logic_equal(value, p->driven[pin]))
        return;
    p->driven[pin] = value;
    afe_drive(p->model, p->now_ps, pin, value);
    if (!(p->two_way >> pin & 1))
        draw(p, p->now_ps, p->port[pin] + 1, &(wire_value){.logic = value});
}

static void drive_volts(replayer *p, int pin, double volts) {
    wire_value value = {.analog = true, .wave = afe_level(volts)};
    p->driven_v[pin] = volts;
    p->reference_moved |= afe_role_of_pin(p->part, pin) == AFE_PIN_GIVES_REFERENCE;
    afe_drive_analog(p->model, p->now_ps, pin, &value.wave);
    draw(p, p->now_ps, p->port[pin], &value);
}

static bool is_high(const replayer *p, int pin) {
    return afe_logic_equal(p->driven[pin], afe_known(1));
}

/* The bits of a two-way pin that are the chip's: those that the model drives, and those that the
 * recorded chip was asked to drive. */
static uint32_t chips_bits(const replayer *p, int pin) {
    const afe_plan *plan = &p->found.plan;
    afe_logic own = afe_output(p->model, pin);
    uint32_t chips = own.bits | ~own.unknown;
    if (pin == plan->capture.pin && plan->parallel.data_bits)
        chips |= !is_high(p, plan->parallel.enable_pin) ? UINT32_MAX
                 : is_high(p, plan->parallel.read_pin)  ? afe_mask(plan->parallel.data_bits)
                                                        : 0;
    return chips & afe_mask(p->part->pins[pin].width);
}

static afe_logic without(afe_logic value, uint32_t bits) {
    return (afe_logic){value.bits & ~bits, value.unknown | bits};
}

/* The chip's own answers on a port are not fed back to it, or they would have to meet its setup
 * times. Any other pin gets the net, so that it sees no edge when the chip lets go. */
static void drive_two_way(replayer *p, int pin) {
    const afe_plan *plan = &p->found.plan;
    afe_logic net = p->net[pin];
    /* Simulators show X on a net before anything has driven it. */
    if (p->found.history[pin].known_ps == AFE_NEVER)
        net = without(net, net.unknown);
    afe_logic outside = without(net, chips_bits(p, pin));
    drive(p, pin, pin == plan->capture.pin || pin == plan->serial.data_pin ? outside : net);
    if (!afe_logic_equal(outside, p->drawn[pin]))
        draw(p, p->now_ps, p->port[pin] + 1, &(wire_value){.logic = outside});
    p->drawn[pin] = outside;
}

static void drive_two_way_pins(replayer *p) {
    for (uint32_t pins = p->two_way; pins; pins &= pins - 1)
        drive_two_way(p, __builtin_ctz(pins));
}

/* A clock that is absent stays inactive, whichever polarity the registers give it. */
static void rest_absent_clocks(replayer *p, const afe_registers *registers) {
    afe_plan *plan = &p->found.plan;
    scenario_plan(p->setup.s, 0, registers, plan);
    for (const afe_clock *clock = plan->clocks; clock < plan->clocks + plan->clock_count; clock++) {
        if (source_of(p, clock->pin) >= SOURCE_TIED)
            continue;
        p->net[clock->pin] = afe_known(!clock->active_high);
        if (p->two_way >> clock->pin & 1)
            afe_assume_level(p->model, clock->pin, p->net[clock->pin]);
        drive(p, clock->pin, p->net[clock->pin]);
    }
}

static void rest_absent_voltages(replayer *p) {
    for (int pin = 0; pin < p->part->pin_count; pin++) {
        if (p->part->pins[pin].kind != AFE_PIN_ANALOG_IN || source_of(p, pin) == SOURCE_TIED ||
            p->found.history[pin].known_ps != AFE_NEVER)
            continue;
        double volts = afe_neutral_v(p->model, pin);
        if (volts != p->driven_v[pin])
            drive_volts(p, pin, volts);
    }
}

static void follow_registers(replayer *p) {
    if (p->registers_moved)
        rest_absent_clocks(p, afe_peek_registers(p->model));
    if (p->registers_moved && p->setup.outputs)
        comparer_follow_registers(p->setup.outputs, p->model, &p->found.plan);
    if (p->registers_moved || p->reference_moved) {
        p->registers_moved = p->reference_moved = false;
        rest_absent_voltages(p);
    }
}

/* Runs the model up to a time. Stops at each of the model's own actions, since the model may begin
 * or cease to drive a bus there. */
static void advance(replayer *p, afe_ps time_ps) {
    while (p->now_ps < time_ps) {
        afe_ps next_ps = afe_next_ps(p->model);
        p->now_ps = next_ps < time_ps ? next_ps : time_ps;
        afe_run(p->model, p->now_ps);
        follow_registers(p);
        follow_outputs(p, p->now_ps);
        drive_two_way_pins(p);
    }
}

/* The model silently takes an input that has never had a level as resting. So a serial word that is
 * clocked in from such a pin is reported here. */
static void check_serial_data(replayer *p) {
    const afe_serial *port = &p->found.plan.serial;
    if (source_of(p, port->data_pin) == SOURCE_RECORDED &&
        p->found.history[port->data_pin].known_ps == AFE_NEVER && !is_high(p, port->select_pin) &&
        p->net[port->data_pin].unknown)
        report_unknown(p, p->now_ps);
}

/* Notes where the loops would settle, once only: a write that follows the first line may change the
 * gain, and so move that state. */
static void learn_steady_state(replayer *p) {
    if (!p->steady_is_known)
        afe_steady_state(p->model, p->now_ps, &p->found.steady);
    p->steady_is_known = true;
}

static void note_edge(replayer *p, int pin) {
    const afe_plan *plan = &p->found.plan;
    p->found.history[pin].edges++;
    watch_edge(&p->found.clocks, pin);
    p->registers_moved |=
        pin == plan->serial.select_pin || p->part->pins[pin].kind == AFE_PIN_STRAP;
    if (pin == plan->serial.clock_pin)
        check_serial_data(p);
    if (pin == plan->serial.select_pin && p->setup.outputs && afe_has_seen_black(p->model))
        learn_steady_state(p);
    /* Resets and writes that come before the first conversion do not count against settled loops.
     * A cold chip has been cold since power-on, and keeps what they did. */
    if (pin == plan->clocks[plan->capture.clock].pin && !p->clock_started) {
        p->clock_started = true;
        if (p->setup.start.kind != AFE_START_COLD)
            afe_start(p->model, p->now_ps, &p->setup.start);
    }
}

static void take_volts(replayer *p, int pin, double volts) {
    pin_history *history = &p->found.history[pin];
    /* An absurd voltage or a NaN counts as unknown: arithmetic near infinity gives no code. */
    if (fabs(volts) < 1e6) {
        history->known_ps = history->known_ps == AFE_NEVER ? p->now_ps : history->known_ps;
        watch_input_step(&p->found.clocks, volts - p->driven_v[pin]);
        drive_volts(p, pin, volts);
    } else if (history->known_ps != AFE_NEVER) {
        report_unknown(p, p->now_ps);
    }
}

static void take_level(replayer *p, int pin) {
    pin_history *history = &p->found.history[pin];
    bool known = !p->net[pin].unknown;
    if (known && history->known_ps == AFE_NEVER)
        history->known_ps = p->now_ps;
    if (history->known_ps == AFE_NEVER || p->two_way >> pin & 1)
        return;
    if (known && p->now_ps > 0 && !afe_logic_equal(p->net[pin], p->driven[pin]))
        note_edge(p, pin);
    drive(p, pin, p->net[pin]);
}

static void take_changes(replayer *p, const moment *now, uint32_t changed) {
    for (uint32_t pins = changed; pins; pins &= pins - 1)
        p->net[__builtin_ctz(pins)] = now->logic[__builtin_ctz(pins)];
    for (uint32_t pins = changed; pins; pins &= pins - 1) {
        int pin = __builtin_ctz(pins);
        if (p->part->pins[pin].kind == AFE_PIN_ANALOG_IN)
            take_volts(p, pin, now->volts[pin]);
        else if (pin_takes_input(&p->part->pins[pin]))
            take_level(p, pin);
    }
    drive_two_way_pins(p);
}

/* Power-on and the end */

replayer *replayer_create(const replayer_setup *setup) {
    replayer *p = NEW(replayer, 1);
    p->setup = *setup;
    p->part = setup->config.part;
    p->tracer = setup->trace ? tracer_create(setup->trace) : NULL;
    for (int pin = 0; pin < p->part->pin_count; pin++) {
        const afe_pin *row = &p->part->pins[pin];
        bool analog = row->kind == AFE_PIN_ANALOG_IN || row->kind == AFE_PIN_ANALOG_OUT;
        p->found.history[pin].known_ps = AFE_NEVER;
        p->net[pin] = p->driven[pin] = afe_all_z(row->width);
        p->drawn[pin] = afe_all_x(row->width);
        p->driven_v[pin] = NAN;
        p->two_way |= (uint32_t)(row->kind == AFE_PIN_INOUT && source_of(p, pin) != SOURCE_TIED)
                      << pin;
        if (p->tracer)
            p->port[pin] = tracer_add(p->tracer, "afe", row->name, analog ? 0 : row->width);
    }
    return p;
}

static void rest_pin(replayer *p, int pin) {
    const afe_pin *row = &p->part->pins[pin];
    bool tied = source_of(p, pin) == SOURCE_TIED;
    if (row->kind == AFE_PIN_ANALOG_IN && tied)
        drive_volts(p, pin, p->setup.s->chips[0].level_v[pin]);
    else if (row->kind <= AFE_PIN_STRAP || tied)
        drive(p, pin, afe_known(tied ? p->setup.wiring->pins[pin].level : row->rest));
}

/* The registers at power-on: the defaults, and the fields that the user set in afe.registers. The
 * fields that afesim's own driver would add are left for the recording to write. */
static afe_registers preloaded_registers(const scenario *s) {
    const chip_setup *chip = &s->chips[0];
    const afe_part *part = s->afe.part;
    afe_registers registers;
    afe_registers_reset(part, &registers);
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++)
        if (afe_field_get(field, &chip->initial.mask) && !afe_field_get(field, &chip->required))
            afe_field_set(field, &registers, afe_field_get(field, &chip->initial.value));
    return registers;
}

static void create_model(replayer *p) {
    afe_config config = p->setup.config;
    config.probes = p->tracer;
    p->model = must_have(afe_create(&config, &(afe_host){p, on_pin, on_analog, on_violation}));
    afe_observe(p->model, &(afe_observer){p, on_access});
    afe_call_witness(p->model,
                     &(afe_witness){p, on_gap, on_word, on_doubt, p->setup.resolution_ps});
}

/* The first levels recorded are initial conditions, however late the recording begins. */
static void power_on(replayer *p, const moment *first) {
    afe_plan *plan = &p->found.plan;
    afe_registers registers = preloaded_registers(p->setup.s);
    scenario_plan(p->setup.s, 0, &registers, plan);
    watch_begin(&p->found.clocks, p->part, p->setup.wiring, plan, &p->found.violations);
    p->bus = (bus_follower){p->part->code_bits, plan->capture.link.format != NULL};
    create_model(p);
    for (int pin = 0; pin < p->part->pin_count; pin++)
        rest_pin(p, pin);
    rest_absent_clocks(p, &registers);
    take_changes(p, first, first->changed);
    rest_absent_voltages(p); /* the references, on which the others may depend */
    afe_preload(p->model, &registers);
    p->registers_moved = true;
    follow_registers(p);
    afe_start(p->model, 0, &p->setup.start);
}

/* Applies a moment's changes a picosecond apart, which changes nothing but their order. */
static void take_in_turn(replayer *p, const moment *now) {
    for (int turn = 0; turn < p->part->pin_count; turn++) {
        int pin = p->setup.order == EDGES_UP_THE_TABLE ? turn : p->part->pin_count - 1 - turn;
        if (!(now->changed >> pin & 1))
            continue;
        advance(p, now->time_ps + turn);
        take_changes(p, now, UINT32_C(1) << pin);
    }
}

void replayer_take(replayer *p, const moment *now) {
    if (!p->model) {
        power_on(p, now);
    } else if (p->setup.order == EDGES_TOGETHER) {
        advance(p, now->time_ps);
        take_changes(p, now, now->changed);
    } else {
        take_in_turn(p, now);
    }
    if (p->setup.outputs)
        comparer_take(p->setup.outputs, now);
}

bool replayer_needs_level(const replayer *p, int pin) {
    const afe_plan *plan = &p->found.plan;
    const afe_pin *row = &p->part->pins[pin];
    bool input =
        pin_takes_input(row) && (row->kind != AFE_PIN_INOUT || pin == plan->serial.data_pin);
    for (int i = 0; i < plan->clock_count; i++)
        input |= plan->clocks[i].pin == pin;
    return input && source_of(p, pin) == SOURCE_RECORDED;
}

void replayer_end(replayer *p, afe_ps end_ps) {
    replayer_findings *found = &p->found;
    advance(p, end_ps);
    if (p->setup.outputs)
        comparer_stop(p->setup.outputs, end_ps);
    advance(p, p->now_ps + 1); /* the last moment takes effect */
    afe_end_recording(p->model);
    advance(p, p->now_ps + DRAIN_PS);
    follow_outputs(p, AFE_NEVER);
    if (p->setup.outputs)
        learn_steady_state(p);
    watch_end(&found->clocks);
    for (int pin = 0; pin < p->part->pin_count; pin++)
        if (replayer_needs_level(p, pin) && found->history[pin].known_ps == AFE_NEVER)
            report_unknown(p, 0);
    found->ends_in_a_word = afe_logic_equal(p->driven[found->plan.serial.select_pin], afe_known(0));

    afe_registers defaults, preloaded = preloaded_registers(p->setup.s);
    afe_registers_reset(p->part, &defaults);
    int reset_pin = found->plan.reset_pin;
    found->preload_was_reset = reset_pin >= 0 && found->history[reset_pin].edges > 1 &&
                               memcmp(&defaults, &preloaded, sizeof defaults) != 0;
}

replayer_findings *replayer_found(replayer *p) {
    return &p->found;
}

void replayer_destroy(replayer *p) {
    if (!p)
        return;
    sentences_free(p->found.clocks.notes);
    afe_destroy(p->model);
    if (p->tracer)
        p->tracer->ops->destroy(p->tracer);
    free(p);
}
