/* Clocks played from the plan break no rule, and give the worked codes where it says. */
#include "afe/plan.h"
#include "vsp32x0_rig.h"

enum { PIXELS = 16, CHECKED = 5 };

typedef struct {
    rig r;
    uint32_t config;
    afe_plan_request request;
    afe_plan plan;
} bench;

static void prepare(bench *b, const afe_part *part, uint32_t config, afe_ps period_ps) {
    rig_init(&b->r, part);
    b->config = config;
    b->request = (afe_plan_request){.config = &b->r.j.config,
                                    .period_ps = period_ps,
                                    .line = {.dummy = 2, .active = PIXELS - 2},
                                    .registers = {{config, 0x200, 0x200, 0x200}}};
}

static int pin_of(const bench *b, const char *name) {
    return afe_find_pin(b->r.j.config.part, name);
}

static afe_clock clock_of(const bench *b, const char *name) {
    for (int i = 0; i < b->plan.clock_count; i++)
        if (b->plan.clocks[i].pin == pin_of(b, name))
            return b->plan.clocks[i];
    CHECK_TEXT(name, "a planned clock");
    return (afe_clock){0};
}

/* The time of a clock's pulse number `n`, counted from the one that the plan names. */
static afe_ps pulse_ps(const bench *b, const afe_clock *clock, int n) {
    int repeat = clock->repeat ? clock->repeat : 1;
    afe_ps period_ps = b->request.period_ps;
    int pixel = afe_whole_periods(n, repeat);
    return pixel * period_ps + (n - pixel * repeat) * afe_repeat_ps(period_ps, repeat);
}

/* Starts either with all of element 0's pulses, or with whatever leads from its period's start. */
static void play_clock(bench *b, const afe_clock *clock, afe_ps start_ps, bool by_element) {
    const char *pin = b->r.j.config.part->pins[clock->pin].name;
    afe_ps period_ps = b->request.period_ps;
    if (clock->mode == AFE_CLOCK_WINDOW) {
        jig_pulse(&b->r.j, pin, clock->active_high,
                  start_ps + clock->first * period_ps + clock->lead_ps,
                  start_ps + clock->end * period_ps + clock->trail_ps);
        return;
    }
    int repeat = clock->repeat ? clock->repeat : 1;
    for (int n = by_element ? 0 : -3 * repeat; n < PIXELS * repeat; n++) {
        afe_ps t = pulse_ps(b, clock, n);
        if (by_element || t + clock->lead_ps >= 0)
            jig_pulse(&b->r.j, pin, clock->active_high, start_ps + t + clock->lead_ps,
                      start_ps + t + clock->trail_ps);
    }
}

/* Each level lasts for 1 ps at its planned instant. With 2 V of full scale, n / 32768 V is code n.
 */
static int wanted_code(int pixel, int channel) {
    return 0x1234 + 0x0A21 * pixel + 0x0457 * channel;
}

static void play_sensor(bench *b, afe_ps start_ps) {
    const afe_plan *plan = &b->plan;
    for (int pixel = 0; pixel < PIXELS; pixel++) {
        for (int channel = 0; channel < 3; channel++) {
            const char *pin = b->r.j.config.part->pins[plan->input_pin[channel]].name;
            afe_ps t = start_ps + pixel * b->request.period_ps;
            double signal_v = wanted_code(pixel, channel) / 32768.0;
            jig_volts(&b->r.j, t + plan->reference_ps - 1, pin, plan->rest_v);
            jig_volts(&b->r.j, t + plan->reference_ps, pin, 1);
            jig_volts(&b->r.j, t + plan->data_ps - 1, pin,
                      plan->rest_v + (b->config & CIS ? signal_v : -signal_v));
            jig_volts(&b->r.j, t + plan->data_ps, pin, 4);
        }
    }
}

/* The word that stands from one edge's valid time to the next one's hold time. */
static int word_between(bench *b, afe_ps edge_ps, afe_ps next_ps) {
    const afe_capture *capture = &b->plan.capture;
    const char *pin = b->r.j.config.part->pins[capture->pin].name;
    int word = jig_code(&b->r.j, edge_ps + capture->valid_ps, pin);
    CHECK_EQ(jig_code(&b->r.j, next_ps + capture->hold_ps - 1, pin), word);
    return word < 0 ? word : word >> capture->word_lsb;
}

