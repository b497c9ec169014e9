/* From volts to codes: offset, gain, references, modes, the multiplexer and the output formats. */
#include "vsp32x0_rig.h"

static void test_transfer(void) {
    static const struct {
        uint32_t config;
        uint16_t offset, gain;
        double vref_v, signal_v;
        int code;
    } rows[] = {
        {0, 512, 0, 0, 0.5, 16384},                     /* 0.5 / 2 x 65536 */
        {0, 512, 40, 0, 0.5, 32768},                    /* gain 80 / 40 */
        {0, 512, 16, 0, 0.4, 16384},                    /* gain 80 / 64 */
        {0, 512, 63, 0, 0.17, 26214},                   /* 0.17 x 80 / 17 = 0.8 V: 26214.4 */
        {0, 0, 0, 0, 0.75, 8192},                       /* 0.75 - 0.5 */
        {0, 1023, 0, 0, 0, 16352},                      /* 511 / 1024 V */
        {0, 640, 40, 0, 0.125, 16384},                  /* (0.125 + 0.125) x 2: offset is first */
        {0, 512, 0, 0, 1.0 / 65536, 1},                 /* half a code rounds up */
        {0, 512, 0, 0, 0.99 / 65536, 0},                /* and less does not */
        {0, 512, 0, 0, 2.1, 65535},                     /* saturates */
        {0, 512, 0, 0, -0.1, 0},                        /* saturates */
        {0, 512, 0, 0.4, 0.5, 16384},                   /* the pin is ignored */
        {VREF_1V5, 512, 0, 0, 0.75, 16384},             /* 0.75 / 3 */
        {EXT_REF, 512, 0, 1.2, 0.6, 16384},             /* 0.6 / 2.4 */
        {EXT_REF | VREF_1V5, 512, 0, 0.5, 0.25, 16384}, /* 0.25 / 1; D1 is ignored */
        {CIS, 512, 0, 0, -0.5, 16384},                  /* 3 V against the clamp's 2.5 V */
        {CIS, 512, 0, 0, 0.5, 0},                       /* a falling signal */
        {CIS | VREF_1V5, 512, 0, 0, -1.25, 16384},      /* (3.75 - 3) / 3 */
        {CIS | EXT_REF, 512, 0, 0.5, 0.25, 16384},      /* (2.25 - 2) / 1 */
        {CIS | ONE_BLUE, 512, 40, 0, -0.5, 32768},
        {ONE_GREEN, 512, 40, 0, 0.5, 32768},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("transfer row %d", i);
        rig r;
        rig_init(&r, &afe_vsp3200);
        rig_start(&r, rows[i].config);
        jig_volts(&r.j, 0, "vref", rows[i].vref_v);
        for (uint32_t channel = 0; channel < 3; channel++) {
            rig_write(&r, OFFSET_R + channel, rows[i].offset);
            rig_write(&r, GAIN_R + channel, rows[i].gain);
        }
        CHECK_EQ(rig_measure(&r, rows[i].signal_v), rows[i].code);

        bool positive = rows[i].signal_v < 0;
        const double signal_v[] = {0, positive ? -rows[i].signal_v : rows[i].signal_v};
        afe_truth truth = {signal_v + 1, 1, 0, 2.5, positive};
        uint16_t perfect = 1234;
        CHECK(afe_perfect_codes(r.j.model, 1, &truth, &perfect));
        CHECK_EQ(perfect, rows[i].code);
        rig_finish(&r, "");
    }
}

static void test_power_on(void) {
    check_case("power-on");
    rig r;
    rig_init(&r, &afe_vsp3200);
    rig_power_on(&r);
    afe_ps edge_0 = rig_pixel(&r, 0.4, 0.75, 1.5);
    rig_drain(&r);
    CHECK_EQ(rig_code(&r, edge_0, -1), JIG_X);
    CHECK_EQ(rig_code(&r, edge_0, 0), 0);     /* under the -500 mV */
    CHECK_EQ(rig_code(&r, edge_0, 1), 8192);  /* 0.25 V */
    CHECK_EQ(rig_code(&r, edge_0, 2), 32768); /* 1 V */
    rig_finish(&r, "");
}

