/* Lists the faults that suit a scenario (fault.h): on its clocks, on the AFEs' output lanes, in the
 * pixel stream, and in register writes. */
#include <string.h>

#include "base/memory.h"
#include "bench/faults/fault.h"

/* The length in pixels of a moved window, if the planned one spans the blanking. */
enum { USUAL_WINDOW = 8 };

typedef struct {
    arena *pool;
    const scan_schedule *schedule;
    const scenario *s;
    fault_list list;
} lister;

/* Appends a fault. The arena takes ownership of both texts, which come from text_of. */
static void add(lister *l, fault one, char *name, char *about) {
    one.name = arena_keep(l->pool, name);
    one.about = arena_keep(l->pool, about);
    l->list.items = grow(l->list.items, (size_t)l->list.count, sizeof *l->list.items);
    l->list.items[l->list.count++] = one;
}

static void add_on_net(lister *l, fault one, fault_kind kind, const char *suffix,
                       const char *about) {
    const char *pin = scenario_pin(l->s, one.net)->name;
    one.kind = kind;
    add(l, one, text_of("%s_%s", pin, suffix), text_of("%s %s", pin, about));
}

/* Adds delays of a half, a quarter and three quarters of a period. A whole period would be no
 * fault, since it leaves a free-running clock unchanged. */
static void add_late_pixel_clock(lister *l, fault clock, afe_ps period_ps) {
    clock.time_ps = period_ps / 2;
    add_on_net(l, clock, FAULT_LATE, "late", "comes half of its period late");
    clock.is_retry = true;
    clock.time_ps = period_ps / 4;
    add_on_net(l, clock, FAULT_LATE, "late_quarter", "comes a quarter of its period late");
    clock.time_ps = 3 * period_ps / 4;
    add_on_net(l, clock, FAULT_LATE, "late_three_quarters",
               "comes three quarters of its period late");
}

static void add_clock(lister *l, fault clock, int repeat) {
    add_on_net(l, clock, FAULT_DEAD, "dead", "never moves");
    add_on_net(l, clock, FAULT_INVERTED, "inverted", "is inverted");
    if (clock.role == NET_WINDOW) {
        add_on_net(l, clock, FAULT_MOVED, "moved", "comes amid the active elements");
        return;
    }
    bool in_line = clock.role == NET_PIXEL_CLOCK || clock.role == NET_BURST;
    add_on_net(l, clock, FAULT_MISSING_PULSE, "missing_pulse",
               in_line ? "lacks one pulse amid the first line" : "lacks its first pulse");
    bool by_a_pixel = clock.role == NET_BURST || clock.role == NET_SYNC;
    clock.time_ps = by_a_pixel ? l->s->period_ps : 0;
    if (clock.role == NET_PIXEL_CLOCK)
        add_late_pixel_clock(l, clock, l->s->period_ps / repeat);
    else
        add_on_net(l, clock, FAULT_LATE, "late",
                   by_a_pixel               ? "comes one pixel late"
                   : clock.role == NET_GATE ? "comes only once the transfer clock has begun"
                                            : "comes one of its periods late");
}

static net_role role_of(const scenario *s, const scheduled_clock *clock) {
    if (clock->mode != PAD_WINDOW)
        return clock->mode == PAD_PULSE ? NET_PIXEL_CLOCK : NET_BURST;
    return clock->net >= SENSOR_NET                             ? NET_GATE
           : scenario_pin(s, clock->net)->kind == AFE_PIN_INOUT ? NET_SYNC
                                                                : NET_WINDOW;
}

static void add_clocks(lister *l) {
    const scheduled_clock *c;
    for (int i = 0; (c = schedule_clock_at(l->schedule, i)); i++) {
        int pixels = c->end > c->first ? c->end - c->first : USUAL_WINDOW;
        if (c->mode != PAD_OFF && c->net < INNER_NET)
            add_clock(l,
                      (fault){.net = c->net,
                              .role = role_of(l->s, c),
                              .idle_high = c->idle_high,
                              .time_ps = pixels * l->s->period_ps},
                      c->repeat);
    }
    const afe_serial *port = &l->schedule->plan[0].serial;
    add_clock(l,
              (fault){.net = port->clock_pin, .role = NET_PORT, .idle_high = port->clock_idle_high},
              1);
    add_on_net(l, (fault){.net = port->data_pin, .role = NET_PORT}, FAULT_DEAD, "dead",
               "never moves");
    add_on_net(l, (fault){.net = port->select_pin, .role = NET_PORT}, FAULT_DEAD, "dead",
               "never moves");
}

/* The prefix that makes a fault's name unique on a board with several chips. */
static const char *prefix_of(const lister *l, int chip) {
    return l->s->chip_count > 1 ? ARENA_TEXT(l->pool, "chip%d_", chip) : "";
}

/* Adds stuck, swapped and late outputs for one chip. A lane is one pin of the data bus, or an LVDS
 * pair. */
