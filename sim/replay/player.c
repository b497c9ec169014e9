/* Hands a recording's changes to the model, one time stamp at a time. */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "bench/tracer.h"
#include "replay/replay.h"

/* After the last time stamp, what the chip has already begun may take this long to finish. */
enum { DRAIN_PS = 1000000 };

typedef struct {
    int pin;
    int pin_bit;
    signal_bit from;
} lead;

typedef struct {
    replay *job;
    const afe_part *part;
    afe_model *model;
    device *tracer;
    int port[AFE_MAX_PINS]; /* of the tracer */

    lead leads[AFE_MAX_PINS * RECORDING_VALUE_BITS];
    int lead_count;
    afe_logic recorded[AFE_MAX_PINS];
    double recorded_v[AFE_MAX_PINS];
    bool changed[AFE_MAX_PINS];
    afe_logic driven[AFE_MAX_PINS];
    bool has_inouts;

    afe_ps now_ps;
    int64_t accesses_planned_for;
    bool clock_started;
} player;

static void draw(player *p, afe_ps time_ps, int port, const wire_value *value) {
    if (!p->tracer)
        return;
    while (p->tracer->next_ps < time_ps)
        p->tracer->ops->run(p->tracer, p->tracer->next_ps);
    p->tracer->ops->input(p->tracer, time_ps, port, value);
}

static void on_pin(void *context, afe_ps time_ps, int pin, afe_logic value) {
    player *p = context;
    draw(p, time_ps, p->port[pin], &(wire_value){.logic = value});
}

static void on_analog(void *context, afe_ps time_ps, int pin, const afe_wave *wave) {
    player *p = context;
    draw(p, time_ps, p->port[pin], &(wire_value){.analog = true, .wave = *wave});
}

static void on_violation(void *context, const afe_violation *violation) {
    tally_add(&((player *)context)->job->found.violations, "afe", violation);
}

static void report_unknown(player *p, afe_ps time_ps) {
    const afe_rule *rule;
    for (int i = 0; (rule = afe_rule_at(p->part, i)); i++)
        if (strcmp(rule->name, "unknown_input") == 0)
            on_violation(p, &(afe_violation){.rule = rule, .time_ps = time_ps});
}

static void drive(player *p, int pin, afe_logic value) {
    if (p->now_ps > 0 && afe_logic_equal(value, p->driven[pin]))
        return;
    p->driven[pin] = value;
    afe_drive(p->model, p->now_ps, pin, value);
    draw(p, p->now_ps, p->port[pin] + 1, &(wire_value){.logic = value});
}

static void drive_volts(player *p, int pin, double volts) {
    wire_value value = {.analog = true, .wave = afe_level(volts)};
    afe_drive_analog(p->model, p->now_ps, pin, &value.wave);
    draw(p, p->now_ps, p->port[pin], &value);
}

static bool is_high(const player *p, int pin) {
    return afe_logic_equal(p->driven[pin], afe_known(1));
}

/* A recording shows both sides of a two-way pin. The chip's side is not fed back to it: neither the
 * bits that the model drives, nor those that the recorded chip was asked to drive. */
static void drive_inout(player *p, int pin) {
    const afe_plan *plan = &p->job->plan;
    afe_logic own = afe_output(p->model, pin);
    uint32_t chips = own.bits | ~own.unknown;
    if (pin == plan->capture.pin && plan->parallel.data_bits)
        chips |= !is_high(p, plan->parallel.enable_pin) ? UINT32_MAX
                 : is_high(p, plan->parallel.read_pin)  ? afe_mask(plan->parallel.data_bits)
                                                        : 0;
    /* Simulators show X on a net before anything has driven it. */
    if (p->job->history[pin].known_ps == AFE_NEVER)
        chips |= p->recorded[pin].unknown;
    chips &= afe_mask(p->part->pins[pin].width);
    drive(p, pin, (afe_logic){p->recorded[pin].bits & ~chips, p->recorded[pin].unknown | chips});
}

static void drive_inouts(player *p) {
    for (int pin = 0; p->has_inouts && pin < p->part->pin_count; pin++)
        if (p->part->pins[pin].kind == AFE_PIN_INOUT &&
            p->job->wiring.pins[pin].kind == SOURCE_RECORDED)
            drive_inout(p, pin);
}

