/* Whatever happens on its pins, every model keeps the promises of afe/model.h: it does not crash or
 * hang, takes no more memory, and tells its host only sound things, in the order of time.
 *
 * An argument gives the number of seeds for each part. */
#include <malloc.h>
#include <math.h>
#include <stdlib.h>

#include "afe/sensor.h"
#include "support/check.h"

enum { USUAL_SEEDS = 24, BURSTS = 60, ACTIVE = 8 };

/* A model whose inputs stand still must come to rest within this many calls. */
enum { MAX_WAKES = 20000 };

typedef struct {
    int64_t known_outputs;
    int64_t violations;
    int64_t register_changes;
} reached;

typedef struct {
    uint64_t random;
    afe_config config;
    afe_plan plan;
    afe_model *model;
    afe_ps now_ps;
    afe_ps told_ps;
    const char *broken; /* the first promise */
    reached *seen;
} trial;

static uint32_t below(trial *t, uint32_t limit) {
    t->random = t->random * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((t->random >> 32) * limit >> 32);
}

static double between(trial *t, double low, double high) {
    return low + (high - low) * below(t, 1000001) / 1e6;
}

static void promise(trial *t, bool kept, const char *what) {
    if (!kept && !t->broken)
        t->broken = what;
}

static void told(trial *t, afe_ps time_ps) {
    promise(t, time_ps >= t->told_ps && time_ps <= t->now_ps, "callbacks come in order of time");
    t->told_ps = time_ps;
}

static void on_pin(void *context, afe_ps time_ps, int pin, afe_logic value) {
    trial *t = context;
    const afe_pin *row = &t->config.part->pins[pin];
    told(t, time_ps);
    promise(t, row->kind == AFE_PIN_OUT || row->kind == AFE_PIN_INOUT, "only outputs are driven");
    promise(t, !((value.bits | value.unknown) & ~afe_mask(row->width)), "values fit their pins");
    t->seen->known_outputs += !value.unknown;
}

static void on_analog(void *context, afe_ps time_ps, int pin, const afe_wave *wave) {
    trial *t = context;
    told(t, time_ps);
    promise(t, isfinite(afe_wave_at(wave, time_ps)), "voltages are finite");
    t->seen->known_outputs += t->config.part->pins[pin].kind == AFE_PIN_ANALOG_OUT;
}

static void on_violation(void *context, const afe_violation *violation) {
    trial *t = context;
    promise(t, violation->time_ps <= t->now_ps, "violations lie in the past");
    promise(t, isfinite(violation->measured) && isfinite(violation->limit), "figures are finite");
    t->seen->violations++;
}

/* Half of the time as a host that calls late. */
static void wait_for(trial *t, afe_ps delay_ps) {
    afe_ps until_ps = t->now_ps + delay_ps;
    bool prompt = below(t, 2);
    for (int wakes = 0; prompt && !t->broken && afe_next_ps(t->model) <= until_ps; wakes++) {
        promise(t, afe_next_ps(t->model) > t->now_ps, "the next call lies ahead");
        promise(t, wakes < MAX_WAKES, "the model comes to rest");
        if (!t->broken)
            afe_run(t->model, t->now_ps = afe_next_ps(t->model));
    }
    afe_run(t->model, t->now_ps = until_ps);
}

static void set(trial *t, int pin, uint32_t bits) {
    afe_drive(t->model, t->now_ps, pin, afe_known(bits));
}

static void disturb(trial *t, int pin) {
    afe_pin_kind kind = t->config.part->pins[pin].kind;
    if (kind == AFE_PIN_ANALOG_IN) {
        double reach_v = below(t, 8) ? 3 : 1000;
        afe_wave wave = {t->now_ps};
        wave.from_v = between(t, -reach_v, reach_v);
        wave.to_v = between(t, -reach_v, reach_v);
        wave.tau_ps = below(t, 3) * between(t, 0, 1e4);
        wave.indexed = below(t, 2);
        wave.line = wave.element = below(t, UINT32_MAX);
        afe_drive_analog(t->model, t->now_ps, pin, &wave);
    } else if (kind != AFE_PIN_OUT && kind != AFE_PIN_ANALOG_OUT) {
        afe_logic value = afe_known(below(t, UINT32_MAX));
        value.unknown = below(t, 16) ? 0 : below(t, UINT32_MAX);
        afe_drive(t->model, t->now_ps, pin, value);
    }
}

