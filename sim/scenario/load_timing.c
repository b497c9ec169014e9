/* Loads the `timing` section and `board.delay`: the clock rates, and each net's pulse, window,
 * shift, jitter and delay. */
#include "base/quantity.h"
#include "scenario/loader.h"

/* Stands in for a net's number in timing.shift.capture, which moves the capture point. */
enum { CAPTURE = NETS };

static const double USUAL_HZ = 20e6;
static const double LONGEST_SCAN_PS = 4e18;

/* The largest rms jitter, in pixel periods. Even the furthest tail of the noise then stays within a
 * third of a period. */
static const double MAX_JITTER = 0.05;

static afe_ps period_of(double hz) {
    return (afe_ps)(1e12 / hz + 0.5);
}

static double slower(double hz, const afe_part *part) {
    return part->usual_hz > 0 && part->usual_hz < hz ? part->usual_hz : hz;
}

void load_clock(loader *l) {
    scenario *s = l->s;
    double usual_hz = slower(slower(USUAL_HZ, s->afe.part), s->sensor.part);
    s->period_ps = period_of(key_value(&l->r, at(l, "timing.pixel_clock"), usual_hz));
    if (at(l, "timing.serial_clock"))
        s->serial_period_ps = period_of(key_value(&l->r, at(l, "timing.serial_clock"), 0));

    double delay_s = config_value(&s->sensor, AFE_PARAM_VIDEO_DELAY);
    const node *delay = at(l, "sensor.output_delay");
    if (afe_ps_from_seconds(delay_s) > MAX_SENSOR_DELAY * s->period_ps)
        refuse(&l->r, delay ? delay : at(l, "timing.pixel_clock"),
               "the sensor's output delay of %s is more than %d pixel periods of %s",
               show_quantity(delay_s, AFE_UNIT_SECOND).text, MAX_SENSOR_DELAY,
               show_ps(s->period_ps).text);
    double rows = (double)s->lines * (1 + s->frame.black + s->frame.black_after);
    double row_ps = (afe_line_length(&s->line) + 2000.0) * (double)s->period_ps;
    if (rows * row_ps > LONGEST_SCAN_PS || rows > INT32_MAX)
        refuse(&l->r, at(l, "run"), "this scan is too long for the simulated clock");
}

/* The nets that may be named under timing.pulses, timing.windows, timing.jitter, timing.shift and
 * board.delay, in that order. */
typedef struct {
    names pulses;
    names windows;
    names clocks;
    names shifts;
    names wires;
} net_names;

static void name_clock(const scenario *s, const afe_clock *clock, int net, net_names *all) {
    const char *name = scenario_pin(s, net)->name;
    if (scenario_is_tied(s, net))
        return;
    names_add(&all->clocks, name, net);
    names_add(&all->shifts, name, net);
    if (clock->mode != AFE_CLOCK_WINDOW)
        names_add(&all->pulses, name, net);
    if (clock->mode != AFE_CLOCK_PULSE)
        names_add(&all->windows, name, net);
}

static void name_nets(const scenario *s, const afe_plan *plan, const afe_sensor_plan *sensor,
                      net_names *all) {
    for (int i = 0; i < plan->clock_count; i++)
        name_clock(s, &plan->clocks[i], plan->clocks[i].pin, all);
    for (int i = 0; i < sensor->clock_count; i++)
        name_clock(s, &sensor->clocks[i].clock, SENSOR_NET + sensor->clocks[i].clock.pin, all);
    for (int i = 0; afe_has_generator(s->afe.part) && i < AFE_INNER_PINS; i++)
        name_clock(s,
                   &(afe_clock){.mode = i == AFE_INNER_CLPDM ? AFE_CLOCK_WINDOW : AFE_CLOCK_PULSE},
                   INNER_NET + i, all);
    names_add(&all->shifts, "capture", CAPTURE);
    for (int net = 0; net < INNER_NET; net++) {
        const afe_pin *pin = scenario_pin(s, net);
        if (pin && (net >= SENSOR_NET || pin->kind != AFE_PIN_ANALOG_OUT))
            names_add(&all->wires, pin->name, net);
    }
}

static afe_ps read_time(loader *l, const node *value, int min_periods, int max_periods) {
    double period_s = (double)l->s->period_ps / 1e12;
    return afe_ps_from_seconds(read_quantity(&l->r, value, AFE_UNIT_SECOND, min_periods * period_s,
                                             max_periods * period_s));
}

static bool is_pair(loader *l, const node *value, const char *example) {
    bool pair = value->kind == NODE_LIST && value->count == 2;
    if (!pair)
        refuse(&l->r, value, "expected %s", example);
    return pair;
}