static int captured_code(bench *b, afe_ps start_ps, int conversion) {
    const afe_capture *capture = &b->plan.capture;
    const afe_clock *clock = &b->plan.clocks[capture->clock];
    afe_ps t = start_ps + pulse_ps(b, clock, conversion + capture->latency);
    afe_ps next_ps =
        start_ps + pulse_ps(b, clock, conversion + capture->latency + 1) + clock->lead_ps;
    if (capture->words_per_clock == 1)
        return word_between(b, t + clock->lead_ps, next_ps);
    int high = word_between(b, t + clock->lead_ps, t + clock->trail_ps);
    return high * (1 << capture->word_bits) + word_between(b, t + clock->trail_ps, next_ps);
}

static afe_ps play(bench *b, bool by_element) {
    afe_make_plan(&b->request, &b->plan);
    rig_start(&b->r, b->config);
    afe_ps period_ps = b->request.period_ps;
    afe_ps start_ps = b->r.next_ps + 3 * period_ps;
    for (int i = 0; i < b->plan.clock_count; i++)
        play_clock(b, &b->plan.clocks[i], start_ps, by_element);
    play_sensor(b, start_ps);
    b->r.next_ps = start_ps + PIXELS * period_ps;
    return start_ps;
}

static void check_run(bench *b, bool by_element, int first_pixel) {
    afe_ps start_ps = play(b, by_element);
    const afe_capture *capture = &b->plan.capture;
    for (int pixel = first_pixel; pixel < CHECKED; pixel++)
        for (int turn = 0; turn < capture->channel_count; turn++)
            CHECK_EQ(captured_code(b, start_ps, pixel * capture->channel_count + turn),
                     wanted_code(pixel, capture->order[turn]));
    rig_finish(&b->r, "");
}

static void test_rate(const afe_part *part, uint32_t config, afe_ps period_ps) {
    for (int by_element = 0; by_element < 2; by_element++) {
        check_case("%s 0x%02x at %lld ps", part->name, config, (long long)period_ps);
        bench b;
        prepare(&b, part, config, period_ps);
        /* Element 0's own ADCCK pulse comes too late for its CK1 in one-channel mode. */
        check_run(&b, by_element, by_element && (config & ONE_RED));
        for (int i = 0; i < 3; i++) {
            CHECK_EQ(b.plan.clocks[i].lead_ps % period_ps % AFE_GRID_PS, 0);
            CHECK_EQ(b.plan.clocks[i].trail_ps % period_ps % AFE_GRID_PS, 0);
        }
    }
}

static void test_modes_and_rates(void) {
    static const uint32_t modes[] = {0, BGR, CIS, ONE_RED, ONE_GREEN, ONE_BLUE | CIS};
    static const afe_ps one_ps[] = {125000, 125001, 125049, 142857, 166667, 1000003, 10000000};
    static const afe_ps three_ps[] = {375000, 375001, 375299, 428571, 500000, 1000003, 10000000};
    for (int mode = 0; mode < COUNT(modes); mode++) {
        for (int rate = 0; rate < COUNT(one_ps); rate++) {
            afe_ps period_ps = (modes[mode] & ONE_RED ? one_ps : three_ps)[rate];
            test_rate(&afe_vsp3200, modes[mode], period_ps);
            test_rate(&afe_vsp3200, modes[mode] | DEMUX, period_ps);
            test_rate(&afe_vsp3210, modes[mode] | DEMUX, period_ps);
        }
    }
}

static void test_origins(uint32_t config, afe_ps period_ps) {
    for (afe_ps origin_ps = -period_ps / 100 * 100; origin_ps < period_ps; origin_ps += 12350) {
        check_case("0x%02x from %lld ps", config, (long long)origin_ps);
        bench b;
        prepare(&b, &afe_vsp3200, config, period_ps);
        b.request.origin_ps = origin_ps;
        check_run(&b, true, 1);
    }
}

/* Any subset of a legal diagram's pulses, anywhere in the period, leaves a legal plan. The diagrams
 * have edges at their limits. Each is ADCCK, CK1 and CK2 in ns. */