/* A clock that is absent stays inactive, whichever polarity the registers give it. */
static void rest_absent_clocks(player *p, const afe_registers *registers) {
    afe_plan *plan = &p->job->plan;
    scenario_plan(&p->job->s, 0, registers, plan);
    for (const afe_clock *clock = plan->clocks; clock < plan->clocks + plan->clock_count; clock++)
        if (p->job->wiring.pins[clock->pin].kind < SOURCE_TIED)
            drive(p, clock->pin, afe_known(!clock->active_high));
    p->accesses_planned_for = p->job->log.access_count;
}

/* Stops at each of the model's own actions, since it may take or leave a bus there. */
static void advance(player *p, afe_ps time_ps) {
    while (p->now_ps < time_ps) {
        afe_ps next_ps = afe_next_ps(p->model);
        p->now_ps = next_ps < time_ps ? next_ps : time_ps;
        afe_run(p->model, p->now_ps);
        if (p->accesses_planned_for != p->job->log.access_count)
            rest_absent_clocks(p, afe_peek_registers(p->model));
        drive_inouts(p);
    }
}

static void settle(player *p) {
    afe_start_state state = {.kind = p->job->s.cold ? AFE_START_COLD : AFE_START_RESTING};
    afe_start(p->model, p->now_ps, &state);
}

/* The model takes an input that has never had a level as resting, and says nothing. So a serial
 * word that is clocked in from such a pin is reported here. */
static void check_serial_data(player *p) {
    const afe_serial *port = &p->job->plan.serial;
    if (p->job->wiring.pins[port->data_pin].kind == SOURCE_RECORDED &&
        p->job->history[port->data_pin].known_ps == AFE_NEVER && !is_high(p, port->select_pin) &&
        p->recorded[port->data_pin].unknown)
        report_unknown(p, p->now_ps);
}

static void note_edge(player *p, int pin) {
    replay *job = p->job;
    job->history[pin].edges++;
    if (pin == job->plan.serial.clock_pin)
        check_serial_data(p);
    /* Resets and writes that come before the first conversion do not count against the loops. */
    if (pin == job->plan.clocks[job->plan.capture.clock].pin && !p->clock_started) {
        p->clock_started = true;
        settle(p);
    }
}

static void take_level(player *p, int pin) {
    pin_history *history = &p->job->history[pin];
    bool analog = p->part->pins[pin].kind == AFE_PIN_ANALOG_IN;
    /* No chip survives a megavolt, and arithmetic near infinity gives no code at all. */
    bool known = analog ? fabs(p->recorded_v[pin]) < 1e6 : !p->recorded[pin].unknown;
    if (known && history->known_ps == AFE_NEVER)
        history->known_ps = p->now_ps;
    if (history->known_ps == AFE_NEVER || p->part->pins[pin].kind == AFE_PIN_INOUT)
        return;
    if (analog && known) {
        drive_volts(p, pin, p->recorded_v[pin]);
    } else if (analog) {
        report_unknown(p, p->now_ps);
    } else {
        if (known && p->now_ps > 0 && !afe_logic_equal(p->recorded[pin], p->driven[pin]))
            note_edge(p, pin);
        drive(p, pin, p->recorded[pin]);
    }
}

static void take_changes(player *p) {
    for (int pin = 0; pin < p->part->pin_count; pin++) {
        if (p->changed[pin])
            take_level(p, pin);
        p->changed[pin] = false;
    }
    drive_inouts(p);
}

static void record(player *p, const recorded_change *change) {
    for (const lead *l = p->leads; l < p->leads + p->lead_count; l++) {
        if (l->from.signal != change->signal)
            continue;
        afe_logic *value = &p->recorded[l->pin];
        uint32_t others = ~(UINT32_C(1) << l->pin_bit);
        value->bits = (value->bits & others) | (change->logic.bits >> l->from.bit & 1)
                                                   << l->pin_bit;
        value->unknown = (value->unknown & others) | (change->logic.unknown >> l->from.bit & 1)
                                                         << l->pin_bit;
        p->recorded_v[l->pin] = change->real;
        p->changed[l->pin] = true;
    }
}