/* From edges at one instant to edges a second apart, on all pins or on a few. */
static void storm(trial *t) {
    static const afe_ps gaps_ps[] = {0, 2, 100, 5000, 5000, 50000, 2000000, 1000000000000};
    afe_ps gap_ps = gaps_ps[below(t, sizeof gaps_ps / sizeof *gaps_ps)];
    uint32_t pins = below(t, 2) ? UINT32_MAX : below(t, UINT32_MAX);
    for (uint32_t i = below(t, 600); i > 0; i--) {
        int pin = (int)below(t, (uint32_t)t->config.part->pin_count);
        if (pins >> pin & 1)
            disturb(t, pin);
        wait_for(t, (afe_ps)between(t, 0, (double)gap_ps));
    }
}

static void rest_pins(trial *t) {
    const afe_part *part = t->config.part;
    for (int pin = 0; pin < part->pin_count; pin++) {
        if (part->pins[pin].kind == AFE_PIN_IN || part->pins[pin].kind == AFE_PIN_STRAP)
            set(t, pin, part->pins[pin].rest);
        else if (part->pins[pin].kind == AFE_PIN_INOUT)
            afe_drive(t->model, t->now_ps, pin, afe_all_z(part->pins[pin].width));
    }
    wait_for(t, 1000000);
}

/* Storms hardly ever make a whole frame, and so would leave every mode but the first untried. */
static void write_registers(trial *t) {
    const afe_part *part = t->config.part;
    const afe_serial *port = &t->plan.serial;
    rest_pins(t);
    for (uint32_t frames = 1 + below(t, (uint32_t)part->field_count / 4 + 1); frames > 0;
         frames--) {
        afe_registers before = *afe_peek_registers(t->model);
        int address = part->fields[below(t, (uint32_t)part->field_count)].address;
        uint32_t data = below(t, UINT32_MAX) & afe_mask(port->data_bits);
        data &= below(t, 2) ? UINT32_MAX : below(t, UINT32_MAX);
        uint32_t word = port->prefix | (uint32_t)address << port->data_bits | data;
        set(t, port->clock_pin, port->clock_idle_high);
        wait_for(t, port->half_period_ps);
        set(t, port->select_pin, 0);
        for (int bit = port->word_bits - 1; bit >= 0; bit--) {
            set(t, port->data_pin, word >> bit & 1);
            wait_for(t, port->half_period_ps);
            set(t, port->clock_pin, !port->clock_idle_high);
            wait_for(t, port->half_period_ps);
            set(t, port->clock_pin, port->clock_idle_high);
        }
        wait_for(t, port->half_period_ps);
        set(t, port->select_pin, 1);
        wait_for(t, port->half_period_ps);
        t->seen->register_changes +=
            afe_peek_registers(t->model)->word[address] != before.word[address];
    }
}

/* The planned clocks, at any rate and with stray edges, so that pipelines and loops fill up. */
static void clock_pixels(trial *t, afe_ps period_ps) {
    enum { STEPS = 16 };
    afe_ps step_ps = period_ps / STEPS * (1 + below(t, 4)) / (1 + below(t, 4));
    for (uint32_t step = 0, steps = below(t, 60 * STEPS); step < steps; step++) {
        for (const afe_clock *c = t->plan.clocks; c < t->plan.clocks + t->plan.clock_count; c++) {
            afe_ps repeat_ps = period_ps / (c->repeat ? c->repeat : 1);
            afe_ps phase_ps = (8 * period_ps + period_ps * step / STEPS - c->lead_ps) % repeat_ps;
            if (c->mode != AFE_CLOCK_WINDOW)
                set(t, c->pin, (phase_ps < c->trail_ps - c->lead_ps) == c->active_high);
            else if (!below(t, 10 * STEPS))
                set(t, c->pin, below(t, 2));
        }
        if (!below(t, 40))
            disturb(t, (int)below(t, (uint32_t)t->config.part->pin_count));
        wait_for(t, step_ps);
    }
}

