#include "bench/faults/saboteur.h"

#include <stdlib.h>

#include "base/memory.h"
#include "core/chip.h"

enum { IN_VICTIM, IN_VIDEO, IN_TRANSFER_CLOCK };
enum { OUT_VICTIM };

/* A gate or a port's clock has few edges before it knows how late it is. */
enum { MAX_HELD = 8 };

typedef struct {
    const fault *what;
    int chip;
    register_uses *written;
} write_hook;

typedef struct {
    device base;
    const fault *what;
    write_hook hooks[MAX_CHIPS];

    /* Where the sensor is in its line. */
    int middle;
    int active_seen;
    afe_wave last_active;

    bool active; /* the victim, as the controller drives it */
    bool armed;  /* the next pulse goes missing */
    bool swallowing;
    bool struck;

    afe_ps delay_ps; /* 0 until it is known */
    afe_ps held_ps[MAX_HELD];
    int held_count; /* edges, of which the first leads */
} saboteur;

static void send_level(saboteur *self, afe_ps time_ps, bool active) {
    device_send_logic(&self->base, time_ps, OUT_VICTIM, afe_known(active != self->what->idle_high));
}

static void release_held(saboteur *self, afe_ps time_ps) {
    self->delay_ps = time_ps + 1 - self->held_ps[0];
    for (int i = 0; i < self->held_count; i++)
        send_level(self, self->held_ps[i] + self->delay_ps, i % 2 == 0);
    self->held_count = 0;
}

static void delay_edge(saboteur *self, afe_ps time_ps) {
    bool second_pulse = self->what->role == NET_PORT && self->held_count == 2;
    if (second_pulse || self->held_count == MAX_HELD)
        release_held(self, time_ps);
    if (self->delay_ps)
        send_level(self, time_ps + self->delay_ps, self->active);
    else
        self->held_ps[self->held_count++] = time_ps;
}

static void drop_one_pulse(saboteur *self, afe_ps time_ps) {
    bool begins = self->armed && self->active && !self->struck;
    if (!begins && !self->swallowing)
        send_level(self, time_ps, self->active);
    self->swallowing = begins;
    self->struck |= begins;
}

/* A level that is unknown stays so. */
static void spoil_clock(saboteur *self, afe_ps time_ps, afe_logic value) {
    fault_kind kind = self->what->kind;
    bool active = (value.bits & 1) != self->what->idle_high;
    bool moves = active != self->active && !value.unknown;
    if (kind == FAULT_DEAD || kind == FAULT_MOVED)
        return;
    if (kind == FAULT_INVERTED)
        value.bits ^= ~value.unknown & 1;
    if (kind == FAULT_INVERTED || value.unknown) {
        device_send_logic(&self->base, time_ps, OUT_VICTIM, value);
    } else if (moves) {
        self->active = active;
        (kind == FAULT_LATE ? delay_edge : drop_one_pulse)(self, time_ps);
    }
}

static uint32_t swapped(const fault *what, uint32_t bits) {
    uint32_t differing = (bits ^ bits >> what->value) & what->mask;
    return bits ^ differing ^ differing << what->value;
}

static afe_logic spoilt_pins(const fault *what, afe_logic value) {
    if (what->kind == FAULT_PINS_STUCK)
        return (afe_logic){(value.bits & ~what->mask) | what->value, value.unknown & ~what->mask};
    if (what->kind == FAULT_PINS_INVERTED)
        return (afe_logic){value.bits ^ (what->mask & ~value.unknown), value.unknown};
    if (what->kind == FAULT_PINS_SWAPPED)
        return (afe_logic){swapped(what, value.bits), swapped(what, value.unknown)};
    return value;
}

static void follow_line(saboteur *self, afe_ps time_ps, const afe_wave *wave) {
    bool same_line = self->active_seen && wave->line == self->last_active.line;
    if (afe_place_of(wave).kind != AFE_ACTIVE_ELEMENT ||
        (same_line && wave->element == self->last_active.element))
        return;
    self->last_active = *wave;
    self->active_seen = same_line ? self->active_seen + 1 : 1;
    if (self->active_seen != self->middle)
        return;
    self->armed = true;
    if (self->what->kind == FAULT_MOVED) {
        send_level(self, time_ps + 1, true);
        send_level(self, time_ps + 1 + self->what->time_ps, false);
    }
}

