/* TLV990-40: the automatic black level, line by line. Both DACs power on at 0, and Vb is 64. */
#include "models/tlv990_rig.h"

/* With a filter weight of 1. */
static void open_fast(rig *r) {
    rig_open(r);
    rig_write(r, CONTROL2, 0);
}

static void worked_example(void) {
    check_case("worked example");
    rig r;
    open_fast(&r);
    rig_write(&r, PGA, 134);
    CHECK_EQ(rig_code(&r, 0), 0);
    CHECK_EQ(rig_lines(&r, 0, 1), 64);
    CHECK_EQ(rig_code(&r, 0.25), 577);
    rig_write(&r, VB, 200);
    CHECK_EQ(rig_code(&r, 0), 64);
    CHECK_EQ(rig_lines(&r, 0, 1), 200);
    CHECK_EQ(rig_register(&r, FINE), 0);
    RIG_CLOSE(&r, "");
}

static void weights(void) {
    /* The first line removes this much of an error of 255. */
    static const int first[] = {255, 128, 64, 32, 16, 8, 4, 2, 1, 1};
    rig r;
    for (uint32_t wt = 0; wt <= 9; wt++) {
        check_case("weight %u", wt);
        rig_open(&r);
        rig_write(&r, VB, 255);
        rig_write(&r, BLACK_SETUP, NO_HYS | 3);
        rig_write(&r, CONTROL2, wt);
        CHECK_EQ(rig_lines(&r, 0, 1), first[wt]);
        RIG_CLOSE(&r, wt > 8 ? "wt_range" : "");
    }
    check_case("rolling average");
    rig_open(&r);
    rig_write(&r, CONTROL2, 1);
    CHECK_EQ(rig_lines(&r, 0, 1), 32);
    CHECK_EQ(rig_lines(&r, 0, 1), 48);
    CHECK_EQ(rig_lines(&r, 0, 1), 56);
    RIG_CLOSE(&r, "");
    rig_open(&r);
    CHECK_NEAR(rig_lines(&r, 0, 128), 40.5, 0.5); /* 64 x (1 - (127/128)^128) is 40.55 */
    RIG_CLOSE(&r, "");
}

static void hysteresis(void) {
    static const int three_quarters[] = {1, 1, 1, 0, 1, 1, 1, 0};
    static const int one[] = {1, 1, 1, 1, 1, 1, 1, 1};
    for (int off = 0; off < 2; off++) {
        check_case("hysteresis %s", off ? "off" : "on");
        rig r;
        open_fast(&r);
        rig_write(&r, BLACK_SETUP, (off ? NO_HYS : 0) | 3);
        rig_lines(&r, 0, 1);
        CHECK_EQ(rig_line_of(&r, three_quarters, 8), off ? 63 : 64);
        CHECK_EQ(rig_line_of(&r, one, 8), 63);
        RIG_CLOSE(&r, "");
    }
}

static void pixel_counts(void) {
    static const int counts[] = {1, 2, 4, 8, 16, 32, 64, 64, 3, 6, 12, 24, 48, 96, 192, 192};
    for (uint32_t setup = 0; setup < 16; setup++) {
        check_case("MP and PN %u", setup);
        int count = counts[setup];
        int codes[200] = {0};
        /* The first and last pixels add 2 codes each to the mean; their neighbours add none. */
        codes[0] += 2 * count;
        codes[count - 1] += 2 * count;
        codes[count] = 900;
        rig r;
        open_fast(&r);
        rig_write(&r, BLACK_SETUP, setup);
        rig_pixel(&r, CODES(900));
        CHECK_EQ(rig_line_of(&r, codes, count + 1), 60);
        RIG_CLOSE(&r, "");
    }
}

static void hot_and_cold(void) {
    /* The mean of these is 224 / 8. With the limits they count as 0 8 8 8 -8 -8 8 8: 24 / 8. */
    static const int codes[] = {9, 8, 200, -9, -8, -9, 8, 25};
    for (uint32_t hfit = 0; hfit < 2; hfit++) {
        check_case("hfit %u", hfit);
        rig r;
        open_fast(&r);
        rig_lines(&r, 0, 1);
        rig_write(&r, HOT_COLD, hfit);
        CHECK_EQ(rig_line_of(&r, codes, 8), hfit ? 36 : 61);
        RIG_CLOSE(&r, "");
    }
}

/* SOF needs an ADCCLK rise before its line. */
static void write_sof(rig *r, uint32_t control2) {
    rig_write(r, CONTROL2, control2);
    rig_pixel(r, 0);
}

static void start_of_frame(void) {
    rig r;
    for (uint32_t sofw = 0; sofw < 4; sofw++) {
        static const int first[] = {64, 32, 16, 8};
        check_case("sofw %u", sofw);
        rig_open(&r);
        rig_write(&r, HOT_COLD, 0);
        CHECK_EQ(rig_lines(&r, 0, 10), 0); /* every pixel is cold */
        rig_write(&r, BLACK_SETUP, sofw << 4 | 3);
        write_sof(&r, SOF | 7);
        CHECK_EQ(rig_register(&r, CONTROL2), 7);
        CHECK_EQ(rig_lines(&r, 0, 1), first[sofw]);
        CHECK_EQ(rig_lines(&r, CODES(20), 1), first[sofw] + 20);
        RIG_CLOSE(&r, "");
    }
    check_case("sof before its clock");
    rig_open(&r);
    rig_write(&r, CONTROL2, SOF | 7);
    CHECK_EQ(rig_lines(&r, 0, 1), 0);
    CHECK_EQ(rig_lines(&r, 0, 1), 64);
    RIG_CLOSE(&r, "");

    check_case("sof until cleared");
    rig_open_with(&r, "sof_lasts", 1);
    write_sof(&r, SOF | 7);
    CHECK_EQ(rig_lines(&r, 0, 1), 64);
    CHECK_EQ(rig_lines(&r, CODES(20), 1), 64);
    write_sof(&r, 7);
    CHECK_EQ(rig_lines(&r, CODES(40), 1), 84);
    RIG_CLOSE(&r, "");
}