static void test_wishes(void) {
    static const char *const pins[] = {"adcck", "ck1", "ck2"};
    static const struct {
        uint32_t config;
        double period, edges[3][2];
    } rows[] = {
        {ONE_RED, 125, {{0, 62}, {40, 60}, {75, 95}}},
        {ONE_RED, 125, {{0, 63}, {53, 80}, {95, 115}}},
        {ONE_RED, 125, {{0, 62.5}, {40, 60}, {75, 115}}},
        {ONE_GREEN, 1000, {{0, 62}, {40, 60}, {75, 95}}},
        {ONE_GREEN, 1000, {{0, 900}, {40, 955}, {970, 990}}},
        {0, 375, {{0, 62}, {54, 250.05}, {265.05, 317}}},
        {0, 375, {{125, 188}, {280, 300}, {315, 335}}},
        {0, 375, {{250, 312.5}, {135, 260}, {300, 330}}},
        {BGR, 3000, {{0, 62}, {10, 2000.05}, {2020, 2067}}},
        {BGR, 3000, {{1000, 1900}, {2900, 2920}, {2940, 2960}}},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        for (int given = 1; given < 8; given++) {
            for (int fifth = 0; fifth < 5; fifth++) {
                check_case("wish row %d, pulses %d, moved by %d fifths", i, given, fifth);
                afe_ps period_ps = NS(rows[i].period);
                bench b;
                prepare(&b, &afe_vsp3200, rows[i].config, period_ps);
                for (int k = 0; k < 3; k++) {
                    const double *ns = rows[i].edges[k];
                    afe_ps lead_ps = (NS(ns[0]) + fifth * period_ps / 5) % period_ps;
                    b.request.wish[pin_of(&b, pins[k])] =
                        (afe_wish){given >> k & 1, lead_ps, lead_ps + NS(ns[1] - ns[0])};
                }
                check_run(&b, true, 1);
                for (int k = 0; k < 3; k++) {
                    afe_clock clock = clock_of(&b, pins[k]);
                    afe_wish wish = b.request.wish[clock.pin];
                    if (!wish.given)
                        continue;
                    CHECK_EQ(
                        (clock.lead_ps - wish.lead_ps) % afe_repeat_ps(period_ps, clock.repeat), 0);
                    CHECK_EQ(clock.trail_ps - clock.lead_ps, wish.trail_ps - wish.lead_ps);
                }
            }
        }
    }
}

static void test_impossible(uint32_t config, afe_ps period_ps, afe_wish ck2, const char *rule) {
    check_case("impossible: %s", rule);
    bench b;
    prepare(&b, &afe_vsp3200, config, period_ps);
    b.request.wish[pin_of(&b, "ck2")] = ck2;
    play(&b, true);
    jig_run(&b.r.j, b.r.next_ps);
    CHECK_HAS(jig_fired(&b.r.j), rule);
    CHECK(b.plan.reference_ps < b.plan.data_ps && b.plan.data_ps < b.plan.reference_ps + period_ps);
    jig_free(&b.r.j);
}

static void test_corrected_limits(void) {
    check_case("the plan follows corrected limits");
    bench b;
    prepare(&b, &afe_vsp3200, 0, 375000);
    jig_param(&b.r.j, "t_set_3", 60e-9);
    jig_param(&b.r.j, "t_cnv_3", 55e-9);
    check_run(&b, false, 0);
}

static void test_description(void) {
    static const struct {
        uint32_t config;
        const char *sensor;
        double rest_v;
        int count, order[3];
    } rows[] = {
        {0, "ccd-colour", 2.5, 3, {0, 1, 2}},
        {BGR | VREF_1V5, "ccd-colour", 3, 3, {2, 1, 0}},
        {CIS | EXT_REF, "cis-colour", 2.75, 3, {0, 1, 2}},
        {ONE_GREEN, "ccd-mono", 2.5, 1, {1}},
        {ONE_BLUE | CIS, "cis-mono", 2.5, 1, {2}},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("description of 0x%02x", rows[i].config);
        bench b;
        prepare(&b, &afe_vsp3200, rows[i].config, 500000);
        b.request.level_v[pin_of(&b, "vref")] = 1.25;
        afe_make_plan(&b.request, &b.plan);
        CHECK_TEXT(b.plan.sensor, rows[i].sensor);
        CHECK_EQ(b.plan.rest_v, rows[i].rest_v);
        CHECK_EQ(b.plan.capture.latency, 8);
        CHECK_EQ(b.plan.capture.channel_count, rows[i].count);
        for (int turn = 0; turn < rows[i].count; turn++)
            CHECK_EQ(b.plan.capture.order[turn], rows[i].order[turn]);
    }
}