/* Red (0.125 + 0.125) x 1, green (0.25 + 0.25) x 1.25 and blue (0.5 - 0.125) x 2. */
static void test_channels(void) {
    enum { R = 8192, G = 20480, B = 24576 };
    static const struct {
        uint32_t config;
        int codes[4];
    } rows[] = {
        {0, {R, G, B, JIG_X}},
        {BGR, {B, G, R, JIG_X}},
        {0x30, {R, G, B, JIG_X}}, /* D4 and D5 count in one-channel mode only */
        {ONE_RED, {R, JIG_X, JIG_X, JIG_X}},
        {ONE_RED | BGR, {R, JIG_X, JIG_X, JIG_X}},
        {ONE_GREEN, {G, JIG_X, JIG_X, JIG_X}},
        {ONE_BLUE, {B, JIG_X, JIG_X, JIG_X}},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("channels, configuration 0x%02x", rows[i].config);
        rig r;
        rig_init(&r, &afe_vsp3200);
        rig_start(&r, rows[i].config);
        rig_write(&r, OFFSET_R, 640);
        rig_write(&r, OFFSET_G, 768);
        rig_write(&r, OFFSET_B, 384);
        rig_write(&r, GAIN_G, 16);
        rig_write(&r, GAIN_B, 40);
        rig_pixel(&r, 1, 1, 1);
        afe_ps edge_0 = rig_pixel(&r, 0.125, 0.25, 0.5);
        rig_adcck(&r, 12);
        for (int turn = 0; turn < 4; turn++)
            CHECK_EQ(rig_code(&r, edge_0, turn), rows[i].codes[turn]);
        rig_finish(&r, "");
    }
}

static void test_early_ck1(const char *fired, double choice, int second, int third, int fall_ns) {
    check_case("CK1 falls %d ns after edge 0", fall_ns);
    rig r;
    rig_init(&r, &afe_vsp3200);
    jig_param(&r.j, "early_reset", choice);
    rig_start(&r, BGR);
    afe_ps edge_0 = rig_pixel(&r, 0.125, 0.25, 0.5);
    jig_pulse(&r.j, "ck1", 1, edge_0 + NS(100), edge_0 + NS(fall_ns));
    rig_drain(&r);
    CHECK_EQ(rig_code(&r, edge_0, 0), 16384);
    CHECK_EQ(rig_code(&r, edge_0, 1), second);
    CHECK_EQ(rig_code(&r, edge_0, 2), third);
    rig_finish(&r, fired);
}

/* A step at the sampling instant, 10 ns after a clock's fall, is just too late for that sample. */
static void test_sampling_instants(void) {
    static const struct {
        afe_ps step_ps;
        int code;
    } rows[] = {{89999, 0}, {90000, 16384}, {179999, 16384}, {180000, 0}};
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("step at %d ps", (int)rows[i].step_ps);
        rig r;
        rig_init(&r, &afe_vsp3200);
        rig_start(&r, ONE_RED);
        afe_ps t = r.next_ps;
        jig_pulse(&r.j, "ck1", 1, t + NS(50), t + NS(80));
        jig_pulse(&r.j, "ck2", 1, t + NS(130), t + NS(170));
        jig_volts(&r.j, t + rows[i].step_ps, "rinp", 2.0);
        rig_drain(&r);
        CHECK_EQ(rig_code(&r, t + NS(200), 0), rows[i].code);
        rig_finish(&r, "");
    }
}