static void input(device *base, afe_ps time_ps, int port, const wire_value *value) {
    saboteur *self = (saboteur *)base;
    const fault *what = self->what;
    if (port == IN_VIDEO)
        follow_line(self, time_ps, &value->wave);
    else if (port == IN_TRANSFER_CLOCK && self->held_count && time_ps > self->held_ps[0])
        release_held(self, time_ps);
    else if (port == IN_VICTIM && what->kind < FAULT_PINS_STUCK)
        spoil_clock(self, time_ps, value->logic);
    else if (port == IN_VICTIM)
        device_send_logic(base, time_ps + what->time_ps, OUT_VICTIM,
                          spoilt_pins(what, value->logic));
}

static uint32_t tamper(void *context, int address, uint32_t sent, uint32_t held) {
    const write_hook *hook = context;
    const fault *what = hook->what;
    uint8_t *use = hook->written ? &hook->written->use[hook->chip][address] : NULL;
    if (use && *use != REGISTER_CHANGED)
        *use = sent == held ? REGISTER_REWRITTEN : REGISTER_CHANGED;
    if (hook->chip != what->chip || address != what->address)
        return sent;
    return what->kind == FAULT_WRITE_LOST    ? held
           : what->kind == FAULT_WRITE_WRONG ? sent ^ what->mask
                                             : sent;
}

/* An AFE's timing generator may stand in for the controller. */
static device *driver_of(const board *parts, device *controller, const scenario *s, int *net) {
    if (!s->nets[*net].generated)
        return controller;
    *net = s->nets[*net].source_pin;
    return &parts->afe[0]->base;
}

static void cut_in(saboteur *self, device *from, int port) {
    self->base.wires[OUT_VICTIM] = from->wires[port];
    from->wires[port] = NULL;
    netlist_connect(from, port, &self->base, IN_VICTIM, 0);
}

static void cut_into_clock(saboteur *self, const board *parts, device *controller,
                           const scenario *s) {
    const afe_part *sensor = s->sensor.part;
    int port = self->what->net;
    device *from = driver_of(parts, controller, s, &port);
    cut_in(self, from, port);
    netlist_connect(parts->source, sensor->channels[s->channels[0].output].pin, &self->base,
                    IN_VIDEO, 0);
    if (self->what->role != NET_GATE)
        return;
    port = SENSOR_NET + sensor_transfer_pin(sensor);
    from = driver_of(parts, controller, s, &port);
    netlist_connect(from, port, &self->base, IN_TRANSFER_CLOCK, 0);
}

static void destroy(device *base) {
    free(base);
}

void sabotage(board *parts, device *controller, const scenario *s, register_uses *written) {
    static const device_ops ops = {.input = input, .destroy = destroy};
    const fault *what = s->fault;
    if (!what)
        return;
    saboteur *self = NEW(saboteur, 1);
    *self = (saboteur){.base = {.ops = &ops, .name = "saboteur", .next_ps = AFE_NEVER},
                       .what = what,
                       .middle = s->line.active > 3 ? s->line.active / 2 : 1,
                       .armed = what->role != NET_PIXEL_CLOCK && what->role != NET_BURST,
                       .delay_ps = what->time_ps};
    netlist_add(&parts->nets, &self->base);
    for (int chip = 0; chip < s->chip_count; chip++) {
        self->hooks[chip] = (write_hook){what, chip, written};
        parts->afe[chip]->model->tamper = tamper;
        parts->afe[chip]->model->tamper_context = &self->hooks[chip];
    }
    if (what->kind >= FAULT_DEAD && what->kind <= FAULT_MOVED)
        cut_into_clock(self, parts, controller, s);
    else if (what->kind >= FAULT_PINS_STUCK && what->kind <= FAULT_PINS_LATE)
        cut_in(self, &parts->afe[what->chip]->base, what->net);
}
