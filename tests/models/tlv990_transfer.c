/* TLV990-40: gain, the manual offset DACs, the test bits, and the converter's flaws. */
#include <math.h>

#include "models/tlv990_rig.h"

static void gain_and_offsets(void) {
    static const struct {
        uint32_t pga, coarse, fine;
        int code;
        double signal_v;
    } rows[] = {
        {0, 0, 0, 256, 0.25},
        {0, 0, 0, 1023, 1.1},
        {0, 0, 0, 0, -0.1},
        {134, 0, 64, 577, 0.25},         /* 6.03 dB is 2.0022: 512.55 + 64 */
        {400, 0, 0, 813, 0.1},           /* 18 dB is 7.943 */
        {767, 0, 0, 545, 0.01},          /* 34.515 dB is 53.18 */
        {0, 0, MINUS | 16, 240, 0.25},   /* a fine step is one code */
        {400, 0, 255, 255, 0},           /* at any gain */
        {0, 10, 0, 40, 0},               /* a coarse step is 4 x gain */
        {134, 10, 0, 80, 0},             /* the datasheet's 8 codes at 6 dB */
        {134, MINUS | 10, 0, 432, 0.25}, /* 512.55 - 80.09 */
        {255, 10, 0, 150, 0},            /* 40 x 3.7476 */
        {256, 10, 0, 57, 0},             /* 15 x 3.7670 */
        {383, 10, 0, 109, 0},            /* 15 x 7.2736 */
        {384, 10, 0, 73, 0},             /* 10 x 7.3114 */
        {767, 10, 0, 532, 0},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        check_case("row %zu", i);
        rig r;
        rig_open(&r);
        rig_write(&r, CONTROL1, ACD | AFD);
        rig_write(&r, PGA, rows[i].pga);
        rig_write(&r, COARSE, rows[i].coarse);
        rig_write(&r, FINE, rows[i].fine);
        CHECK_EQ(rig_code(&r, rows[i].signal_v), rows[i].code);
        CHECK_EQ(rig_perfect(&r, rows[i].signal_v, 0), rows[i].code);
        RIG_CLOSE(&r, "");
    }
}

static void other_readings(void) {
    check_case("other readings");
    rig r;
    rig_open(&r);
    rig_write(&r, PGA, 1023);
    CHECK_EQ(rig_code(&r, 0.01), 545);
    RIG_CLOSE(&r, "pga_range");

    rig_open_with(&r, "gain_step", 36.0 / 768);
    rig_write(&r, PGA, 767);
    CHECK_EQ(rig_code(&r, 0.01), 643); /* 35.953 dB is 62.76 */
    RIG_CLOSE(&r, "");

    rig_open_with(&r, "coarse_divisor", 1);
    rig_write(&r, CONTROL1, ACD | AFD);
    rig_write(&r, PGA, 134);
    rig_write(&r, COARSE, 10);
    CHECK_EQ(rig_code(&r, 0), 20);
    RIG_CLOSE(&r, "");
}

static void test_bits(void) {
    check_case("test bits");
    rig r;
    rig_open_with(&r, "external_reference", 2);
    CHECK_EQ(rig_code(&r, 0.25), 256);
    rig_write(&r, TEST, 0x180 | TB3);
    CHECK_EQ(rig_code(&r, 0.25), 128);

    /* VIDEOIN has risen by 125 mV before both samples, and adds nothing. */
    rig_write(&r, TEST, 0x180 | TB2);
    rig_pixel(&r, 0.125);
    CHECK_EQ(rig_code(&r, 0.125), 128);
    /* Now it rises by another 125 mV between them, while CCDIN falls by 250. */
    CHECK_EQ(rig_code(&r, 0.25), 384);
    CHECK_EQ(rig_perfect(&r, 0.25, 0), -1);
    RIG_CLOSE(&r, "");

    rig_open(&r);
    rig_write(&r, CONTROL2, NOS | 7);
    rig_obclp(&r);
    CHECK_EQ(rig_code(&r, CODES(10)), 265);
    CHECK_EQ(rig_pixel(&r, CODES(10)), 265);
    CHECK_EQ(rig_code(&r, CODES(10)), 10); /* the ninth pixel */
    CHECK_EQ(rig_perfect(&r, 0.25, 0), -1);
    RIG_CLOSE(&r, "");
}

static void open_real(rig *r, bool quiet) {
    rig_init(r);
    r->j.config.ideal = false;
    r->j.config.quiet = quiet;
}

static void linearity(void) {
    check_case("linearity");
    rig r;
    open_real(&r, true);
    rig_power_on(&r);
    int worst = 0;
    int last = 0;
    for (int quarter = 0; quarter < 4000; quarter++) {
        int code = rig_code(&r, CODES(quarter / 4.0));
        CHECK(code == last || code == last + 1); /* no missing code */
        int error = 4 * code > quarter ? 4 * code - quarter : quarter - 4 * code;
        worst = error > worst ? error : worst;
        last = code;
    }
    /* 1.75 LSB of INL and half an LSB of rounding are 9 quarters. */
    CHECK(worst >= 6 && worst <= 9);
    RIG_CLOSE(&r, "");
}

static void flaws(void) {
    check_case("flaws");
    rig r;
    open_real(&r, true);
    jig_param(&r.j, "inl", 0);
    jig_param(&r.j, "dnl", 0);
    jig_param(&r.j, "gain_error", 1);
    jig_param(&r.j, "channel_offset", 0.05);
    rig_power_on(&r);
    CHECK_EQ(rig_code(&r, 0.25), 345); /* 307.2 x 1.1220 */
    rig_write(&r, CONTROL1, ACD | AFD);
    rig_write(&r, COARSE, MINUS | 100);
    CHECK_EQ(rig_code(&r, 1.5), 758); /* clipped at 1 V: (1075.2 - 400) x 1.1220 */
    RIG_CLOSE(&r, "");
}

static double rms_noise(bool quiet, uint32_t pga) {
    rig r;
    open_real(&r, quiet);
    rig_power_on(&r);
    rig_write(&r, PGA, pga);
    double first = rig_code(&r, 0.01);
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < 4000; i++) {
        double code = rig_pixel(&r, 0.01) - first;
        sum += code;
        squares += code * code;
    }
    RIG_CLOSE(&r, "");
    return sqrt(squares / 4000 - sum / 4000 * sum / 4000);
}

int main(void) {
    gain_and_offsets();
    other_readings();
    test_bits();
    linearity();
    flaws();
    check_case("noise");
    CHECK_EQ(rms_noise(true, 767), 0);
    CHECK_NEAR(rms_noise(false, 0), 0.43, 0.08);  /* 0.3 codes, 0.1 from the input, and rounding */
    CHECK_NEAR(rms_noise(false, 767), 5.46, 0.3); /* 100 uV x 53.18 x 1024 */
    return check_result();
}
