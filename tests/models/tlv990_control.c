/* TLV990-40: the serial port, the register map, resets, standby and the user DACs. */
#include "models/tlv990_rig.h"

static void check_defaults(const rig *r) {
    static const uint32_t defaults[16] = {
        [VB] = 0x40, [BLACK_SETUP] = 3, [HOT_COLD] = 1, [CONTROL2] = 7, [TEST] = 0x180};
    for (int address = 0; address < 16; address++)
        CHECK_EQ(rig_register(r, address), defaults[address]);
}

static void register_map(void) {
    /* What is left of all ones, without the bits that are X or clear themselves. */
    static const uint32_t kept[16] = {0x3F4, 0x3FF, 0xFF,  0xFF, 0x1FF, 0x1FF, 0x3FF, 0x3BF,
                                      1,     0,     0x1FF, 0x20, 0xF,   0xFF,  0x3CC, 0};
    for (int way = 0; way < 2; way++) {
        check_case("%s reset", way ? "software" : "hardware");
        rig r;
        rig_open(&r);
        check_defaults(&r);
        rig_start(&r, AFE_START_RESTING);
        for (uint32_t address = 0; address < 16; address++) {
            rig_write(&r, 0x30 | address, address == CONTROL1 ? 0x3FC : 0x3FF);
            CHECK_EQ(rig_register(&r, (int)address), kept[address]);
        }
        if (way) {
            rig_write(&r, CONTROL1, STBY | RTSY);
        } else {
            jig_pulse(&r.j, "reset", 0, r.now_ps, r.now_ps + NS(50));
            rig_wait(&r, NS(100));
        }
        check_defaults(&r);
        CHECK_EQ(rig_code(&r, 0.25), 256);
        RIG_CLOSE(&r, "pga_range serial_reserved wt_range");
    }
}

static void reset_holds(void) {
    check_case("RESET held");
    rig r;
    rig_open(&r);
    rig_start(&r, AFE_START_RESTING);
    rig_set(&r, 0, "reset", 0);
    rig_write(&r, PGA, 134);
    check_defaults(&r);
    CHECK_EQ(rig_lines(&r, 0, 10), 0);
    RIG_CLOSE(&r, "serial_in_reset");
}

/* At 40 MHz, with the data changing at SCLK's trailing edge. */
static void send(rig *r, uint32_t idle, uint32_t word, int bits) {
    rig_set(r, 0, "cs", 0);
    for (int i = 0; i < bits; i++) {
        rig_set(r, 25 * i, "sdin", word >> (bits - 1 - i) & 1);
        rig_set(r, 25 * i + 12.5, "sclk", !idle);
        rig_set(r, 25 * i + 25, "sclk", idle);
    }
    rig_set(r, 25 * bits + 5, "cs", 1);
    rig_wait(r, NS(25 * bits + 5));
}

static void clock_polarity(uint32_t sckp, uint32_t idle) {
    check_case("SCKP %u, SCLK idles at %u", sckp, idle);
    rig r;
    rig_open(&r);
    jig_set(&r.j, 0, "sckp", sckp);
    jig_set(&r.j, 0, "sclk", idle);
    send(&r, idle, VB << 10 | 0x2A5, 16);
    CHECK_EQ(rig_register(&r, VB), 0x40);
    rig_wait(&r, 1);
    if (sckp != idle) {
        CHECK_EQ(rig_register(&r, VB), 0x2A5);
        CHECK_TEXT(jig_fired(&r.j), "");
    } else {
        CHECK(rig_register(&r, VB) != 0x2A5);
        CHECK_HAS(jig_fired(&r.j), "serial_idle");
    }
    jig_free(&r.j);
}

static void word_length(int bits, uint32_t vb) {
    check_case("%d bits", bits);
    rig r;
    rig_open(&r);
    send(&r, 0, VB << 10 | 0x2A5, bits);
    rig_wait(&r, 1);
    CHECK_EQ(rig_register(&r, VB), vb);
    RIG_CLOSE(&r, "serial_length");
}

static void set_standby(rig *r, bool by_pin, bool on) {
    if (by_pin)
        rig_set(r, 0, "stby", !on);
    else
        rig_write(r, CONTROL1, on ? STBY : 0);
    rig_wait(r, NS(100));
}

static void standby(bool by_pin) {
    check_case("standby by %s", by_pin ? "pin" : "register");
    rig r;
    rig_open(&r);
    rig_write(&r, CONTROL2, 0);
    rig_write(&r, USER_DAC1, 255);
    CHECK_EQ(rig_lines(&r, 0, 1), 64);
    set_standby(&r, by_pin, true);
    CHECK_EQ(jig_code(&r.j, r.now_ps, "d"), JIG_X);
    CHECK_EQ(rig_lines(&r, 0.1, 2), JIG_X);
    CHECK_EQ(jig_read_volts(&r.j, r.now_ps, "daco1"), 0);
    rig_write(&r, PGA, 134);
    set_standby(&r, by_pin, false);
    CHECK_EQ(rig_pixels(&r, 0.25, 6), JIG_X);
    CHECK_EQ(rig_pixel(&r, 0.25), 577);
    CHECK_EQ(jig_read_volts(&r.j, r.now_ps, "daco1"), 3);
    RIG_CLOSE(&r, "");
}

static void standby_parameters(void) {
    check_case("standby parameters");
    rig r;
    rig_init(&r);
    jig_param(&r.j, "standby_output", 1);
    jig_param(&r.j, "wake_time", 1e-6);
    rig_power_on(&r);
    set_standby(&r, true, true);
    CHECK_EQ(rig_code(&r, 0.25), 0);
    set_standby(&r, true, false);
    CHECK_EQ(rig_pixels(&r, 0.25, 15), JIG_X); /* the ninth is sampled 981 ns after */
    CHECK_EQ(rig_pixel(&r, 0.25), 256);
    RIG_CLOSE(&r, "");
}

static void user_dacs(void) {
    check_case("user DACs");
    rig r;
    rig_open(&r);
    rig_write(&r, USER_DAC1, 85);
    rig_write(&r, USER_DAC2, 170);
    for (uint32_t down = 0; down <= (PDD1 | PDD2); down += PDD2) {
        rig_write(&r, CONTROL1, down);
        CHECK_NEAR(jig_read_volts(&r.j, r.now_ps, "daco1"), down & PDD1 ? 0 : 1, 1e-12);
        CHECK_NEAR(jig_read_volts(&r.j, r.now_ps, "daco2"), down & PDD2 ? 0 : 2, 1e-12);
    }
    RIG_CLOSE(&r, "");

    rig_init(&r);
    r.j.config.ideal = false;
    rig_power_on(&r);
    rig_write(&r, USER_DAC2, 255);
    rig_wait(&r, NS(3900));
    CHECK_NEAR(jig_read_volts(&r.j, r.now_ps, "daco2"), 2.999, 1e-9);
    rig_write(&r, USER_DAC2, 128);
    rig_wait(&r, NS(20000));
    CHECK_NEAR(jig_read_volts(&r.j, r.now_ps, "daco2"), 1.50588, 0.00883); /* 0.75 LSB */
    RIG_CLOSE(&r, "");
}

int main(void) {
    register_map();
    reset_holds();
    for (uint32_t i = 0; i < 4; i++)
        clock_polarity(i >> 1, i & 1);
    word_length(15, 0x40);
    word_length(17, 0x2A5);
    standby(false);
    standby(true);
    standby_parameters();
    user_dacs();
    return check_result();
}
