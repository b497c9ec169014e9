/* A plan, played into the chip, breaks no rule and finds the codes where it says they are. */
#include "afe/plan.h"
#include "models/vsp50x0_rig.h"

enum { ELEMENTS = 28, LEAD_IN = 4 };

typedef struct {
    rig rig;
    afe_plan_request request;
    afe_plan plan;
    afe_ps zero_ps; /* the start of element 0 */
} trial;

static int pin_of(const trial *t, const char *name) {
    return afe_find_pin(t->rig.jig.config.part, name);
}

static const char *name_of(const trial *t, int pin) {
    return t->rig.jig.config.part->pins[pin].name;
}

static const afe_clock *clock_of(const trial *t, const char *name) {
    int i = 0;
    while (i < t->plan.clock_count - 1 && t->plan.clocks[i].pin != pin_of(t, name))
        i++;
    CHECK_EQ(t->plan.clocks[i].pin, pin_of(t, name));
    return &t->plan.clocks[i];
}

static void begin(trial *t, const afe_part *part, afe_ps period_ps, uint32_t cds_sel) {
    rig_init(&t->rig, part);
    t->rig.cds_sel = cds_sel;
    t->request = (afe_plan_request){.config = &t->rig.jig.config,
                                    .period_ps = period_ps,
                                    .line = {.dummy = 8, .black = 12, .active = 8}};
    t->request.level[pin_of(t, "cds_sel")] = cds_sel;
    afe_registers_reset(part, &t->request.registers);
}

static void wish(trial *t, const char *pin, double lead_ns, double trail_ns) {
    t->request.wish[pin_of(t, pin)] = (afe_wish){true, NS(lead_ns), NS(trail_ns)};
}

static afe_ps time_of(const trial *t, int element, afe_ps offset_ps) {
    return t->zero_ps + element * t->request.period_ps + offset_ps;
}

/* Writes a register as fast as the plan allows. */
static afe_ps draw_write(trial *t, afe_ps time_ps, uint32_t address) {
    const afe_serial *port = &t->plan.serial;
    jig *j = &t->rig.jig;
    uint32_t word = port->prefix | address << port->data_bits | t->request.registers.word[address];
    afe_ps half_ps = port->half_period_ps;
    jig_set(j, time_ps, name_of(t, port->select_pin), 0);
    for (int bit = port->word_bits - 1; bit >= 0; bit--, time_ps += 2 * half_ps) {
        jig_set(j, time_ps, name_of(t, port->data_pin), word >> bit & 1);
        jig_pulse(j, name_of(t, port->clock_pin), !port->clock_idle_high, time_ps + half_ps,
                  time_ps + 2 * half_ps);
    }
    jig_set(j, time_ps, name_of(t, port->select_pin), 1);
    return time_ps + half_ps;
}

static void draw_clock(trial *t, const afe_clock *clock, afe_ps rest_ps) {
    jig *j = &t->rig.jig;
    const char *pin = name_of(t, clock->pin);
    jig_set(j, rest_ps, pin, !clock->active_high);
    if (clock->mode == AFE_CLOCK_WINDOW) {
        jig_pulse(j, pin, clock->active_high, time_of(t, clock->first, clock->lead_ps),
                  time_of(t, clock->end, clock->trail_ps));
        return;
    }
    for (int element = -1; element < ELEMENTS + 12; element++)
        jig_pulse(j, pin, clock->active_high, time_of(t, element, clock->lead_ps),
                  time_of(t, element, clock->trail_ps));
}

/* The input is right for 1 ps before each planned sample, and far off otherwise. The reference
 * level of CDS mode is 1 V. Active elements are 100 LSB apart, and the odd one is 50 brighter. */
static void draw_signal(trial *t) {
    double rest_v = t->rig.cds_sel ? 1 : t->plan.rest_v;
    for (int element = 0; element < ELEMENTS; element++) {
        int lsb = element < 20 ? 0 : 100 * (element - 19);
        afe_ps reference_ps = time_of(t, element, t->plan.reference_ps);
        afe_ps data_ps = time_of(t, element, t->plan.data_ps);
        rig_inputs(&t->rig, reference_ps - 1, rest_v, rest_v);
        rig_inputs(&t->rig, reference_ps, 3, 3);
        rig_inputs(&t->rig, data_ps - 1, rest_v - lsb * LSB_V,
                   rest_v - (lsb ? lsb + 50 : 0) * LSB_V);
        rig_inputs(&t->rig, data_ps, 3, 3);
    }
}