static void restart(trial *t) {
    afe_start_state state = {.kind = below(t, 2) ? AFE_START_COLD : AFE_START_RESTING};
    if (below(t, 2))
        afe_steady_state(t->model, t->now_ps, &state);
    afe_start(t->model, t->now_ps, &state);
}

/* Every other seed also takes parameters from anywhere in their ranges, ends included. */
static void configure(trial *t, const afe_part *part, int seed) {
    static const double capacitors_f[] = {0, 1e-12, 1e-9, 100e-9, 1e-2};
    afe_config_init(&t->config, part);
    t->config.seed = (uint64_t)seed;
    t->config.corner = (afe_corner)below(t, 3);
    t->config.probes = below(t, 2);
    t->config.coupling_f = capacitors_f[below(t, 5)];
    t->config.ob_capacitor_f = capacitors_f[1 + below(t, 4)];
    for (int i = 0; seed % 2 && i < part->param_count; i++) {
        const afe_param *param = &part->params[i];
        double inside = between(t, param->min, param->max);
        double values[] = {param->min, param->max,
                           param->unit == AFE_UNIT_COUNT ? floor(inside) : inside};
        uint32_t pick = below(t, 9);
        t->config.param[i] = pick < 3 ? values[pick] : param->value;
    }
}

static void light(void *context, int64_t line, int output, double *signal_v) {
    for (int i = 0; i < ACTIVE; i++)
        signal_v[i] = between(context, -1, 4) + (double)(line % 2 * output);
}

static void try_seed(const afe_part *part, bool sensor, int seed, reached *seen) {
    const afe_ps period_ps = 160000;
    trial t = {.random = (uint64_t)seed << 32, .seen = seen};
    configure(&t, part, seed);
    afe_host host = {&t, on_pin, on_analog, on_violation};
    afe_plan_request request = {&t.config, period_ps, .line = {2, 4, 1, ACTIVE, 1, 1}};
    if (sensor) {
        afe_sensor_setup setup = {request.line, .first_exposure_ps = 1000000, .light = light,
                                  .context = &t};
        if (afe_traits_of(part)->frame.active)
            setup.frame = (afe_frame){1, 3, 1};
        t.model = afe_create_sensor(&t.config, &setup, &host);
    } else {
        afe_registers_reset(part, &request.registers);
        for (int pin = 0; pin < part->pin_count; pin++)
            request.level[pin] = part->pins[pin].rest;
        afe_make_plan(&request, &t.plan);
        t.model = afe_create(&t.config, &host);
    }
    size_t allocated = mallinfo2().uordblks + mallinfo2().hblkhd;
    for (int burst = 0; burst < (sensor ? BURSTS / 6 : BURSTS) && !t.broken; burst++) {
        uint32_t kind = sensor ? 0 : below(&t, 10);
        if (kind < 3)
            storm(&t);
        else if (kind < 5)
            write_registers(&t);
        else if (kind < 9)
            clock_pixels(&t, period_ps);
        else
            restart(&t);
    }
    for (int wakes = 0; !t.broken && afe_next_ps(t.model) != AFE_NEVER; wakes++) {
        promise(&t, wakes < MAX_WAKES, "the model comes to rest");
        afe_run(t.model, t.now_ps = afe_next_ps(t.model));
    }
    promise(&t, mallinfo2().uordblks + mallinfo2().hblkhd == allocated, "memory does not grow");
    check_case("%s, seed %d", part->name, seed);
    CHECK_TEXT(t.broken ? t.broken : "", "");
    afe_destroy(t.model);
}

static void try_part(const afe_part *part, bool sensor, int seeds) {
    reached seen = {0};
    for (int seed = 1; seed <= seeds; seed++)
        try_seed(part, sensor, seed, &seen);
    check_case("%s", part->name);
    CHECK(seen.known_outputs > 100);
    CHECK(seen.violations > 0);
    CHECK(sensor || seen.register_changes > 0);
}

int main(int count, char **words) {
    int seeds = count > 1 ? (int)strtol(words[1], NULL, 10) : USUAL_SEEDS;
    for (int i = 0; afe_part_at(i); i++)
        try_part(afe_part_at(i), false, seeds);
    for (int i = 0; afe_sensor_at(i); i++)
        try_part(afe_sensor_at(i), true, seeds);
    return check_result();
}