static afe_ps read_edge(loader *l, const node *value) {
    afe_ps time_ps = read_time(l, value, -1, 2);
    if (afe_on_grid(time_ps) != time_ps)
        add_note(
            l, text_of("timing.pulses.%s: %s becomes %s on the ASIC's grid; timing.shift is exact",
                       value->parent->key, value->text, show_ps(afe_on_grid(time_ps)).text));
    return afe_on_grid(time_ps);
}

static void load_pulse(loader *l, const node *value, int net) {
    if (!is_pair(l, value, "the leading and the trailing edge, such as [8ns, 16ns]"))
        return;
    afe_ps period_ps = l->s->period_ps;
    afe_wish wish = {.given = true, .lead_ps = read_edge(l, value->first)};
    wish.trail_ps = read_edge(l, value->last);
    if (wish.trail_ps < wish.lead_ps)
        wish.trail_ps += period_ps;
    afe_plan plan = first_plan(l->s);
    for (int i = 0; i < plan.clock_count; i++)
        if (plan.clocks[i].pin == net)
            period_ps = afe_repeat_ps(period_ps, plan.clocks[i].repeat);
    if (wish.trail_ps <= wish.lead_ps || wish.trail_ps - wish.lead_ps >= period_ps)
        refuse(&l->r, value, "a pulse must be wider than 0 and narrower than its period of %s",
               show_ps(period_ps).text);
    else
        l->s->nets[net].pulse = wish;
}

/* A sensor's gate may also lie anywhere in the blanking that was planned for the gates. */
static void load_window(loader *l, const node *value, int net) {
    if (!is_pair(l, value, "the first element and the one past the last, such as [20, 60]"))
        return;
    scenario *s = l->s;
    int earliest = -WINDOW_REACH;
    afe_plan plan = first_plan(s);
    afe_sensor_plan sensor;
    scenario_plan_sensor(s, &plan, &sensor);
    for (int i = 0; net >= SENSOR_NET && net < INNER_NET && i < sensor.clock_count; i++)
        earliest =
            sensor.clocks[i].clock.first < earliest ? sensor.clocks[i].clock.first : earliest;
    bool wraps = false;
    for (int i = 0; i < plan.clock_count; i++)
        wraps |= plan.clocks[i].pin == net && plan.clocks[i].end < plan.clocks[i].first;

    int latest = afe_line_length(&s->line) + WINDOW_REACH;
    net_setup *setup = &s->nets[net];
    setup->has_window = true;
    setup->first = (int)read_integer(&l->r, value->first, earliest, latest);
    setup->end = (int)read_integer(&l->r, value->last, wraps ? earliest : setup->first, latest);
}

static void load_shift(loader *l, const node *value, int net) {
    scenario *s = l->s;
    *(net == CAPTURE ? &s->asic.capture_shift_ps : &s->nets[net].shift_ps) =
        read_time(l, value, -MAX_SHIFT, MAX_SHIFT);
}

static void load_delay(loader *l, const node *value, int net) {
    l->s->nets[net].delay_ps = read_time(l, value, 0, MAX_BOARD_DELAY);
}

static void load_jitter(loader *l, const node *value, int net) {
    scenario *s = l->s;
    s->nets[net].jitter_s =
        read_quantity(&l->r, value, AFE_UNIT_SECOND, 0, MAX_JITTER * (double)s->period_ps / 1e12);
    s->has_jitter |= s->nets[net].jitter_s > 0;
}

static void load_each(loader *l, const char *path, const names *allowed, const char *what,
                      void (*load)(loader *, const node *, int)) {
    const node *map = as_map(&l->r, at(l, path), "a mapping by pin name");
    EACH(entry, map) {
        int net = read_key_name(&l->r, entry, allowed, what);
        if (net >= 0 && entry->kind != NODE_NULL)
            load(l, entry, net);
    }
}

void load_nets(loader *l) {
    afe_plan plan = first_plan(l->s);
    afe_sensor_plan sensor;
    scenario_plan_sensor(l->s, &plan, &sensor);
    net_names *all = ARENA_NEW(&l->s->pool, net_names, 1);
    name_nets(l->s, &plan, &sensor, all);
    load_each(l, "timing.pulses", &all->pulses, "pulse", load_pulse);
    load_each(l, "timing.windows", &all->windows, "window", load_window);
    load_each(l, "timing.shift", &all->shifts, "clock", load_shift);
    load_each(l, "board.delay", &all->wires, "net", load_delay);
    const node *jitter = at(l, "timing.jitter");
    if (!jitter || jitter->kind != NODE_SCALAR)
        load_each(l, "timing.jitter", &all->clocks, "clock", load_jitter);
    else
        for (int i = 0; i < all->clocks.count; i++)
            load_jitter(l, jitter, all->clocks.value[i]);
}
