/* The serial port, and the VSP3200's parallel port. */
#include "vsp32x0_rig.h"

static afe_logic bus_with(uint32_t bits, uint32_t driven) {
    return (afe_logic){bits & driven, 0xFFFF & ~driven};
}

static afe_ps step(rig *r) {
    return r->next_ps += NS(60);
}

static void open_port(rig *r) {
    jig_set(&r->j, step(r), "oe", 1);
    jig_set(&r->j, step(r), "ps", 1);
}

static void close_port(rig *r) {
    jig_set_logic(&r->j, step(r), "b", afe_all_z(16));
    jig_set(&r->j, step(r), "ps", 0);
    jig_set(&r->j, step(r), "oe", 0);
    step(r);
}

static void parallel_write(rig *r, uint32_t address, uint32_t data) {
    open_port(r);
    jig_set_logic(&r->j, step(r), "b", bus_with(address << 10 | data, 0x1FFF));
    jig_set(&r->j, step(r), "wrt", 0);
    jig_set(&r->j, step(r), "wrt", 1);
    close_port(r);
}

/* What B9 to B0 show, or JIG_X if any of them is unknown. */
static int data_pins(rig *r, afe_ps time_ps) {
    afe_logic bus = jig_read(&r->j, time_ps, "b");
    CHECK_EQ(bus.unknown >> 10, 0x3F);
    CHECK_EQ(bus.bits >> 10, 0);
    return bus.unknown & 0x3FF ? JIG_X : (int)bus.bits;
}

static int parallel_read(rig *r, uint32_t address) {
    open_port(r);
    jig_set_logic(&r->j, step(r), "b", bus_with(address << 10, 0x1C00));
    jig_set(&r->j, step(r), "rd", 1);
    int data = data_pins(r, step(r));
    jig_set(&r->j, step(r), "rd", 0);
    close_port(r);
    return data;
}

static void begin(rig *r, const char *name) {
    check_case("%s", name);
    rig_init(r, &afe_vsp3200);
    rig_power_on(r);
}

static void test_every_register(void (*write)(rig *, uint32_t, uint32_t)) {
    static const uint32_t values[] = {0x43, 0x3FF, 0x155, 0x2AA, 0x3F, 0x15, 0x2A};
    rig r;
    begin(&r, "every register");
    for (uint32_t address = CONFIG; address <= GAIN_B; address++) {
        CHECK_EQ(parallel_read(&r, address), 0);
        write(&r, address, values[address]);
    }
    for (uint32_t address = CONFIG; address <= GAIN_B; address++)
        CHECK_EQ(parallel_read(&r, address), values[address]);
    rig_finish(&r, "");
}

static void test_parallel_write_acts(void) {
    rig r;
    begin(&r, "a parallel write acts, and a read leaves the codes alone");
    parallel_write(&r, OFFSET_R, 0x200);
    parallel_write(&r, GAIN_R, 40);
    afe_ps edge_0 = rig_pixel(&r, 0.5, 0, 0);
    rig_adcck(&r, 9);
    CHECK_EQ(rig_code(&r, edge_0, 0), 32768);
    CHECK_EQ(parallel_read(&r, GAIN_R), 40);
    CHECK_EQ(jig_code(&r.j, r.next_ps, "b"), 32768);
    rig_finish(&r, "");
}

static void test_read_timing(void) {
    rig r;
    begin(&r, "read timing");
    rig_write(&r, OFFSET_G, 0x123);
    rig_write(&r, OFFSET_B, 0x321);
    open_port(&r);
    jig_set_logic(&r.j, step(&r), "b", bus_with(OFFSET_G << 10, 0x1C00));
    afe_ps t = step(&r);
    jig_pulse(&r.j, "rd", 1, t, t + NS(200));
    jig_set_logic(&r.j, t + NS(100), "b", bus_with(OFFSET_B << 10, 0x1C00));
    for (afe_ps adcck = t - NS(5); adcck < t + NS(200); adcck += NS(130))
        jig_pulse(&r.j, "adcck", 1, adcck, adcck + NS(65));
    CHECK_EQ(jig_code(&r.j, t, "b"), JIG_Z);
    CHECK_EQ(data_pins(&r, t + NS(20) - 1), JIG_X);
    CHECK_EQ(data_pins(&r, t + NS(20)), 0x123);
    CHECK_EQ(data_pins(&r, t + NS(120) - 1), JIG_X);
    CHECK_EQ(data_pins(&r, t + NS(120)), 0x321);
    CHECK_EQ(data_pins(&r, t + NS(200)), 0x321);
    CHECK_EQ(jig_code(&r.j, t + NS(201) - 1, "b"), JIG_X);
    CHECK_EQ(jig_code(&r.j, t + NS(201), "b"), JIG_Z);
    rig_finish(&r, "");
}

static uint32_t register_at(rig *r, afe_ps time_ps, int address) {
    jig_run(&r->j, time_ps);
    return afe_peek_registers(r->j.model)->word[address];
}

static void test_write_delay(void) {
    rig r;
    begin(&r, "t_wd");
    parallel_write(&r, GAIN_G, 7);
    afe_ps rise_ps = r.next_ps - 4 * NS(60);
    CHECK_EQ(register_at(&r, rise_ps + NS(30) - 1, GAIN_G), 0);
    CHECK_EQ(register_at(&r, rise_ps + NS(30), GAIN_G), 7);
    rig_finish(&r, "");
}

