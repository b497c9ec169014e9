/* The bench around a user's design, to the picosecond. The design is a C function of time, and the
 * AFEs only note when they are put into their start state. */
#include "bench/kernel.h"
#include "controllers/dut/dut.h"
#include "scenario/dut_setup.h"
#include "support/scratch.h"

#define NS(nanoseconds) (1000 * (afe_ps)(nanoseconds))

/* Its clock has an edge every 5 ns, and rises at 5, 15 and so on. Reset ends at 20 ns. */
enum { EDGE_PS = 5000, PIXEL_PS = 40000, MOST_NOTES = 600 };
enum { CLK, RX_A, RX_B, SH, RS, VALID, PORTS };
enum { PIN_A, PIN_SH, PIN_RS, PIN_B, PINS };

/* What the design does. A time of 0 is never. */
static struct {
    afe_ps row_ps[2]; /* RS rises, after a pulse of SH */
    afe_ps sample_ps; /* the second and last of the scan's samples */
    afe_ps stop_ps;
    bool stop_fails;
    bool copies_differ;
} habits;

typedef struct {
    afe_ps time_ps[MOST_NOTES];
    int count;
} notes;

typedef struct {
    uint8_t port[PORTS];
    uint8_t seen[PORTS];
    notes edges[PORTS];
    afe_ps now_ps;
    bool stopped;
} copy;

static copy copies[2];
static int copy_count;

static scenario s;
static scan_schedule schedule;
static dut_setup setup;
static board parts;
static device *controller;
static kernel *engine;
static violation_log broken;
static bool timed_out;
static notes starts[MAX_CHIPS];

static void note(notes *list, afe_ps time_ps) {
    if (list->count < MOST_NOTES)
        list->time_ps[list->count++] = time_ps;
}

static void *create(int seed, bool heard, uint8_t **values) {
    (void)seed;
    CHECK_EQ(heard, copy_count == 0);
    copy *self = memset(&copies[copy_count++], 0, sizeof *self);
    for (int i = 0; i < PORTS; i++)
        values[i] = &self->port[i];
    return self;
}

static bool is_within(afe_ps time_ps, afe_ps mark_ps, afe_ps from_ps, afe_ps end_ps) {
    return mark_ps && time_ps >= mark_ps + from_ps && time_ps < mark_ps + end_ps;
}

static bool eval(void *design, int64_t time_ps) {
    copy *self = design;
    if (time_ps < self->now_ps)
        CHECK_EQ(time_ps, self->now_ps); /* its time never runs backwards */
    self->now_ps = time_ps;
    for (int i = CLK; i <= RX_B; i++)
        if (self->port[i] != self->seen[i])
            note(&self->edges[i], time_ps);
    memcpy(self->seen, self->port, sizeof self->seen);
    self->port[SH] = self->port[RS] = 0;
    for (int i = 0; i < 2 && !(habits.copies_differ && self == copies); i++) {
        self->port[SH] |= is_within(time_ps, habits.row_ps[i], -NS(50), -NS(20));
        self->port[RS] |= is_within(time_ps, habits.row_ps[i], 0, NS(100));
    }
    self->port[VALID] = is_within(time_ps, habits.sample_ps, -NS(15), 0);
    self->stopped |= habits.stop_ps && time_ps >= habits.stop_ps;
    return !self->stopped;
}

static void destroy(void *design) {
    (void)design;
}

static bool finish(void *design) {
    return !((copy *)design)->stopped;
}

static plugin_stop stop_of(void *design) {
    return (plugin_stop){((copy *)design)->stopped && habits.stop_fails, "its words"};
}

static const plugin design = {PLUGIN_VERSION, "fake",  NULL,   PORTS,  create,
                              eval,           destroy, finish, stop_of};

static void spy_input(device *self, afe_ps time_ps, int port, const wire_value *value) {
    (void)value;
    for (int chip = 0; chip < s.chip_count; chip++)
        if (self == &parts.afe[chip]->base && port == CHIP_START_PORT)
            note(&starts[chip], time_ps);
}

static void spy_run(device *self, afe_ps time_ps) {
    (void)time_ps;
    self->next_ps = AFE_NEVER;
}