static void connect_pin(player *p, int pin) {
    const afe_pin *row = &p->part->pins[pin];
    const pin_source *source = &p->job->wiring.pins[pin];
    p->job->history[pin] = (pin_history){.known_ps = AFE_NEVER};
    p->recorded[pin] = p->driven[pin] = afe_all_z(row->width);
    p->has_inouts |= row->kind == AFE_PIN_INOUT && source->kind == SOURCE_RECORDED;
    for (int bit = 0; bit < row->width; bit++) {
        if (source->bits[bit].signal < 0)
            continue;
        p->leads[p->lead_count++] = (lead){pin, bit, source->bits[bit]};
        recording_watch(p->job->reader, source->bits[bit].signal);
    }
    bool analog = row->kind == AFE_PIN_ANALOG_IN || row->kind == AFE_PIN_ANALOG_OUT;
    if (p->tracer)
        p->port[pin] = tracer_add(p->tracer, "afe", row->name, analog ? 0 : row->width);
}

static void rest_pin(player *p, int pin) {
    const afe_pin *row = &p->part->pins[pin];
    const pin_source *source = &p->job->wiring.pins[pin];
    bool tied = source->kind == SOURCE_TIED;
    if (row->kind != AFE_PIN_ANALOG_IN) {
        if (pin_takes_input(row) && (tied || row->kind != AFE_PIN_INOUT))
            drive(p, pin, afe_known(tied ? source->level : row->rest));
        return;
    }
    bool carries_signal = false;
    for (int channel = 0; channel < p->part->channel_count; channel++)
        carries_signal |= p->job->plan.input_pin[channel] == pin;
    drive_volts(p, pin,
                carries_signal && !tied ? p->job->plan.rest_v : p->job->s.chips[0].level_v[pin]);
}

/* Only the user's own fields: a recording has to write those that afesim's driver would add. */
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

/* The first levels recorded are initial conditions, however late the recording begins. */
static void power_on(player *p) {
    replay *job = p->job;
    afe_config config = job->s.afe;
    config.probes = job->trace;
    afe_host host = {
        .context = p, .on_pin = on_pin, .on_analog = on_analog, .on_violation = on_violation};
    p->model = must_have(afe_create(&config, &host));
    afe_observer observer = journal_observer(&job->log);
    afe_observe(p->model, &observer);

    afe_registers registers = preloaded_registers(&job->s);
    scenario_plan(&job->s, 0, &registers, &job->plan);
    for (int pin = 0; pin < p->part->pin_count; pin++)
        rest_pin(p, pin);
    rest_absent_clocks(p, &registers);
    take_changes(p);
    afe_preload(p->model, &registers);
    settle(p);
}

static void end_time_stamp(player *p) {
    (p->model ? take_changes : power_on)(p);
}

bool replay_needs_level(const replay *job, int pin) {
    bool input =
        job->s.afe.part->pins[pin].kind != AFE_PIN_INOUT || pin == job->plan.serial.data_pin;
    for (int i = 0; i < job->plan.clock_count; i++)
        input |= job->plan.clocks[i].pin == pin;
    return input && job->wiring.pins[pin].kind == SOURCE_RECORDED;
}

static void finish(player *p) {
    replay *job = p->job;
    job->found.end_ps = recording_progress_of(job->reader).time_ps;
    advance(p, job->found.end_ps + DRAIN_PS);
    for (int pin = 0; pin < p->part->pin_count; pin++)
        if (replay_needs_level(job, pin) && job->history[pin].known_ps == AFE_NEVER)
            report_unknown(p, 0);
    job->ends_in_a_word = afe_logic_equal(p->driven[job->plan.serial.select_pin], afe_known(0));

    afe_registers defaults, preloaded = preloaded_registers(&job->s);
    afe_registers_reset(p->part, &defaults);
    int reset_pin = job->plan.reset_pin;
    job->preload_was_reset = reset_pin >= 0 && job->history[reset_pin].edges > 1 &&
                             memcmp(&defaults, &preloaded, sizeof defaults) != 0;
}

bool replay_play(replay *job, problem *why) {
    player p = {.job = job, .part = job->s.afe.part};
    p.tracer = job->trace ? tracer_create(job->trace) : NULL;
    for (int pin = 0; pin < p.part->pin_count; pin++)
        connect_pin(&p, pin);

    recorded_change change;
    recording_step step;
    afe_ps stamp_ps = -1;
    while ((step = recording_next(job->reader, &change, why)) == RECORDING_CHANGE) {
        if (change.time_ps != stamp_ps && stamp_ps >= 0) {
            end_time_stamp(&p);
            advance(&p, change.time_ps);
        }
        stamp_ps = change.time_ps;
        record(&p, &change);
    }
    end_time_stamp(&p);
    finish(&p);
    afe_destroy(p.model);
    if (p.tracer)
        p.tracer->ops->destroy(p.tracer);
    return step == RECORDING_END;
}
