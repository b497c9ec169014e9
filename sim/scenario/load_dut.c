/* Loads the `dut` section, which connects a user's design in place of our ASIC, into a dut_setup.
 * Port names are resolved in dut_ports.c. */
#include <stdio.h>
#include <string.h>

#include "scenario/dut_ports.h"

/* The suffix of a key under dut.afe or dut.sensor: none, or "_in" or "_enable" for a bidirectional
 * pin. */
typedef enum { USE_PLAIN, USE_IN, USE_ENABLE, USES } pin_use;

typedef struct {
    const char *name;
    port_direction direction;
    int max_width; /* 0 if the port must be exactly as wide as a code */
    bool required;
} signal_row;

static const signal_row stream_rows[STREAM_SIGNALS] = {
    {"valid", PORT_OUTPUT, 1, true}, {"code", PORT_OUTPUT, 0, true}, {"channel", PORT_OUTPUT, 8},
    {"first", PORT_OUTPUT, 1},       {"last", PORT_OUTPUT, 1},       {"ready", PORT_INPUT, 1}};

static const signal_row apb_rows[APB_SIGNALS] = {
    {"psel", PORT_INPUT, 1, true},    {"penable", PORT_INPUT, 1, true},
    {"pwrite", PORT_INPUT, 1, true},  {"paddr", PORT_INPUT, 32, true},
    {"pwdata", PORT_INPUT, 32, true}, {"pstrb", PORT_INPUT, 4},
    {"prdata", PORT_OUTPUT, 32},      {"pready", PORT_OUTPUT, 1},
    {"pslverr", PORT_OUTPUT, 1}};

static const node *require(dut_loader *d, const node *map, const char *name) {
    const node *value = find(map, name);
    if (!value)
        refuse(&d->l->r, map, "'%s' is missing", name);
    return value;
}

static afe_ps read_time(dut_loader *d, const node *value, double fallback_s) {
    return afe_ps_from_seconds(key_value(&d->l->r, value, fallback_s));
}

static uint32_t read_word(dut_loader *d, const node *value, int width) {
    return value ? (uint32_t)read_integer(&d->l->r, value, 0, afe_mask(width)) : 0;
}

/* Pins */

static int add_pin(dut_loader *d, const node *value, dut_pin pin) {
    dut_setup *setup = d->setup;
    if (setup->pin_count == MAX_DUT_PINS) {
        refuse(&d->l->r, value, "at most %d pins can be mapped", MAX_DUT_PINS);
        return 0;
    }
    setup->pins[setup->pin_count] = pin;
    return setup->pin_count++;
}

static void name_pin(const afe_pin *pin, int net, int chip, pin_use use, names *allowed) {
    static const char *const uses[USES] = {"", "_in", "_enable"};
    static const char *const chips[MAX_CHIPS] = {"", "_1", "_2"};
    char name[40];
    snprintf(name, sizeof name, "%s%s%s", pin->name, uses[use], chips[chip]);
    names_add(allowed, name, (net * MAX_CHIPS + chip) * USES + (int)use);
}

static void name_pins(const scenario *s, int first_net, names *allowed) {
    const afe_part *part = first_net ? s->sensor.part : s->afe.part;
    for (int i = 0; i < part->pin_count; i++) {
        const afe_pin *pin = &part->pins[i];
        if (pin->kind == AFE_PIN_ANALOG_IN || pin->kind == AFE_PIN_ANALOG_OUT)
            continue;
        for (int chip = 0; chip < (pin->kind == AFE_PIN_OUT ? s->chip_count : 1); chip++)
            name_pin(pin, first_net + i, chip, USE_PLAIN, allowed);
        for (pin_use use = USE_IN; pin->kind == AFE_PIN_INOUT && use < USES; use++)
            name_pin(pin, first_net + i, 0, use, allowed);
    }
}