static int sensor_net(const char *name) {
    return SENSOR_NET + afe_find_pin(s.sensor.part, name);
}

/* One line of one pixel. With a hold time of 0, the bench runs 1 ps behind the design. */
static void load(const char *name, const char *sensor) {
    check_case("%s", name);
    char *text = text_of("{afe: {part: vsp5000}, timing: {pixel_clock: 25MHz}, run: {lines: 1}, "
                         "sensor: {preset: %s, output_delay: 2ns, line: {active: 1}}}",
                         sensor);
    put_file("s.yaml", text, strlen(text));
    free(text);
    if (!CHECK(scenario_load(&s, "s.yaml", NULL, 0, &why))) {
        puts(why.text);
        exit(check_result());
    }
    schedule_make(&s, &schedule);
    s.asic.hold_ps = 0;
    int b = afe_find_pin(s.afe.part, "b");
    setup = (dut_setup){.design = &design,
                        .clocks = {{{CLK, .width = 1}, NS(10), 1, .pin = PIN_A}},
                        .clock_count = 1,
                        .reset_cycles = 2,
                        .pins = {[PIN_A] = {b, 0, .reads = true},
                                 [PIN_B] = {b, s.chip_count - 1, .reads = true},
                                 [PIN_SH] = {sensor_net("sh"), .port = {SH, .width = 1}},
                                 [PIN_RS] = {sensor_net("rs"), .port = {RS, .width = 1}}},
                        .pin_count = PINS,
                        .stream = {[STREAM_VALID] = {VALID, .width = 1}},
                        .output_delay_ps = NS(1),
                        .exposure_spread = -1,
                        .timeout_ps = NS(2000)};
    s.dut = &setup;
    memset(&habits, 0, sizeof habits);
}

static void build(void) {
    static afe_start_state start[MAX_CHIPS];
    static device_ops spy;
    copy_count = 0;
    broken = (violation_log){.count = 0};
    memset(starts, 0, sizeof starts);
    controller = dut_create(&schedule, (stream_sink){NULL}, &broken);
    board_build(&parts, &schedule, controller, &(board_options){.start = start});
    dut_attach(controller, &parts);
    spy = (device_ops){spy_input, spy_run, parts.afe[0]->base.ops->destroy};
    for (int chip = 0; chip < s.chip_count; chip++)
        parts.afe[chip]->base.ops = &spy;
    engine = kernel_create(&parts.nets);
}

/* Gives the time at which the scan has ended. */
static afe_ps run(void) {
    while (kernel_run(engine))
        continue;
    afe_ps end_ps = dut_end_ps(controller);
    timed_out = dut_timed_out(controller);
    kernel_destroy(engine);
    board_free(&parts);
    scenario_free(&s);
    return end_ps;
}

static afe_ps build_and_run(void) {
    build();
    return run();
}

static int64_t times_broken(const char *rule) {
    const logged_violation *found = violation_log_find(&broken, rule);
    return found ? found->count : 0;
}

/* Each AFE starts 1 ps after the bench has seen reset end. A settled start comes again in each
 * pixel, and for the last time 1 ps after the first row shows: 1 ns and 2 ns after the design's
 * edge. */
static void test_start(bool cold) {
    load(cold ? "a cold start" : "a settled start", "ccd-colour-dual");
    s.cold = cold;
    habits.row_ps[0] = NS(150);
    build_and_run();
    static const afe_ps due_ps[] = {20002, 60002, 100002, 140002, 153001};
    for (int chip = 0; chip < 3; chip++)
        if (CHECK_EQ(starts[chip].count, cold ? 1 : COUNT(due_ps)))
            for (int i = 0; i < starts[chip].count; i++)
                CHECK_EQ(starts[chip].time_ps[i], due_ps[i]);
}

static void send(int pin, afe_ps time_ps, afe_logic value) {
    device_send_logic(&parts.afe[setup.pins[pin].chip]->base, time_ps, setup.pins[pin].net, value);
}

