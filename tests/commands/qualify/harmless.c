/* `qualify` calls a fault that was not noticed harmless only if the mode or the wiring says so. */
#include "commands/qualify/qualify.h"
#include "scenario/dut_setup.h"
#include "support/scratch.h"

static qualification q;

/* The first register is written, with a new value. */
static void load(const char *text) {
    check_case("%s", text);
    qualify_free(&q);
    put_file("s.yaml", text, strlen(text));
    q = (qualification){.subject = {"s.yaml"}, .written = {{{REGISTER_CHANGED}}}};
    if (!CHECK(qualify_plan(&q, &why))) {
        puts(why.text);
        exit(check_result());
    }
}

/* Of all the scenario's faults, only these are harmless. Retries are left out. */
static void check_harmless(const char *due) {
    fault_list all = list_faults(&q.pool, &q.schedule, &q.written);
    const char *names = "";
    for (const fault *one = all.items; one < all.items + all.count; one++)
        if (!one->is_retry && why_harmless(&q, one))
            names = ARENA_TEXT(&q.pool, "%s%s%s", names, *names ? " " : "", one->name);
    CHECK_TEXT(names, due);
}

static const fault *named(const char *name) {
    return must_have((void *)find_fault(&q.pool, &q.schedule, name, &why));
}

static void check_reason(const fault *what, const char *words) {
    const char *reason = why_harmless(&q, what);
    if (!words)
        CHECK(!reason);
    else if (CHECK(reason))
        CHECK_HAS(reason, words);
}

static void test_modes(void) {
    load("afe: {part: vsp5000}");
    check_harmless("");
    load("afe: {part: vsp5610}");
    check_harmless("");
    load("{afe: {part: vsp5000}, board: {coupling: dc}}");
    check_harmless("inputclp_dead inputclp_inverted inputclp_moved");
    load("afe: {part: tlv990-40}");
    check_harmless("blkg_dead channels_exchanged");
    check_reason(&(fault){.kind = FAULT_LATE, .net = named("blkg_dead")->net}, NULL);
    load("{afe: {part: vsp3210}, sensor: {preset: cis-mono}, board: {coupling: 100nF}}");
    check_harmless("ck1_missing_pulse ck1_late channels_exchanged");

    load("{afe: {part: vsp5000}, scene: {waveform: 2V}}");
    check_reason(&(fault){.kind = FAULT_DEAD, .net = SENSOR_NET}, "a waveform takes its place");
    check_reason(named("shd_dead"), NULL);
}

/* A test pattern needs no SHD, but only for as long as it is on. */
static void test_events(void) {
#define PATTERN "afe: {part: vsp5000, registers: {test_enable: 1}}, run: {lines: 3}, "
    load("{" PATTERN "events: [{line: 1, write: {gain_odd: 9}}]}");
    check_reason(named("shd_dead"), "test pattern");
    load("{" PATTERN "events: [{line: 1, write: {gain_odd: 9}}, "
         "{line: 2, write: {test_enable: 0}}]}");
    check_reason(named("shd_dead"), NULL);
}

static void test_chips(void) {
#define THREE "sensor: {preset: ccd-colour-dual}, afe: {part: vsp5000, registers: {test_enable: 1}"
    load("{" THREE "}}");
    check_reason(named("shd_dead"), "test pattern");
    load("{" THREE ", chips: [{}, {}, {registers: {test_enable: 0}}]}}");
    check_reason(named("shd_dead"), NULL);

    q.written.use[0][0] = REGISTER_UNWRITTEN;
    check_reason(named("sclk_late"), "no register is written");
    q.written.use[2][AFE_MAX_REGISTERS - 1] = REGISTER_REWRITTEN;
    check_reason(named("sclk_dead"), "each write repeats");
    check_reason(named("sclk_late"), NULL); /* it may garble a write */
    q.written.use[1][2] = REGISTER_CHANGED;
    check_reason(named("sclk_dead"), NULL);

    q.written.use[1][3] = REGISTER_REWRITTEN;
    check_reason(named("chip1_register2_lost"), NULL);
    check_reason(named("chip1_register3_lost"), "each write repeats");
    check_reason(named("chip1_register3_wrong_bit"), NULL);
}