static void load_pin(dut_loader *d, const node *entry, int net, int chip, pin_use use) {
    const scenario *s = d->l->s;
    const afe_pin *row = scenario_pin(s, net);
    afe_plan plan = first_plan(s);
    port_bits named = read_port(d, entry);
    dut_pin pin = {.net = net, .chip = chip};
    pin.reads = row->kind == AFE_PIN_OUT ||
                (row->kind == AFE_PIN_INOUT && (use == USE_IN || is_input_port(d, named)));
    bool bytes_only = pin.reads && net == plan.capture.pin && !plan.capture.link.format &&
                      named.width == plan.capture.word_bits;
    int width = bytes_only ? named.width : row->width;
    pin.lsb = bytes_only ? plan.capture.word_lsb : 0;
    pin.port = take_port(d, entry, pin.reads ? PORT_INPUT : PORT_OUTPUT, width, width);

    const char *enable_key = ARENA_TEXT(&d->l->s->pool, "%s_enable", row->name);
    const node *enable = pin.reads ? NULL : find(entry->parent, enable_key);
    int enables = read_port(d, enable).width > 1 ? width : 1;
    pin.enable = take_port(d, enable, PORT_OUTPUT, enables, enables);
    if (scenario_is_tied(s, net) && !(plan.parallel.used && (net == plan.parallel.select_pin ||
                                                             net == plan.parallel.enable_pin)))
        refuse(&d->l->r, entry, "afe.pins ties this pin, so the design cannot drive it");
    if (s->nets[net].generated)
        refuse(&d->l->r, entry, "the AFE's timing generator drives this pin");
    add_pin(d, entry, pin);
}

static void load_pins(dut_loader *d, const char *path, int first_net) {
    names allowed = {.count = 0};
    name_pins(d->l->s, first_net, &allowed);
    const node *map = as_map(&d->l->r, at(d->l, path), "a mapping from pins to ports");
    EACH(entry, map) {
        int found = read_key_name(&d->l->r, entry, &allowed, "pin");
        if (found >= 0 && entry->kind != NODE_NULL && found % USES != USE_ENABLE)
            load_pin(d, entry, found / USES / MAX_CHIPS, found / USES % MAX_CHIPS, found % USES);
    }
}

/* Clocks and reset */

static void load_pin_clock(dut_loader *d, const node *item, dut_clock *clock) {
    const afe_part *part = d->l->s->afe.part;
    names outputs = {.count = 0};
    for (int i = 0; i < part->pin_count; i++)
        if (part->pins[i].kind == AFE_PIN_OUT || part->pins[i].kind == AFE_PIN_INOUT)
            names_add(&outputs, part->pins[i].name, i);
    int net = read_name(&d->l->r, find(item, "pin"), &outputs, "output of the AFE");
    if (net < 0)
        return;
    if (clock == d->setup->clocks)
        refuse(&d->l->r, item, "the first clock times the reset, so it must run by itself");
    if (find(item, "bit"))
        clock->bit = (int)read_integer(&d->l->r, find(item, "bit"), 0, part->pins[net].width - 1);
    clock->pin = add_pin(d, item, (dut_pin){.net = net, .reads = true});
}

static void load_clocks(dut_loader *d) {
    reader *r = &d->l->r;
    const node *list = require(d, at(d->l, "dut"), "clocks");
    if (list && (list->count < 1 || list->count > MAX_DUT_CLOCKS))
        refuse(r, list, "expected 1 to %d clocks", MAX_DUT_CLOCKS);
    EACH(item, r->failed ? NULL : list) {
        dut_clock *clock = &d->setup->clocks[d->setup->clock_count++];
        const node *frequency = find(item, "frequency");
        const node *per_pixel = find(item, "per_pixel");
        if (!!frequency + !!per_pixel + !!find(item, "pin") != 1)
            refuse(r, item, "a clock needs one of frequency, per_pixel and pin");
        clock->port = take_port(d, require(d, item, "port"), PORT_INPUT, 1, 1);
        clock->phase_ps = read_time(d, find(item, "phase"), 0);
        clock->cycles = frequency ? 1 : key_int(r, per_pixel, 0);
        clock->span_ps =
            frequency ? afe_ps_from_seconds(1 / key_value(r, frequency, 0)) : d->l->s->period_ps;
        if (find(item, "pin"))
            load_pin_clock(d, item, clock);
    }
}