static void automatic_sof(uint32_t asof, uint32_t pga, int black) {
    check_case("asof %u, gain code 100 to %u", asof, pga);
    rig r;
    rig_open(&r);
    rig_write(&r, PGA, 100);
    rig_write(&r, CONTROL2, asof | 7);
    rig_write(&r, PGA, pga);
    rig_pixel(&r, 0);
    CHECK_EQ(rig_lines(&r, 0, 1), black);
    RIG_CLOSE(&r, "");
}

/* A black of 339 codes needs -275: five coarse steps of 4, and the whole fine range. */
static void start_order(void) {
    check_case("coarse first");
    rig r;
    open_fast(&r);
    CHECK_EQ(rig_dac(&r, SHOW_FINE), 0);
    CHECK_EQ(rig_lines(&r, CODES(339), 1), 335);
    CHECK_EQ(rig_dac(&r, SHOW_COARSE), MINUS | 1);
    CHECK_EQ(rig_lines(&r, CODES(339), 4), 319);
    CHECK_EQ(rig_dac(&r, SHOW_FINE), 0);
    CHECK_EQ(rig_lines(&r, CODES(339), 1), 64);
    CHECK_EQ(rig_dac(&r, SHOW_COARSE), FINE_FLAG | MINUS | 5);
    CHECK_EQ(rig_dac(&r, SHOW_FINE), FINE_FLAG | MINUS | 255);
    RIG_CLOSE(&r, "");

    check_case("fine first");
    open_fast(&r);
    rig_write(&r, CONTROL1, OBM);
    CHECK_EQ(rig_lines(&r, CODES(339), 1), 84);
    CHECK_EQ(rig_dac(&r, SHOW_COARSE), FINE_FLAG);
    CHECK_EQ(rig_lines(&r, CODES(339), 1), 80);
    CHECK_EQ(rig_dac(&r, SHOW_COARSE), MINUS | 1);
    CHECK_EQ(rig_lines(&r, CODES(339), 9), 64);
    CHECK_EQ(rig_dac(&r, SHOW_COARSE), FINE_FLAG | MINUS | 5);
    RIG_CLOSE(&r, "");

    check_case("black below code 0"); /* -231 needs +295: ten coarse steps */
    open_fast(&r);
    CHECK_EQ(rig_lines(&r, CODES(-231), 3), 0); /* the fine DAC has gained 3 x 64 */
    CHECK_EQ(rig_lines(&r, CODES(-231), 1), 24);
    CHECK_EQ(rig_lines(&r, CODES(-231), 12), 64);
    CHECK_EQ(rig_dac(&r, SHOW_COARSE), FINE_FLAG | 10);
    RIG_CLOSE(&r, "");

    check_case("coarse rate");
    rig_open_with(&r, "coarse_rate", 255);
    CHECK_EQ(rig_lines(&r, CODES(339), 1), 319);
    RIG_CLOSE(&r, "");
}

static void averager_reset(void) {
    for (int history = 0; history < 2; history++) {
        check_case("rtob clears %s", history ? "history" : "dacs");
        rig r;
        rig_open_with(&r, "rtob_clears", history);
        rig_write(&r, CONTROL2, 1);
        CHECK_EQ(rig_lines(&r, 0, 2), 48);
        rig_write(&r, CONTROL1, RTOB);
        CHECK_EQ(rig_register(&r, CONTROL1), 0);
        CHECK_EQ(rig_code(&r, 0), history ? 48 : 0);
        CHECK_EQ(rig_lines(&r, 0, 1), history ? 56 : 32);
        RIG_CLOSE(&r, "");
    }
}

static void manual_modes(void) {
    check_case("manual modes");
    rig r;
    rig_open(&r);
    rig_write(&r, CONTROL2, 1);
    CHECK_EQ(rig_lines(&r, 0, 1), 32);
    rig_write(&r, CONTROL1, AFD); /* without ACD, and still both are manual */
    rig_write(&r, COARSE, 2);
    rig_write(&r, FINE, 16);
    CHECK_EQ(rig_lines(&r, 0, 3), 24);
    rig_write(&r, CONTROL1, 0);
    CHECK_EQ(rig_code(&r, 0), 24);
    CHECK_EQ(rig_lines(&r, 0, 1), 44); /* half of the way from the registers' values */
    CHECK_EQ(rig_register(&r, FINE), 16);

    rig_write(&r, CONTROL2, 0);
    rig_write(&r, CONTROL1, ACD);
    CHECK_EQ(rig_lines(&r, CODES(100), 1), 64);
    CHECK_EQ(rig_lines(&r, CODES(400), 9), 153); /* 400 + 8 - 255 */
    rig_write(&r, FINE, 5);
    CHECK_EQ(rig_code(&r, CODES(400)), 153);
    RIG_CLOSE(&r, "");
}

int main(void) {
    worked_example();
    weights();
    hysteresis();
    pixel_counts();
    hot_and_cold();
    start_of_frame();
    automatic_sof(ASOF, 132, 64);
    automatic_sof(ASOF, 68, 64);
    automatic_sof(ASOF, 131, 0);
    automatic_sof(0, 500, 0);
    start_order();
    averager_reset();
    manual_modes();
    return check_result();
}