static void test_wrong_phase(const char *fired, int ck1_ns, int ck2_ns) {
    check_case("%s", fired);
    rig r;
    rig_init(&r, &afe_vsp3200);
    rig_start(&r, ONE_RED);
    afe_ps good = rig_pixel(&r, 0.5, 0, 0);
    afe_ps t = r.next_ps;
    jig_pulse(&r.j, "ck1", 1, t + NS(ck1_ns), t + NS(ck1_ns + 20));
    jig_pulse(&r.j, "ck2", 1, t + NS(ck2_ns - 20), t + NS(ck2_ns));
    rig_adcck(&r, 2);
    afe_ps after = rig_pixel(&r, 0.25, 0, 0);
    rig_drain(&r);
    CHECK_EQ(rig_code(&r, good, 0), 16384);
    CHECK_EQ(rig_code(&r, good, 1), JIG_X);
    CHECK_EQ(rig_code(&r, good, 2), JIG_X);
    CHECK_EQ(rig_code(&r, after, 0), 8192);
    rig_finish(&r, fired);
}

static void test_cis_without_ck1(uint32_t config, int code, const char *fired) {
    check_case("no CK1, configuration 0x%02x", config);
    rig r;
    rig_init(&r, &afe_vsp3200);
    rig_start(&r, config);
    jig_volts(&r.j, r.next_ps, "ginp", 3.5);
    for (int pixel = 0; pixel < 2; pixel++) {
        jig_pulse(&r.j, "ck2", 1, r.next_ps + NS(470), r.next_ps + NS(540));
        rig_adcck(&r, 3);
    }
    afe_ps edge_0 = r.next_ps;
    rig_drain(&r);
    CHECK_EQ(rig_code(&r, edge_0, 1), code);
    rig_finish(&r, fired);
}

/* 0x1234 / 32768 V and 0xABCD / 32768 V come out as those codes. */
static void test_output_format(const afe_part *part, uint32_t config, const int words[4]) {
    check_case("%s, configuration 0x%02x", part->name, config);
    rig r;
    rig_init(&r, part);
    rig_start(&r, config);
    afe_ps t = rig_pixel(&r, 0x1234 / 32768.0, 0xABCD / 32768.0, 0) + 8 * NS(200);
    rig_drain(&r);
    for (int i = 0; i < 4; i++, t += NS(100)) {
        if (i > 0)
            CHECK_EQ(jig_code(&r.j, t + NS(3) - 1, "b"), words[i - 1]);
        if (i == 0 || words[i] != words[i - 1]) {
            CHECK_EQ(jig_code(&r.j, t + NS(3), "b"), JIG_X);
            CHECK_EQ(jig_code(&r.j, t + NS(12) - 1, "b"), JIG_X);
        }
        CHECK_EQ(jig_code(&r.j, t + NS(12), "b"), words[i]);
    }
    rig_finish(&r, words[0] == JIG_X ? "demux_required" : "");
}

static void test_output_enable(void) {
    check_case("output enable");
    rig r;
    rig_init(&r, &afe_vsp3200);
    rig_start(&r, 0);
    afe_ps t = rig_pixel(&r, 0.5, 0.25, 0) + 8 * NS(200);
    rig_drain(&r);
    jig_pulse(&r.j, "oe", 1, t + NS(50), t + NS(250));
    CHECK_EQ(jig_code(&r.j, t + NS(50), "b"), 16384);
    CHECK_EQ(jig_code(&r.j, t + NS(60) - 1, "b"), JIG_X);
    CHECK_EQ(jig_code(&r.j, t + NS(60), "b"), JIG_Z);
    CHECK_EQ(jig_code(&r.j, t + NS(250), "b"), JIG_Z);
    CHECK_EQ(jig_code(&r.j, t + NS(290) - 1, "b"), JIG_X);
    CHECK_EQ(jig_code(&r.j, t + NS(290), "b"), 8192); /* the pipeline has moved on meanwhile */
    rig_finish(&r, "");
}