static void load_reset(dut_loader *d) {
    dut_setup *setup = d->setup;
    reader *r = &d->l->r;
    const node *section = at(d->l, "dut.reset");
    setup->reset_cycles = key_int(r, find(section, "cycles"), section ? 8 : 0);
    if (!section)
        return;
    bool low = key_int(r, require(d, section, "active"), 0) == 0;
    const node *ports = require(d, section, "port");
    bool list = ports && ports->kind == NODE_LIST;
    if (list && ports->count > MAX_DUT_RESETS)
        refuse(r, ports, "expected at most %d ports", MAX_DUT_RESETS);
    for (const node *item = list ? ports->first : ports; item && !r->failed;
         item = list ? item->next : NULL) {
        port_bits *reset = &setup->resets[setup->reset_count++];
        *reset = take_port(d, item, PORT_INPUT, 1, 1);
        reset->inverted ^= low;
    }
}

static void load_ties(dut_loader *d) {
    const node *list = at(d->l, "dut.ties");
    dut_tie *ties = ARENA_NEW(&d->l->s->pool, dut_tie, list ? list->count : 0);
    d->setup->ties = ties;
    EACH(item, list) {
        port_bits port = take_port(d, require(d, item, "port"), PORT_INPUT, 1, 32);
        ties[d->setup->tie_count++] =
            (dut_tie){port, read_word(d, require(d, item, "value"), port.width)};
    }
}

/* The pixel stream and the register bus */

/* Reads the ports of dut.stream or dut.apb into `ports`. Returns the index of the section's clock,
 * which by default is the first. */
static int load_signals(dut_loader *d, const node *section, const signal_row *rows, int count,
                        port_bits *ports) {
    int code_bits = d->l->s->afe.part->code_bits;
    for (int i = 0; section && i < count; i++) {
        const signal_row *row = &rows[i];
        const node *value =
            row->required ? require(d, section, row->name) : find(section, row->name);
        ports[i] = take_port(d, value, row->direction, row->max_width ? 1 : code_bits,
                             row->max_width ? row->max_width : code_bits);
    }
    port_bits named = read_port(d, find(section, "clock"));
    for (int i = 0; i < d->setup->clock_count; i++) {
        port_bits clock = d->setup->clocks[i].port;
        if (!named.width || (clock.port == named.port && clock.lsb == named.lsb))
            return i;
    }
    refuse(&d->l->r, find(section, "clock"), "that port is not listed under dut.clocks");
    return 0;
}

static bus_step read_step(dut_loader *d, const node *item) {
    reader *r = &d->l->r;
    const port_bits *apb = d->setup->apb;
    const node *wait = find(item, "wait");
    const node *until = find(item, "until");
    bus_step step = {.action = wait ? BUS_WAIT : until ? BUS_POLL : BUS_WRITE};
    if (!!wait + !!until + !!find(item, "data") != 1)
        refuse(r, item, "a step needs one of data, until and wait");
    if (until && !apb[APB_PRDATA].width)
        refuse(r, until, "this needs dut.apb.prdata");
    if (find(item, "line"))
        step.line = (int)read_integer(r, find(item, "line"), 0, d->l->s->lines - 1);
    step.wait_ps = read_time(d, wait, 0);
    step.address = wait ? 0 : read_word(d, require(d, item, "address"), apb[APB_PADDR].width);
    step.data = until ? read_word(d, until, apb[APB_PRDATA].width)
                      : read_word(d, find(item, "data"), apb[APB_PWDATA].width);
    step.mask = find(item, "mask") ? read_word(d, find(item, "mask"), 32) : UINT32_MAX;
    if (!until && find(item, "mask"))
        refuse(r, find(item, "mask"), "a mask goes with until only");
    return step;
}