/* Each word is read at both ends of the window that the plan gives it. */
static void check_capture(trial *t) {
    const afe_capture *capture = &t->plan.capture;
    const afe_clock *clock = &t->plan.clocks[capture->clock];
    const afe_ps edge_ps[] = {clock->lead_ps, clock->trail_ps,
                              clock->lead_ps + t->request.period_ps};
    for (int element = 20; element < ELEMENTS; element++) {
        for (int word = 0; word < 2; word++) {
            int code = 160 + 100 * (element - 19) + 50 * capture->order[word];
            afe_ps start_ps = time_of(t, element + capture->latency, 0);
            afe_ps first_ps = start_ps + edge_ps[word] + capture->valid_ps;
            afe_ps last_ps = start_ps + edge_ps[word + 1] + capture->hold_ps - 1;
            if (!CHECK_EQ(jig_code(&t->rig.jig, first_ps, name_of(t, capture->pin)), code) ||
                !CHECK_EQ(jig_code(&t->rig.jig, last_ps, name_of(t, capture->pin)), code))
                return;
        }
    }
}

/* The grid begins anew with each pixel, and an edge may be counted from a neighbour's start. */
static bool on_grid(afe_ps time_ps, afe_ps period_ps) {
    for (int pixels = -2; pixels <= 2; pixels++)
        if ((time_ps + pixels * period_ps) % 50 == 0)
            return true;
    return false;
}

static void check_edges(const trial *t, const afe_clock *clock) {
    afe_ps period_ps = t->request.period_ps;
    const afe_wish *wished = &t->request.wish[clock->pin];
    CHECK(on_grid(clock->lead_ps, period_ps) && on_grid(clock->trail_ps, period_ps));
    if (wished->given) {
        CHECK_EQ((clock->lead_ps - wished->lead_ps) % period_ps, 0);
        CHECK_EQ(clock->trail_ps - clock->lead_ps, wished->trail_ps - wished->lead_ps);
    }
}

static void play(trial *t, const char *fired) {
    afe_make_plan(&t->request, &t->plan);
    rig_power_on(&t->rig);
    jig_set(&t->rig.jig, 0, "ca1", t->request.level[pin_of(t, "ca1")]);
    afe_ps ready_ps = draw_write(t, draw_write(t, NS(100), CONFIG), STANDBY);
    t->zero_ps = ready_ps + LEAD_IN * t->request.period_ps;
    for (int i = 0; i < t->plan.clock_count; i++) {
        check_edges(t, &t->plan.clocks[i]);
        draw_clock(t, &t->plan.clocks[i], ready_ps);
    }
    afe_ps gap_ps = t->plan.data_ps - t->plan.reference_ps;
    CHECK(gap_ps > 0 && gap_ps < t->request.period_ps);
    draw_signal(t);
    if (!*fired)
        check_capture(t);
    jig_run(&t->rig.jig, time_of(t, ELEMENTS + 16, 0));
    RIG_CLOSE(&t->rig, fired);
}

static void play_period(const afe_part *part, afe_ps period_ps) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        check_case("%s, %d ps, cds_sel %u", part->name, (int)period_ps, cds);
        trial t;
        begin(&t, part, period_ps, cds);
        play(&t, "");
    }
}

/* The VSP5010 is specified down to 10 MHz, and the VSP5000 has no lowest rate. */
static void every_rate(const afe_part *part) {
    afe_ps top_ps = rig_is_5010(part) ? 32000 : 33000;
    afe_ps slowest_ps = rig_is_5010(part) ? 100000 : 10000000;
    for (afe_ps period_ps = top_ps; period_ps <= top_ps + 200; period_ps++)
        play_period(part, period_ps);
    for (afe_ps period_ps = 33333; period_ps < slowest_ps; period_ps += period_ps / 9)
        play_period(part, period_ps);
    play_period(part, slowest_ps);
}

static void too_fast(const afe_part *part) {
    trial t;
    begin(&t, part, rig_is_5010(part) ? 31999 : 32999, 0);
    play(&t, rig_is_5010(part) ? "t_ckp t_adc_low" : "t_ckp");
}

