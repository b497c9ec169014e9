/* From the analog pins to the data pins, bit by bit. The period is 224 ns, so each of four words
 * takes 56 ns. */
#include "models/vsp561x_rig.h"

enum { LVDS_3X7, LVDS_2X8, CMOS_8X2, CMOS_4X4, OFFSET_BINARY = 4, LATENCY = 8 };

/* AIN1 is at `first_v` for SHP, and at `second_v` for SHD in period 2 only. */
static void scan(rig *r, double first_v, double second_v) {
    jig_volts(&r->j, r->j.now_ps, "ain1", first_v);
    jig_run(&r->j, r->j.now_ps + 1);
    rig_start(r, AFE_START_RESTING);
    jig_volts(&r->j, rig_rise_ps(r, 2) + NS(188.666), "ain1", second_v);
    jig_volts(&r->j, rig_rise_ps(r, 2) + NS(188.668), "ain1", first_v);
    rig_clock_to(r, 2 + LATENCY + 3);
}

static uint32_t beat(const rig *r, int period, int beats, int n) {
    return rig_was(r, "d", period, 2 + 56.0 / beats * (n + 0.5)).bits;
}

static uint32_t nibbles(const rig *r, int period) {
    uint32_t code = 0;
    for (int n = 0; n < 4; n++)
        code = code << 4 | (beat(r, period, 4, n) & 0xF);
    return code;
}

static void transfer(void) {
    static const struct {
        double first_v, second_v;
        uint32_t code;
        uint32_t writes[3][2];
    } rows[] = {
        {2, 1.75, 55296, {{OFDAC_1, 0x10}, {GAIN_1, 32 | 128 << 8}}},
        {2, 1.75, 22528, {{OFDAC_1, 0x10}, {GAIN_1, 32 | 128 << 8}, {MODE, CMOS_4X4 << 4}}},
        {2, 1.5, 33280}, /* 1.015625 from power-on */
        {2, 1.75, 56576, {{GAIN_1, 63}}},
        {2.5, 1, 49152, {{GAIN_1, 0}}},
        {2, 1.5, 8192, {{GAIN_1, 0}, {OFDAC_1, 0x80}}},
        {2, 2, 8128, {{GAIN_1, 0}, {OFDAC_1, 0x7F}}},
        {2, 1.5, 32704, {{GAIN_1, 255 << 8}}},
        {2, 1.4, 65535, {{GAIN_1, 11 | 255 << 8}}},
        {2, 2.1, 0},
        {1, 1.5, 33280, {{INPUTS, 1 << 4}}},
        /* One sample, against 2.2 V, each level of the DAC, REF_AIN and AINGND. */
        {0, 1.7, 33280, {{INPUTS, 1}, {CLAMP_12, 2}}},
        {0, 1.0, 33280, {{INPUTS, 1}, {CLAMP_12, 2 | 1 << 2}}},
        {0, 1.5, 33280, {{INPUTS, 1}, {CLAMP_12, 2 | 1 << 2}, {REFERENCE, 1}}},
        {0, 0.0, 33280, {{INPUTS, 1}, {CLAMP_12, 2 | 1 << 2}, {REFERENCE, 2}}},
        {0, 0.6, 33280, {{INPUTS, 1}, {CLAMP_12, 2 | 1 << 2}, {REFERENCE, 3}}},
        {0, 1.3, 33280, {{INPUTS, 1}, {CLAMP_12, 2 | 2 << 2}, {REFERENCE, 4}}},
        {0, 1.2, 33280, {{INPUTS, 1 | 1 << 4}, {CLAMP_12, 3}}},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("row %d", i);
        rig r;
        rig_open(&r, 224);
        jig_volts(&r.j, r.j.now_ps, "ref_ain", 1.8);
        jig_volts(&r.j, r.j.now_ps, "aingnd1", 0.7);
        rig_write(&r, MODE, CMOS_4X4 << 4 | OFFSET_BINARY);
        for (int k = 0; k < 3; k++)
            rig_write(&r, rows[i].writes[k][0], rows[i].writes[k][1]);
        scan(&r, rows[i].first_v, rows[i].second_v);
        CHECK_EQ(nibbles(&r, 2 + LATENCY), rows[i].code);
        rig_close(&r, "");
    }
    rig r;
    rig_open(&r, 224);
    scan(&r, 3.31, 3);
    rig_close(&r, "input_limit");
}

/* The code 0xA5C3, which is 42435 / 32768 V at a gain of 0.5. */
static void open_format(rig *r, uint32_t format) {
    check_case("format %u", (unsigned)format);
    rig_open(r, 224);
    rig_write(r, MODE, format << 4 | OFFSET_BINARY);
    rig_write(r, GAIN_1, 0);
    rig_write(r, PIN_USE, 1 | 1 << 2);
    rig_write(r, SYNC, 1);
    rig_write(r, LINT, 99);
    scan(r, 2, 2 - 42435 / 32768.0);
}