static void load_bus(dut_loader *d) {
    dut_setup *setup = d->setup;
    const node *list = at(d->l, "dut.writes");
    if (list && !at(d->l, "dut.apb"))
        refuse(&d->l->r, list, "this needs dut.apb, which names the ports of the bus");
    setup->apb_clock = load_signals(d, at(d->l, "dut.apb"), apb_rows, APB_SIGNALS, setup->apb);
    bus_step *steps = ARENA_NEW(&d->l->s->pool, bus_step, list ? list->count : 0);
    setup->steps = steps;
    EACH(item, list)
        steps[setup->step_count++] = read_step(d, item);
}

/* The section as a whole */

bool dut_drives(const scenario *s, const char *name) {
    const dut_setup *setup = s->dut;
    for (int i = 0; i < setup->pin_count; i++)
        if (!setup->pins[i].reads && !strcmp(scenario_pin(s, setup->pins[i].net)->name, name))
            return true;
    return false;
}

/* Refuses keys that would have no effect on a user's design, because a sweep over such a key would
 * pass at every point. */
static void refuse_idle_keys(dut_loader *d) {
    static const char *const ours[] = {"timing.pulses", "timing.windows", "timing.serial_clock",
                                       "asic.registers", "asic.image"};
    loader *l = d->l;
    for (int i = 0; i < COUNT(ours); i++)
        if (at(l, ours[i]))
            refuse(&l->r, at(l, ours[i]), "this programs our ASIC, and cannot reach the dut");
    if (key_flag(&l->r, at(l, "run.calibrate"), false))
        refuse(&l->r, at(l, "run.calibrate"), "our ASIC's driver cannot calibrate the dut");
    if (l->s->scene.measured.given)
        refuse(&l->r, at(l, "scene"), "a waveform cannot follow the clocks of the dut");
    if (l->s->asic.stall > 0 && !d->setup->stream[STREAM_READY].width)
        refuse(&l->r, at(l, "asic.stall"), "this needs dut.stream.ready");
    EACH(entry, at(l, "timing.shift"))
        if (entry->kind != NODE_NULL && strcmp(entry->key, "capture") != 0 &&
            !dut_drives(l->s, entry->key))
            refuse(&l->r, entry, "no port of the dut drives this pin");
}

void load_dut(loader *l) {
    if (!at(l, "dut"))
        return;
    dut_setup *setup = ARENA_NEW(&l->s->pool, dut_setup, 1);
    dut_loader d = {l, setup};
    if (!open_plugin(&d))
        return;
    l->s->dut = setup;
    load_clocks(&d);
    load_reset(&d);
    load_pins(&d, "dut.afe", 0);
    load_pins(&d, "dut.sensor", SENSOR_NET);
    load_ties(&d);
    setup->stream_clock = load_signals(&d, require(&d, at(l, "dut"), "stream"), stream_rows,
                                       STREAM_SIGNALS, setup->stream);
    load_bus(&d);
    check_inputs_are_driven(&d);
    setup->output_delay_ps = read_time(&d, at(l, "dut.output_delay"), 1e-9);
    setup->timeout_ps = read_time(&d, at(l, "dut.timeout"), 0);
    setup->exposure_spread = key_value(&l->r, at(l, "dut.exposure_spread"), -1);
    setup->exposure_s = key_value(&l->r, at(l, "dut.exposure"), 0);
    setup->stops = key_flag(&l->r, at(l, "dut.stops"), false);
    setup->skip_lines = key_int(&l->r, at(l, "dut.skip_lines"), 0);
    refuse_idle_keys(&d);
}