static void test_clamp_window(afe_line line, int first, int end) {
    check_case("clamp window");
    bench b;
    prepare(&b, &afe_vsp3200, 0, 375000);
    b.request.line = line;
    afe_make_plan(&b.request, &b.plan);
    afe_clock clp = clock_of(&b, "clp");
    afe_clock ck1 = clock_of(&b, "ck1");
    CHECK(clp.mode == AFE_CLOCK_WINDOW && clp.active_high);
    CHECK(clp.lead_ps < ck1.lead_ps && clp.trail_ps > ck1.trail_ps - 375000);
    CHECK_EQ(clp.first, first);
    CHECK_EQ(clp.end, end);
}

static void test_ports(const afe_part *part) {
    check_case("%s ports", part->name);
    bench b;
    prepare(&b, part, 0, 375000);
    afe_make_plan(&b.request, &b.plan);
    const afe_serial *serial = &b.plan.serial;
    CHECK(serial->select_pin == pin_of(&b, "wrt") && serial->clock_pin == pin_of(&b, "sclk"));
    CHECK(serial->data_pin == pin_of(&b, "sd") && serial->read_pin < 0 && b.plan.reset_pin < 0);
    CHECK(serial->word_bits == 13 && serial->data_bits == 10 && !serial->clock_idle_high);
    CHECK_EQ(serial->half_period_ps, 50000);
    CHECK(!b.plan.parallel.used);
    if (part == &afe_vsp3210)
        return;
    b.request.level[pin_of(&b, "ps")] = 1;
    afe_make_plan(&b.request, &b.plan);
    const afe_parallel *port = &b.plan.parallel;
    CHECK(port->used && port->data_bits == 10 && port->address_bits == 3);
    CHECK(port->enable_pin == pin_of(&b, "oe") && port->select_pin == pin_of(&b, "ps"));
    CHECK(port->write_pin == pin_of(&b, "wrt") && port->read_pin == pin_of(&b, "rd"));
    CHECK_EQ(port->step_ps, 60000);
}

static void test_required(const afe_part *part, afe_source source, uint32_t config) {
    check_case("%s requires 0x%02x", part->name, config);
    bench b;
    prepare(&b, part, 0, 375000);
    afe_registers_reset(part, &b.request.registers);
    afe_registers registers = b.request.registers;
    afe_require_fields(&b.request, &source, &registers);
    CHECK_EQ(registers.word[CONFIG], config);
    CHECK_EQ(registers.word[OFFSET_R], 0);
}

int main(void) {
    test_modes_and_rates();
    test_origins(0, 375000);
    test_origins(0, 375037);
    test_origins(ONE_RED, 125000);
    test_origins(ONE_RED, 125037);
    test_wishes();
    test_impossible(0, 374999, (afe_wish){false}, "t_ck1p_3");
    test_impossible(ONE_RED, 124999, (afe_wish){false}, "t_ck1p_1");
    test_impossible(0, 10000, (afe_wish){false}, "t_adcp");
    test_impossible(0, 375000, (afe_wish){true, 100000, 110000}, "t_ck2w_3");
    test_impossible(ONE_RED, 125000, (afe_wish){true, 0, 100000}, "t_ck2ck1_1");
    test_corrected_limits();
    test_description();
    test_clamp_window((afe_line){.dummy = 16, .black = 48}, 2, 14);
    test_clamp_window((afe_line){.black = 6}, 0, 6);
    test_ports(&afe_vsp3200);
    test_ports(&afe_vsp3210);
    test_required(&afe_vsp3200, (afe_source){0, false}, 0);
    test_required(&afe_vsp3200, (afe_source){1, false}, ONE_RED);
    test_required(&afe_vsp3200, (afe_source){3, true}, CIS);
    test_required(&afe_vsp3210, (afe_source){3, false}, DEMUX);
    return check_result();
}