/* Polarities, order, delay, MPX edge, chip address and corner all reach the plan. */
static void registers_and_corners(const afe_part *part) {
    static const uint32_t configs[] = {0x001, 0x042, 0x084, 0x0D7};
    for (int i = 0; i < 3 * COUNT(configs); i++) {
        check_case("%s, configuration %#x, corner %d", part->name, configs[i / 3], i % 3);
        trial t;
        begin(&t, part, 33333, 1);
        t.rig.jig.config.corner = (afe_corner)(i % 3);
        t.request.registers.word[CONFIG] = configs[i / 3];
        t.request.registers.word[STANDBY] = t.rig.is_5010 ? 0x3E0 : 0;
        t.request.level[pin_of(&t, "ca1")] = 1;
        t.request.origin_ps = NS(2.5 * i - 10);
        play(&t, "");
    }
}

static void windows(const afe_part *part) {
    trial t;
    begin(&t, part, 40000, 1);
    afe_make_plan(&t.request, &t.plan);
    CHECK_EQ(clock_of(&t, "inputclp")->first, 2);
    CHECK_EQ(clock_of(&t, "inputclp")->end, 6);
    CHECK_EQ(clock_of(&t, "clpob")->first, 10);
    CHECK_EQ(clock_of(&t, "clpob")->end, 18);
    /* Four black elements leave no margin, and serve the input clamp too. All are sampled inside
     * the window, and the lit one after them is not. */
    t.request.line = (afe_line){.black = 4, .active = 8};
    afe_make_plan(&t.request, &t.plan);
    for (int i = 0; i < 2; i++) {
        const afe_clock *window = clock_of(&t, i ? "clpob" : "inputclp");
        CHECK_EQ(window->first, 0);
        CHECK_EQ(window->end, 4);
        CHECK(window->lead_ps < clock_of(&t, "shp")->lead_ps);
        CHECK(window->trail_ps > clock_of(&t, "shd")->trail_ps - 40000);
    }
}

/* One pulse is wished at each place in the pixel, as narrow and as wide as a legal plan allows:
 * a sampling pulse leaves 8 + 6 + 8 ns for the other, and SYSCLK 16 ns for its low phase. */
static void one_wish(const afe_part *part) {
    static const double periods_ns[] = {33, 33.333, 40, 100};
    static const char *const pins[] = {"shp", "shd", "sysclk"};
    for (int i = 0; i < 4 * 3 * 2 * 2; i++) {
        double period_ns = periods_ns[i % 4];
        int pin = i / 4 % 3;
        double narrow_ns = pin == 2 ? 16 : 6;
        double width_ns = i / 12 % 2 ? (int)period_ns - (pin == 2 ? 16 : 22) : narrow_ns;
        for (int step = 0; step < 8; step++) {
            double lead_ns = step * 0.5 * (int)(period_ns / 4);
            check_case("%s, %g ns, cds_sel %d, %s from %g ns for %g", part->name, period_ns, i / 24,
                       pins[pin], lead_ns, width_ns);
            trial t;
            begin(&t, part, NS(period_ns), (uint32_t)i / 24);
            wish(&t, pins[pin], lead_ns, lead_ns + width_ns);
            play(&t, "");
        }
    }
}

/* SYSCLK and one sampling pulse are wished, and the other pulse has to suit both. */
static void two_wishes(const afe_part *part) {
    for (int rise_ns = 0; rise_ns < 50; rise_ns++) {
        for (uint32_t cds = 0; cds < 2; cds++) {
            check_case("%s, cds_sel %u, SYSCLK rises at %d ns", part->name, cds, rise_ns);
            trial t;
            begin(&t, part, 50000, cds);
            wish(&t, cds ? "shd" : "shp", 30.5, 40.5);
            wish(&t, "sysclk", rise_ns, rise_ns + 25);
            play(&t, "");
        }
    }
}

static void illegal_wishes_are_granted(const afe_part *part) {
    trial t;
    begin(&t, part, 40000, 1);
    wish(&t, "shp", 8, 16);
    wish(&t, "shd", 23.95, 32);
    play(&t, "t_pd");
}

int main(void) {
    ON_BOTH(every_rate);
    ON_BOTH(too_fast);
    ON_BOTH(registers_and_corners);
    ON_BOTH(windows);
    ON_BOTH(one_wish);
    ON_BOTH(two_wishes);
    ON_BOTH(illegal_wishes_are_granted);
    return check_result();
}