static void test_no_code(uint32_t config, const char *fired) {
    check_case("%s", fired);
    rig r;
    rig_init(&r, &afe_vsp3200);
    rig_start(&r, config);
    CHECK_EQ(rig_measure(&r, 0.5), JIG_X);
    rig_finish(&r, fired);
}

static void test_input_changes_under_a_pixel(void) {
    check_case("another input is selected between sample and conversion");
    rig r;
    rig_init(&r, &afe_vsp3200);
    rig_start(&r, ONE_RED);
    rig_pixel(&r, 0.5, 0.5, 0.5);
    rig_write(&r, CONFIG, ONE_GREEN);
    afe_ps edge_0 = r.next_ps;
    afe_ps next = rig_pixel(&r, 0, 0.25, 0);
    rig_drain(&r);
    CHECK_EQ(rig_code(&r, edge_0, 0), JIG_X);
    CHECK_EQ(rig_code(&r, next, 0), 8192);
    rig_finish(&r, "");
}

static void test_parameters(void) {
    static const struct {
        const char *name;
        double value;
        uint32_t config;
        int turn, code;
    } rows[] = {
        /* Left alone: (0.125 + 128 / 1024) x 80 / 40 = 0.5 V of 2 V. */
        {"full_scale_ratio", 1, 0, 0, 32768},
        {"gain_constant", 120, 0, 0, 12288},     /* gain 1.5 */
        {"offset_step", 1.0 / 512, 0, 0, 24576}, /* (0.125 + 0.25) x 2 */
        {"cis_zero", -0.5, CIS, 0, 32768},       /* (2.375 - 2 + 0.125) x 2 */
        {"clamp_above_vref", 1, CIS, 0, 32768},
        {"latency", 5, ONE_RED, -3, 16384},
        {"sampling_delay", 25e-9, ONE_RED, 0, 0}, /* the samples swap: -0.125 + 0.125 */
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("%s", rows[i].name);
        rig r;
        rig_init(&r, &afe_vsp3200);
        jig_param(&r.j, rows[i].name, rows[i].value);
        rig_start(&r, rows[i].config);
        rig_write(&r, OFFSET_R, 640);
        rig_write(&r, GAIN_R, 40);
        afe_ps edge_0 = rig_pixel(&r, 0.125, 0, 0);
        rig_drain(&r);
        CHECK_EQ(rig_code(&r, edge_0, rows[i].turn), rows[i].code);
        rig_finish(&r, "");
    }
}

int main(void) {
    test_transfer();
    test_power_on();
    test_channels();
    test_early_ck1("mux_reset", 0, 16384, 16384, 150);
    test_early_ck1("mux_reset", 0, 8192, 16384, 350);
    test_early_ck1("", 0, 8192, 4096, 401);
    test_early_ck1("", 1, 8192, 4096, 150);
    test_sampling_instants();
    test_wrong_phase("ck1_phase sample_missing", 110, 180); /* one of its two clocks has no pixel */
    test_wrong_phase("ck2_phase", 50, 250);
    test_cis_without_ck1(CIS, 32768, ""); /* 3.5 V - 2.5 V */
    test_cis_without_ck1(0, JIG_X, "ck1_missing");
    test_output_format(&afe_vsp3200, 0, (int[]){0x1234, 0x1234, 0xABCD, 0xABCD});
    test_output_format(&afe_vsp3200, DEMUX, (int[]){0x1200, 0x3400, 0xAB00, 0xCD00});
    test_output_format(&afe_vsp3210, DEMUX, (int[]){0x12, 0x34, 0xAB, 0xCD});
    test_output_format(&afe_vsp3210, 0, (int[]){JIG_X, JIG_X, JIG_X, JIG_X});
    test_output_enable();
    test_no_code(ONE_GREEN | ONE_BLUE, "channel_select");
    test_no_code(EXT_REF, "vref_range");
    test_input_changes_under_a_pixel();
    test_parameters();
    return check_result();
}