/* RX_A follows bit 0 of the first AFE's bus, and RX_B bit 1 of the third one's. */
static void build_followers(const char *name, afe_ps shift_ps) {
    load(name, "ccd-colour-dual");
    s.asic.capture_shift_ps = shift_ps;
    setup.clocks[1] = (dut_clock){{RX_A, .width = 1}, .pin = PIN_A};
    setup.clocks[2] = (dut_clock){{RX_B, .width = 1}, .pin = PIN_B, .bit = 1};
    setup.clock_count = 3;
    build();
}

/* A later capture delays such a clock. An earlier one cannot bring it forward. */
static void test_followers(afe_ps shift_ps, afe_ps later_ps) {
    build_followers("clocks that follow a pin", shift_ps);
    send(PIN_A, NS(101), afe_known(3));
    send(PIN_A, NS(111), afe_known(1));
    send(PIN_A, NS(121), (afe_logic){0, 1});
    send(PIN_B, NS(131), afe_known(1));
    send(PIN_A, NS(141), afe_known(0));
    send(PIN_B, NS(141), afe_known(2));
    send(PIN_A, NS(3001), afe_known(1)); /* after the timeout */
    CHECK_EQ(run(), NS(2000) + EDGE_PS);
    const notes *edges = copies[0].edges;
    CHECK(edges[RX_A].count == 2 && edges[RX_B].count == 1);
    CHECK_EQ(edges[RX_A].time_ps[0], NS(101) + later_ps);
    CHECK_EQ(edges[RX_A].time_ps[1], NS(141) + later_ps);
    CHECK_EQ(edges[RX_B].time_ps[0], NS(141) + later_ps);
    if (!shift_ps) /* with no second copy, which the first would catch up with */
        CHECK_EQ(edges[CLK].count * EDGE_PS, NS(2000));
}

/* 256 edges can be on their way at once. */
static void test_many_edges(afe_ps apart_ps, int kept) {
    build_followers("many edges", NS(3));
    for (int i = 0; i < 300; i++)
        send(PIN_A, NS(101) + i * apart_ps, afe_known(~(uint32_t)i & 1));
    run();
    const notes *edges = &copies[0].edges[RX_A];
    CHECK_EQ(edges->count, kept);
    CHECK_EQ(edges->time_ps[0], NS(104));
    CHECK_EQ(edges->time_ps[kept - 1], NS(104) + (kept - 1) * apart_ps);
}

/* One that must stop is watched for a frame, here of 3 rows of 18 us, and an exposure as long. */
static void test_watch_of_frame(void) {
    load("the watch of a design that stops", "ccd-dual");
    setup.stops = true;
    setup.timeout_ps = NS(50000);
    habits.row_ps[0] = NS(1000);
    habits.row_ps[1] = NS(19000);
    habits.sample_ps = NS(20005);
    build();
    schedule.frame_rows = 3;
    afe_ps due_ps = habits.sample_ps + 4 * NS(18000);
    CHECK_EQ(run(), due_ps - due_ps % EDGE_PS + EDGE_PS);
}

/* It is watched for the longest of our line, its own last row, and the row that is under way. */
static void test_watch(afe_ps first_row_ps, afe_ps second_row_ps, afe_ps own_ps) {
    load("the watch after the last sample", "ccd-dual");
    afe_ps planned_ps = (afe_ps)schedule.row_length * PIXEL_PS;
    CHECK(planned_ps > NS(2000) && planned_ps < NS(15000));
    setup.timeout_ps = NS(50000);
    habits.row_ps[0] = first_row_ps;
    habits.row_ps[1] = second_row_ps;
    habits.sample_ps = NS(20005);
    afe_ps due_ps = habits.sample_ps + (own_ps ? own_ps : planned_ps);
    CHECK_EQ(build_and_run(), due_ps - due_ps % EDGE_PS + EDGE_PS);
    CHECK(!timed_out);
}

static void test_timeout(void) {
    load("the timeout counts from the last sample", "ccd-dual");
    s.lines = 2;
    habits.sample_ps = NS(205);
    CHECK_EQ(build_and_run(), NS(205 + 2000) + EDGE_PS);
    CHECK(timed_out);
}

