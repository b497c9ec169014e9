/* Programs an AFE's timing generator, if the part has one, to make the sensor's clocks and its own
 * sampling pulses. The results become required fields in the chip's initial registers. */
#include "base/quantity.h"
#include "scenario/loader.h"
#include "scenario/schedule.h"

/* Pixels from the generator's count of 0 to the first gate, which leaves room to shift it. */
enum { GATE_ROOM = 2 + MAX_SHIFT };

/* The registers as they stand, and a copy for a planner to change. */
typedef struct {
    afe_plan_request request;
    afe_registers registers;
} draft;

static void begin(const scenario *s, draft *d) {
    d->registers = scenario_initial_registers(s, 0);
    scenario_request(s, 0, &d->registers, &d->request);
}

static void anchor_master_clock(scenario *s) {
    afe_plan plan = first_plan(s);
    const afe_clock *master = &plan.clocks[plan.capture.clock];
    s->nets[master->pin].pulse = (afe_wish){true, master->lead_ps, master->trail_ps};
}

/* Fixes the plan of the sensor's clocks, so that moving one clock later does not move the
 * others. */
static void settle_sensor_plan(scenario *s) {
    anchor_master_clock(s);
    afe_plan plan = first_plan(s);
    scenario_plan_sensor(s, &plan, &s->sensor_plan);
    s->sensor_planned = true;
    int earliest = -WINDOW_REACH;
    for (int i = 0; i < s->sensor_plan.clock_count; i++)
        if (s->sensor_plan.clocks[i].clock.first < earliest)
            earliest = s->sensor_plan.clocks[i].clock.first;
    s->lead_pixels = GATE_ROOM - earliest;
}

static void place_sampling(scenario *s) {
    afe_wish wish[AFE_INNER_PINS];
    for (int i = 0; i < AFE_INNER_PINS; i++)
        wish[i] = s->nets[INNER_NET + i].pulse;
    if (!wish[AFE_INNER_SHP].given && !wish[AFE_INNER_SHD].given)
        return;
    anchor_master_clock(s);
    draft d;
    begin(s, &d);
    afe_place_sampling(&d.request, wish, &d.registers);
    adopt_fields(s, 0, &d.registers, false);
}

static void place_sensor_clocks(scenario *s, int line_pixels) {
    const net_setup *clamp = &s->nets[INNER_NET + AFE_INNER_CLPDM];
    afe_generator_request wanted = {.sensor = s->sensor.part,
                                    .clocks = s->sensor_plan,
                                    .line_pixels = line_pixels,
                                    .has_clamp_window = clamp->has_window,
                                    .clamp_first = clamp->first,
                                    .clamp_end = clamp->end};
    for (int i = 0; i < wanted.clocks.clock_count; i++) {
        afe_clock *clock = &wanted.clocks.clocks[i].clock;
        const net_setup *net = &s->nets[SENSOR_NET + clock->pin];
        wanted.apart[i] = net->shift_ps != 0;
        clock->first = net->has_window ? net->first : clock->first;
        clock->end = net->has_window ? net->end : clock->end;
    }
    draft d;
    begin(s, &d);
    int source_pin[AFE_MAX_CLOCKS];
    afe_place_sensor_clocks(&d.request, &wanted, &d.registers, source_pin);
    adopt_fields(s, 0, &d.registers, false);
    for (int i = 0; i < wanted.clocks.clock_count; i++) {
        net_setup *net = &s->nets[SENSOR_NET + wanted.clocks.clocks[i].clock.pin];
        net->generated = source_pin[i] >= 0;
        net->source_pin = source_pin[i];
    }
}

/* If the part counts the length of a line itself, makes that length enough for the ASIC's rows. */
static void fit_line(loader *l) {
    scan_schedule *schedule = ARENA_NEW(&l->s->pool, scan_schedule, 1);
    schedule_make(l->s, schedule);
    if (!schedule->steady)
        return;
    place_sensor_clocks(l->s, schedule->least_row_length);
    int line_pixels = first_plan(l->s).line_pixels;
    if (line_pixels < schedule->least_row_length && !l->lone_part)
        refuse(&l->r, at(l, "afe.registers"),
               "the %s counts lines of %d clocks, and this scan needs at least %d",
               l->s->afe.part->name, line_pixels, schedule->least_row_length);
}

/* Applies timing.shift to a generated clock by changing the generator's registers, even those that
 * the user has set. */
static void shift(loader *l, int net) {
    scenario *s = l->s;
    net_setup *setup = &s->nets[net];
    draft d;
    begin(s, &d);
    afe_ps moved_ps =
        afe_move_generated(&d.request, setup->source_pin, setup->shift_ps, &d.registers);
    adopt_fields(s, 0, &d.registers, true);
    if (moved_ps != setup->shift_ps)
        add_note(l, text_of("timing.shift.%s: %s becomes %s, because the %s makes this clock in "
                            "its own steps",
                            scenario_pin(s, net)->name, show_ps(setup->shift_ps).text,
                            show_ps(moved_ps).text, s->afe.part->name));
    setup->shift_ps = moved_ps;
}

static void finish_net(loader *l, int net) {
    scenario *s = l->s;
    net_setup *setup = &s->nets[net];
    const char *name = scenario_pin(s, net)->name;
    if (!setup->generated) {
        add_note(l, text_of("the %s cannot make a clock shaped like the %s's %s, so the ASIC does",
                            s->afe.part->name, s->sensor.part->name, name));
        return;
    }
    const node *jitter = node_child(at(l, "timing.jitter"), name);
    if (jitter && jitter->kind != NODE_NULL)
        refuse(&l->r, jitter, "the %s makes this clock, so it has the master clock's jitter",
               s->afe.part->name);
    if (setup->shift_ps)
        shift(l, net);
}

void load_generator(loader *l) {
    scenario *s = l->s;
    if (!afe_has_generator(s->afe.part))
        return;
    place_sampling(s);
    settle_sensor_plan(s);
    place_sensor_clocks(s, 1);
    fit_line(l);
    for (int i = 0; i < s->sensor_plan.clock_count; i++)
        finish_net(l, SENSOR_NET + s->sensor_plan.clocks[i].clock.pin);
    for (int i = 0; i < AFE_INNER_PINS; i++) {
        s->nets[INNER_NET + i].generated = true;
        s->nets[INNER_NET + i].source_pin = AFE_MAX_PINS + i;
        finish_net(l, INNER_NET + i);
    }
}