static void test_demux_shuts_the_port(void) {
    rig r;
    begin(&r, "demux shuts the parallel port");
    parallel_write(&r, CONFIG, DEMUX);
    CHECK_EQ(register_at(&r, r.next_ps, CONFIG), 0x80);
    CHECK_TEXT(jig_fired(&r.j), "");
    parallel_write(&r, GAIN_R, 9);
    CHECK_EQ(parallel_read(&r, CONFIG), JIG_X);
    rig_write(&r, CONFIG, 0);
    CHECK_EQ(parallel_read(&r, GAIN_R), 0);
    rig_finish(&r, "parallel_demux");
}

static void test_prohibited_mode(void) {
    rig r;
    begin(&r, "P/S tied high and OE tied low");
    jig_set(&r.j, 0, "ps", 1);
    CHECK_EQ(rig_measure(&r, 1), JIG_X);
    rig_write(&r, GAIN_R, 9);
    CHECK_EQ(register_at(&r, r.next_ps, GAIN_R), 0);
    rig_finish(&r, "prohibited_mode");
}

static void test_standing_contention(void) {
    rig r;
    begin(&r, "a data pin is driven from power-on");
    jig_set_logic(&r.j, 0, "b", bus_with(0, 0x8000));
    rig_measure(&r, 1);
    rig_finish(&r, "bus_contention");
}

static void test_serial_word_on_parallel_port(void) {
    rig r;
    begin(&r, "a serial word while the parallel port is selected");
    open_port(&r);
    step(&r);
    rig_write(&r, GAIN_R, 9);
    CHECK_EQ(register_at(&r, r.next_ps, GAIN_R), 0);
    rig_finish(&r, "parallel_undriven");
}

static void test_serial(const afe_part *part) {
    check_case("%s serial words", part->name);
    rig r;
    rig_init(&r, part);
    rig_power_on(&r);
    jig_set(&r.j, 0, "oe", 1); /* Table IV: the serial port works with either level */
    afe_ps rise_ps = jig_serial(&r.j, NS(1000), "wrt", "sclk", "sd", 0xE000 | 0x0C00 | 0x2A5, 16);
    CHECK_EQ(register_at(&r, rise_ps, OFFSET_B), 0);
    CHECK_EQ(register_at(&r, rise_ps + 1, OFFSET_B), 0x2A5); /* the last 13 bits count */
    CHECK_TEXT(jig_fired(&r.j), "");
    r.next_ps = rise_ps + NS(200);
    rig_write(&r, GAIN_R, 0x205);
    CHECK_EQ(register_at(&r, r.next_ps, GAIN_R), 5);
    rig_finish(&r, "reserved_bits");
}

/* Edges at random, some 1 ps apart, leave a chip that works once it is programmed again. */
static void test_recovery(afe_ps longest_gap_ps) {
    static const char *const pins[] = {"adcck", "ck1", "ck2", "clp", "sclk", "sd",
                                       "rd",    "ps",  "oe",  "wrt", "b"};
    rig r;
    begin(&r, "recovery from random edges");
    uint64_t state = 1;
    for (int i = 0; i < 100000; i++) {
        state = state * UINT64_C(6364136223846793005) + 1;
        uint32_t bits = (uint32_t)(state >> 32);
        r.next_ps += (afe_ps)(state >> 20) % (longest_gap_ps + 1);
        jig_set(&r.j, r.next_ps, pins[(bits >> 16) % COUNT(pins)], bits);
        jig_run(&r.j, r.next_ps);
    }
    for (int i = 0; i < COUNT(pins); i++)
        jig_set(&r.j, step(&r), pins[i], 0);
    jig_set(&r.j, step(&r), "wrt", 1);
    close_port(&r);
    rig_write(&r, CONFIG, 0);
    rig_write(&r, OFFSET_R, 0x200);
    rig_write(&r, GAIN_R, 0);
    rig_measure(&r, 0);
    CHECK_EQ(rig_measure(&r, 0.5), 16384);
    jig_free(&r.j);
}

static void test_write_flood_during_read(void) {
    rig r;
    begin(&r, "writes 2 ps apart while RD is high");
    open_port(&r);
    jig_set(&r.j, step(&r), "b", 0x0400);
    jig_set(&r.j, step(&r), "rd", 1);
    step(&r);
    for (int i = 0; i < 200; i++, r.next_ps += 2)
        jig_pulse(&r.j, "wrt", 0, r.next_ps, r.next_ps + 1);
    jig_run(&r.j, step(&r));
    CHECK_HAS(jig_fired(&r.j), "edge_flood");
    jig_free(&r.j);
}

int main(void) {
    test_every_register(rig_write);
    test_every_register(parallel_write);
    test_parallel_write_acts();
    test_read_timing();
    test_write_delay();
    test_demux_shuts_the_port();
    test_prohibited_mode();
    test_standing_contention();
    test_serial_word_on_parallel_port();
    test_serial(&afe_vsp3200);
    test_serial(&afe_vsp3210);
    test_recovery(2);
    test_recovery(NS(20));
    test_write_flood_during_read();
    check_case("VSP3210 pins");
    CHECK(afe_find_pin(&afe_vsp3210, "ps") < 0 && afe_find_pin(&afe_vsp3210, "rd") < 0);
    return check_result();
}