static void add_lanes(lister *l, int chip) {
    const afe_capture *capture = &l->schedule->plan[chip].capture;
    const afe_output_format *format = capture->link.format;
    const char *bus =
        ARENA_TEXT(l->pool, "%s%s", prefix_of(l, chip), scenario_pin(l->s, capture->pin)->name);
    int wires = format && format->differential ? 2 : 1;
    int first = format ? 0 : capture->word_lsb;
    int end = first + wires * (format ? format->lanes : capture->word_bits);
    for (int bit = first; bit < end; bit += wires) {
        fault lane = {.kind = FAULT_PINS_STUCK,
                      .chip = chip,
                      .net = capture->pin,
                      .mask = afe_mask(wires) << bit};
        const char *what = wires > 1 ? "the pair that begins with " : "";
        for (int level = 0; level <= 1; level++) {
            lane.value = (level ? 1U : 2U) << bit & lane.mask;
            add(l, lane, text_of("%s%d_stuck_%d", bus, bit, level),
                text_of("%s%s[%d] is stuck at %d", what, bus, bit, level));
        }
        lane.kind = FAULT_PINS_SWAPPED;
        lane.value = (uint32_t)wires;
        if ((bit - first) / wires % 2 == 0 && bit + wires < end)
            add(l, lane, text_of("%s%d_%d_swapped", bus, bit, bit + wires),
                text_of("%s%s[%d] and %s%s[%d] change places", what, bus, bit, what, bus,
                        bit + wires));
    }
    /* A link carries its own line marker, which late pins would delay too, undoing the fault. For a
     * link, the pixels are delayed in the stream instead. */
    add(l,
        (fault){.kind = format ? FAULT_PIXELS_LATE : FAULT_PINS_LATE,
                .chip = chip,
                .net = capture->pin,
                .time_ps = l->s->period_ps},
        text_of("%slatency_short", prefix_of(l, chip)),
        text_of("the controller takes %s one pixel too soon", bus));
}

/* Adds the faults of a link's clock, and stuck code bits. Those are planted in the stream, because
 * the bits of a serialised code have no pins of their own. */
static void add_link(lister *l, const afe_link *link) {
    fault clock = {.kind = FAULT_PINS_STUCK,
                   .net = link->clock_pin,
                   .mask = afe_mask(link->format->differential ? 2 : 1) << link->clock_bit};
    clock.value = 2U << link->clock_bit & clock.mask;
    add(l, clock, text_of("link_clock_dead"),
        text_of("the clock that comes with the codes never moves"));
    clock.kind = FAULT_PINS_INVERTED;
    add(l, clock, text_of("link_clock_inverted"),
        text_of("the clock that comes with the codes is inverted"));
    for (int bit = 0; bit < l->s->afe.part->code_bits; bit++)
        for (uint32_t level = 0; level <= 1; level++)
            add(l, (fault){.kind = FAULT_CODE_STUCK, .mask = 1U << bit, .value = level << bit},
                text_of("code%d_stuck_%u", bit, level),
                text_of("bit %d of each code is stuck at %u", bit, level));
}

static void add_stream(lister *l) {
    static const struct {
        fault_kind kind;
        const char *name;
        const char *about;
    } all[] = {
        {FAULT_PIXELS_EARLY, "latency_long", "each pixel of the stream has the next one's codes"},
        {FAULT_BYTES_EXCHANGED, "bytes_exchanged", "the two halves of each code change places"},
        {FAULT_CHANNELS_EXCHANGED, "channels_exchanged", "two channels have each other's codes"},
        {FAULT_LINE_DROPPED, "line_dropped", "the first line is left out of the stream"},
        {FAULT_LINE_REPEATED, "line_repeated",
         "the first line comes again, in the second one's place"},
    };
    for (int i = 0; i < COUNT(all); i++)
        add(l, (fault){.kind = all[i].kind}, text_of("%s", all[i].name),
            text_of("%s", all[i].about));
}

/* The register's first writable field that does not clear itself, or else one that does. NULL if
 * the register cannot be written. */
static const afe_field *field_at(const afe_part *part, int address) {
    const afe_field *found = NULL;
    for (const afe_field *f = part->fields; f < part->fields + part->field_count; f++)
        if (f->address == address && !f->read_only && (!found || found->self_clearing))
            found = f;
    return found;
}

static void add_registers(lister *l, int chip, const register_uses *written) {
    const char *prefix = prefix_of(l, chip);
    for (int address = 0; address < AFE_MAX_REGISTERS; address++) {
        const afe_field *field = field_at(l->s->afe.part, address);
        if (!field || (written && written->use[chip][address] == REGISTER_UNWRITTEN))
            continue;
        fault write = {
            .kind = FAULT_WRITE_LOST, .chip = chip, .address = address, .mask = 1U << field->lsb};
        add(l, write, text_of("%sregister%d_lost", prefix, address),
            text_of("writes to register %d, which holds %s, are lost", address, field->name));
        write.kind = FAULT_WRITE_WRONG;
        add(l, write, text_of("%sregister%d_wrong_bit", prefix, address),
            text_of("writes to register %d have the lowest bit of %s inverted", address,
                    field->name));
    }
}

fault_list list_faults(arena *pool, const scan_schedule *schedule, const register_uses *written) {
    lister l = {pool, schedule, schedule->s};
    add_clocks(&l);
    for (int chip = 0; chip < schedule->s->chip_count; chip++)
        add_lanes(&l, chip);
    if (schedule->plan[0].capture.link.format)
        add_link(&l, &schedule->plan[0].capture.link);
    add_stream(&l);
    for (int chip = 0; chip < schedule->s->chip_count; chip++)
        add_registers(&l, chip, written);
    arena_keep(pool, l.list.items);
    return l.list;
}

const fault *find_fault(arena *pool, const scan_schedule *schedule, const char *name,
                        problem *why) {
    static const fault none = {"none", "nothing is wrong", FAULT_NONE};
    if (strcmp(name, none.name) == 0)
        return &none;
    fault_list all = list_faults(pool, schedule, NULL);
    for (const fault *one = all.items; one < all.items + all.count; one++)
        if (strcmp(name, one->name) == 0)
            return one;
    bad_input(
        why,
        "--fault: %s has no fault '%.80s'; the report of 'afesim qualify' lists them, such as %s",
        schedule->s->path, name, all.items[0].name);
    return NULL;
}