static const char *wire(const rig *r, int pin, int beats, int word) {
    static char bits[9];
    for (int n = 0; n < beats; n++)
        bits[n] = beat(r, 2 + LATENCY, beats, word * beats + n) >> pin & 1 ? '1' : '0';
    bits[beats] = '\0';
    return bits;
}

static void formats(void) {
    rig r;
    open_format(&r, LVDS_3X7);
    CHECK_TEXT(wire(&r, 0, 7, 0), "1000011");
    CHECK_TEXT(wire(&r, 1, 7, 0), "0111100");
    CHECK_TEXT(wire(&r, 2, 7, 0), "1001011");
    CHECK_TEXT(wire(&r, 4, 7, 0), "0010010"); /* the line marker, since this is count 0 */
    CHECK_TEXT(wire(&r, 4, 7, 2), "0001000");
    CHECK_TEXT(wire(&r, 6, 7, 1), "1100011");
    CHECK_TEXT(wire(&r, 7, 7, 1), "0011100");
    CHECK_EQ(rig_change_ps(&r, "d", 2 + LATENCY, 0), 1800);
    CHECK_EQ(rig_change_ps(&r, "d", 2 + LATENCY, 1), 2200);
    CHECK_EQ(rig_was(&r, "d", 2 + LATENCY, 2).unknown & 3, 3);
    rig_close(&r, "");

    open_format(&r, LVDS_2X8);
    CHECK_TEXT(wire(&r, 0, 8, 0), "11000011");
    CHECK_TEXT(wire(&r, 2, 8, 0), "10100101");
    CHECK_TEXT(wire(&r, 6, 8, 0), "11110000");
    CHECK_EQ(rig_was(&r, "d", 2 + LATENCY, 5).unknown, 0x30);
    rig_close(&r, "");

    open_format(&r, CMOS_8X2);
    CHECK_EQ(beat(&r, 2 + LATENCY, 2, 0), 0xA5);
    CHECK_EQ(beat(&r, 2 + LATENCY, 2, 1), 0xC3);
    CHECK_EQ(beat(&r, 1 + LATENCY, 2, 0) | beat(&r, 3 + LATENCY, 2, 0), 0);
    CHECK_EQ(rig_change_ps(&r, "d", 2 + LATENCY, 0), 1000);
    CHECK_EQ(rig_change_ps(&r, "d", 2 + LATENCY, 1), 3000);
    CHECK_EQ(rig_change_ps(&r, "gpio0", 2 + LATENCY, 1), 16000);
    CHECK_EQ(rig_change_ps(&r, "gpio1", 2 + LATENCY, 1), 58000);
    rig_write(&r, POWER, 2);
    CHECK_EQ(jig_code(&r.j, r.j.now_ps, "d"), JIG_Z);
    rig_close(&r, "");
}

/* 500 ohm and 1 nF: from cold, 3 V at the source leaves 2.2 V + 0.8 V x exp(-t / 500 ns) after t of
 * clamping. At 96 ns SHP is 16 ns wide, and ten periods have taps. */
static void clamps(void) {
    static const struct {
        double pin_v;
        uint32_t writes[3][2];
    } rows[] = {
        {2.780919, {{0}}},        /* CLPDM is high from power-on: 160 ns */
        {2.881715, {{CLPDM, 2}}}, /* half of SHP: 80 ns */
        {2.695027, {{CLPDM, 2}, {REFERENCE, 8}, {CLP_A, 20}}}, /* 240 ns */
        {3, {{CLPDM, 2}, {CLAMP_12, 1}}},
        {2.926771, {{CLPDM, 2}, {CLAMP_12, 1}, {DM_END, 3}}}, /* 48 ns */
        {3, {{INPUTS, 1}, {CLAMP_12, 2}}},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("row %d", i);
        rig r;
        rig_init(&r, "vsp5612", 96);
        r.j.config.coupling_f = 1e-9;
        jig_param(&r.j, "lock_periods", 1);
        rig_power_on(&r);
        jig_volts(&r.j, r.j.now_ps, "ain1", 3);
        rig_write(&r, SYNC, 1);
        rig_write(&r, LINT, 99);
        for (int k = 0; k < 3; k++)
            rig_write(&r, rows[i].writes[k][0], rows[i].writes[k][1]);
        rig_start(&r, AFE_START_COLD);
        rig_clock_to(&r, 11);
        CHECK_NEAR(jig_read_volts(&r.j, r.j.now_ps, "ain1"), rows[i].pin_v, 1e-5);
        rig_close(&r, "");
    }
}

int main(void) {
    transfer();
    formats();
    clamps();
    return check_result();
}
