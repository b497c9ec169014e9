#include "bench/faults/saboteur.h"

#include <stdlib.h>

#include "base/memory.h"
#include "core/chip.h"

/* The saboteur's ports. The victim is the net at fault. The sensor's video tells the position in
 * the line, and the transfer clock tells how long to delay a gate. */
enum { IN_VICTIM, IN_VIDEO, IN_TRANSFER_CLOCK };
enum { OUT_VICTIM };

/* The edges of a late gate or port clock are held back until the delay is known. That takes only a
 * few edges. */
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
    int middle; /* the count of active elements at which a fault amid the line strikes */
    int active_seen;
    afe_wave last_active;

    bool active;     /* the victim's state, as the controller drives it */
    bool armed;      /* the next pulse goes missing */
    bool swallowing; /* the missing pulse is under way */
    bool struck;     /* a pulse has been dropped already */

    afe_ps delay_ps; /* 0 until it is known */
    afe_ps held_ps[MAX_HELD];
    int held_count; /* edges held back; the first is a leading edge */
} saboteur;

static void send_level(saboteur *self, afe_ps time_ps, bool active) {
    device_send_logic(&self->base, time_ps, OUT_VICTIM, afe_known(active != self->what->idle_high));
}

/* Fixes the delay so that the first held edge comes 1 ps after `time_ps`, and sends all held
 * edges. */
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

/* Passes on a change of the victim clock, with the fault applied. An unknown level stays
 * unknown. */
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

/* Counts the active elements in the sensor's video. In the middle of a line, it arms the missing
 * pulse or sends the moved window. */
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

/* The hook on an AFE's register writes. `held` is the register's present value. Records how the
 * register is used, and returns the value to store. */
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

/* The device that drives a net: the controller, or the AFE if its timing generator makes the clock.
 * In that case, `*net` becomes the AFE's pin. */
static device *driver_of(const board *parts, device *controller, const scenario *s, int *net) {
    if (!s->nets[*net].generated)
        return controller;
    *net = s->nets[*net].source_pin;
    return &parts->afe[0]->base;
}

/* Splices the saboteur in between an output port and all wires that the port drives. */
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