static void test_parallel_port(void) {
    load("afe: {part: vsp3200, pins: {ps: 1}}");
    check_harmless("sclk_dead sclk_inverted sclk_missing_pulse sclk_late sd_dead");
}

static int pin_named(const char *name) {
    return afe_find_pin(q.s.afe.part, name);
}

/* The design drives MCLK only. It reads d, and its second clock follows gpio0. */
static void test_design(void) {
    load("afe: {part: vsp5610, registers: {output: cmos_8x2}}");
    dut_setup setup = {.pins = {{.net = pin_named("mclk"), .port = {.width = 1}},
                                {.net = pin_named("d"), .reads = true, .port = {.width = 8}},
                                {.net = pin_named("gpio0"), .reads = true}},
                       .pin_count = 3,
                       .clocks = {{.cycles = 4, .pin = 2}, {.pin = 2}},
                       .clock_count = 2};
    q.s.dut = &setup;
    check_reason(named("mclk_dead"), NULL);
    check_reason(named("xlsync_dead"), "does not drive");
    check_reason(&(fault){.kind = FAULT_MOVED, .net = pin_named("xlsync")}, NULL);
    for (int pin = 0; pin < q.s.sensor.part->pin_count; pin++)
        if (q.s.sensor.part->pins[pin].kind == AFE_PIN_IN) /* the AFE drives these */
            check_reason(&(fault){.kind = FAULT_DEAD, .net = SENSOR_NET + pin}, NULL);

    const char *unread = "no clock of the design follows";
    check_reason(named("d0_stuck_0"), NULL);
    check_reason(named("link_clock_dead"), NULL);
    check_reason(&(fault){.kind = FAULT_PINS_STUCK, .net = pin_named("gpio0"), .mask = 2}, unread);
    check_reason(&(fault){.kind = FAULT_PINS_STUCK, .net = pin_named("mclk"), .mask = 1}, unread);
    setup.clock_count = 1;
    check_reason(named("link_clock_inverted"), unread);

    /* A port that takes the link's clock among its data does not use it. */
    setup.pins[2].port.width = 1;
    check_reason(named("link_clock_dead"), unread);
    check_reason(&(fault){.kind = FAULT_PINS_STUCK, .net = pin_named("gpio0"), .mask = 2}, NULL);
    q.s.dut = NULL;

    /* A parallel bus has no clock among its pins. */
    load("afe: {part: vsp5000}");
    setup = (dut_setup){.pins = {{.net = 0, .reads = true, .port = {.width = 1}}}, .pin_count = 1};
    q.s.dut = &setup;
    check_reason(&(fault){.kind = FAULT_PINS_STUCK, .net = 0, .mask = 1}, NULL);
    q.s.dut = NULL;
}

/* A sync that is late moves the whole scan, unless the design clocks the sensor by its own count.
 */
static void test_sync(void) {
    load("afe: {part: vsp5610}");
    check_reason(named("xlsync_late"), NULL); /* our ASIC counts from its own pulse */
    dut_setup setup = {.pins = {{.net = pin_named("mclk"), .port = {.width = 1}},
                                {.net = pin_named("xlsync"), .port = {.width = 1}},
                                {.net = SENSOR_NET, .port = {.width = 1}}},
                       .pin_count = 2};
    q.s.dut = &setup;
    check_reason(named("xlsync_late"), "only begins later");
    check_reason(named("xlsync_missing_pulse"), "only begins later");
    check_reason(named("xlsync_inverted"), NULL);
    check_reason(named("mclk_late"), NULL);
    setup.pin_count = 3;
    check_reason(named("xlsync_late"), NULL);
    q.s.dut = NULL;
}

int main(void) {
    enter_scratch();
    test_modes();
    test_events();
    test_chips();
    test_parallel_port();
    test_design();
    test_sync();
    qualify_free(&q);
    return leave_scratch();
}