static void test_other_inputs(void) {
    load("what the board brings for our ASIC is no wave of the sensor", "ccd-dual");
    build();
    controller->ops->input(controller, 0, CONTROLLER_DATA,
                           &(wire_value){.wave = {.indexed = true}});
    CHECK_EQ(monitor_rows(dut_monitor(controller)), 0);
    run();
}

/* It may call $finish once 32 pixels have passed since its last sample. */
static void test_finish(afe_ps sample_ps, afe_ps stop_ps, bool fails, int reports) {
    load("a design that stops", "ccd-dual");
    habits.sample_ps = sample_ps;
    habits.stop_ps = stop_ps;
    habits.stop_fails = fails;
    CHECK_EQ(build_and_run(), stop_ps);
    CHECK(!timed_out);
    CHECK_EQ(times_broken("dut_stopped"), reports);
    CHECK_TEXT(broken.design_said, reports ? "its words" : "");
}

/* RS comes 100 ns early, so the second copy is that far ahead when the timeout ends the scan. */
static void test_lookahead(afe_ps row_ps, bool copies_differ, afe_ps stop_ps, int reports) {
    load("a pin that is early", "ccd-dual");
    s.nets[sensor_net("rs")].shift_ps = -NS(100);
    habits.row_ps[0] = row_ps;
    habits.copies_differ = copies_differ;
    habits.stop_ps = stop_ps;
    habits.stop_fails = true;
    build_and_run();
    CHECK_EQ(times_broken("dut_lookahead"), reports);
    CHECK_EQ(times_broken("dut_stopped"), stop_ps != 0);
}

static void test_lookahead_with_finish(bool copies_differ) {
    load("an early pin, and a $finish in good time", "ccd-dual");
    s.nets[sensor_net("rs")].shift_ps = -NS(100);
    habits.row_ps[0] = NS(500);
    habits.copies_differ = copies_differ;
    habits.sample_ps = NS(205);
    habits.stop_ps = NS(1900);
    build_and_run();
    CHECK_EQ(times_broken("dut_lookahead"), copies_differ);
    CHECK_EQ(times_broken("dut_stopped"), 0);
    CHECK_EQ(copies[0].now_ps, habits.stop_ps);
}

/* A second clock has its edges 1 ps after the first one's, so the scan ends at 2000.001 ns. RS
 * leaves 99.998 ns ahead of its edge, so the second copy leads by 99.999 ns. Both copies stop at
 * 2100 ns. */
static void test_lead(void) {
    load("how far the second copy runs", "ccd-dual");
    s.nets[sensor_net("rs")].shift_ps = -99998 - setup.output_delay_ps;
    setup.clocks[setup.clock_count++] = (dut_clock){{RX_A, .width = 1}, NS(10), 1, .phase_ps = 1};
    CHECK_EQ(build_and_run(), NS(2000) + 1);
    CHECK_EQ(copies[0].now_ps, NS(2100));
    CHECK_EQ(copies[1].now_ps, NS(2100));
}

int main(void) {
    enter_scratch();
    test_start(false);
    test_start(true);
    test_followers(0, 0);
    test_followers(NS(3), NS(3));
    test_followers(-NS(3), 0);
    test_many_edges(NS(4), 300);
    test_many_edges(2, 256);
    test_watch_of_frame();
    test_watch(NS(19500), 0, 0);
    test_watch(NS(1000), NS(19500), NS(18500));
    test_watch(NS(1000), 0, NS(20005 - 1003));
    test_timeout();
    test_other_inputs();
    test_lead();
    test_finish(NS(205), NS(205 + 32 * 40), false, 1);
    test_finish(NS(205), NS(210 + 32 * 40), false, 0);
    test_finish(NS(205), NS(210 + 32 * 40), true, 1);
    test_finish(0, NS(1900), false, 1);
    for (afe_ps row_ps = NS(2090); row_ps <= NS(2110); row_ps += EDGE_PS)
        test_lookahead(row_ps, false, 0, 0);
    test_lookahead(NS(500), true, 0, 1);
    test_lookahead(NS(500), true, NS(2050), 0); /* its error is the cause to name */
    test_lookahead_with_finish(false);
    test_lookahead_with_finish(true);
    return leave_scratch();
}
