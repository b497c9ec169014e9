/* The optical black loop. */
#include <math.h>
#include <stdio.h>

#include "models/vsp50x0_rig.h"

/* Holds CLPOB for some pixels, then gives the words for the same signal. */
static rig_words after_clamping(rig *r, int pixels, double even_v, double odd_v) {
    rig_window(r, "clpob", 0, pixels, even_v, odd_v);
    return rig_repeat(r, 2 * RIG_LAG, even_v, odd_v);
}

static double cob_v(rig *r, const char *pin) {
    return jig_read_volts(&r->jig, r->jig.now_ps, pin);
}

/* T = C / (16384 x 0.15 uA): 40.7 us for 0.1 uF. The loop's latency of 9 clocks shortens it by
 * those 0.36 us. An offset of 70 mV is 819.2 codes, and gain 4 shows each of them. */
static void time_constant(const afe_part *part) {
    for (int times = 1; times <= 2; times++) {
        rig r;
        rig_init(&r, part);
        r.jig.config.ob_capacitor_f = times * 100e-9;
        rig_power_on(&r);
        rig_write(&r, GAIN_EVEN, 256);
        CHECK_WORDS(rig_convert(&r, 0.07, 0), 160 + 819, 160);
        rig_words words = after_clamping(&r, times * 1000, 0.07, 0);
        double tau_us = times * 40 / log(819.2 / (words.first - 160));
        printf("%s: time constant %.2f us with %d00 nF\n", part->name, tau_us, times);
        CHECK_NEAR(tau_us, times * 40.7 - 0.36, times * 0.15);
        CHECK_EQ(words.second, 160);
        RIG_CLOSE(&r, "");
    }
}

/* 1023 x 0.15 uA into 0.1 uF, which the datasheet rounds to 1530 V/s. */
static void slew_rate(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    rig_write(&r, OB_ODD, 255);
    double even_v = cob_v(&r, "cob_ev");
    double odd_v = cob_v(&r, "cob_od");
    rig_words words = after_clamping(&r, 500, 0.28, -0.05);
    double down = (cob_v(&r, "cob_ev") - even_v) / 20e-6;
    double up = (cob_v(&r, "cob_od") - odd_v) / 20e-6;
    printf("%s: slew rate %.1f and %.1f V/s\n", part->name, down, up);
    CHECK_NEAR(down, -1530, 5);
    CHECK_NEAR(up, 1530, 5);
    /* 30.6 mV on COB is 125.5 LSB, off 819.2. */
    CHECK_NEAR(words.first, 160 + 693.7, 1);
    RIG_CLOSE(&r, "");
}

static void range(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        rig r;
        rig_init(&r, part);
        r.jig.config.ob_capacitor_f = 10e-9;
        r.cds_sel = cds;
        rig_power_on(&r);
        CHECK_WORDS(after_clamping(&r, 2000, 0.3, -0.3), 160, 160);
        CHECK_WORDS(rig_convert(&r, 0.65, 0.05), 1184, 1184);
        /* 35 mV too much either way is 410 codes: 102.5 LSB, and ties round upward. */
        CHECK_WORDS(after_clamping(&r, 2000, 0.335, -0.335), 263, 58);
        RIG_CLOSE(&r, "");
    }
}

static void levels(const afe_part *part) {
    static const int rows[][2] = {{0x00, 0},   {0x01, 2},   {0x4F, 158},
                                  {0x51, 162}, {0xFE, 508}, {0xFF, 510}};
    for (int i = 0; i < COUNT(rows); i++) {
        rig r;
        rig_init(&r, part);
        r.jig.config.ob_capacitor_f = 10e-9;
        rig_power_on(&r);
        rig_write(&r, OB_EVEN + i % 2, (uint32_t)rows[i][0]);
        CHECK_WORDS(rig_convert(&r, 0, 0), 160, 160); /* only the loop moves black */
        int even = i % 2 ? 160 : rows[i][1];
        int odd = i % 2 ? rows[i][1] : 160;
        CHECK_WORDS(after_clamping(&r, 2000, 0.02, 0.02), even, odd);
        rig_write(&r, GAIN_EVEN + i % 2, 1023);
        CHECK_WORDS(rig_convert(&r, 0.02, 0.02), even, odd);
        RIG_CLOSE(&r, "");
    }
}

/* A lit pixel just outside the window does nothing. One inside moves COB by 1023 x 0.15 uA x
 * 40 ns / 0.1 uF = 61.38 uV, at its edge 9. */
static void window_marks_the_sampled_pixel(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    double start_v = cob_v(&r, "cob_ev");
    rig_repeat(&r, 20, 1, 1);
    rig_window(&r, "clpob", 0, 20, 0, 0);
    rig_repeat(&r, 20, 1, 1);
    CHECK_EQ(cob_v(&r, "cob_ev"), start_v);
    rig_window(&r, "clpob", 0, 1, 1, 1);
    rig_repeat(&r, 9, 0, 0);
    CHECK_EQ(cob_v(&r, "cob_ev"), start_v);
    rig_pixel(&r, 0, 0);
    CHECK_NEAR(cob_v(&r, "cob_ev") - start_v, -61.38e-6, 1e-9);
    rig_repeat(&r, 20, 0, 0);
    CHECK_NEAR(cob_v(&r, "cob_ev") - start_v, -61.38e-6, 1e-9);
    RIG_CLOSE(&r, "");
}

/* The loop counts CLPOB-active time, and a pause of SYSCLK after the window adds none. */
static void pause_with_black_in_the_pipeline(void) {
    for (int pixels_before = 0; pixels_before < RIG_LAG; pixels_before++) {
        check_case("pause after %d pixels", pixels_before);
        rig r;
        rig_open(&r, afe_find_part("vsp5000"));
        double start_v = cob_v(&r, "cob_ev");
        rig_window(&r, "clpob", 0, 1, 1, 1);
        for (int i = 0; i < pixels_before; i++)
            rig_pixel(&r, 0, 0);
        r.next_ps += NS(1e6);
        rig_repeat(&r, 20, 0, 0);
        CHECK_NEAR(cob_v(&r, "cob_ev") - start_v, -61.38e-6, 1e-9);
        RIG_CLOSE(&r, "");
    }
}

static void cold_start(const afe_part *part) {
    rig r;
    rig_init(&r, part);
    r.start = AFE_START_COLD;
    rig_power_on(&r);
    CHECK_WORDS(rig_convert(&r, 0, 0.35), 0, 1024);
    CHECK_WORDS(after_clamping(&r, 1008, 0, 0), 101, 101); /* 160 x (1 - 1 / e) */
    CHECK_WORDS(after_clamping(&r, 8000, 0, 0), 160, 160);
    RIG_CLOSE(&r, "");
}

/* One short window tells where the loop is heading, even when that is the end of its range. */
static void steady_state(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    after_clamping(&r, 16, -0.2, 0.335);
    afe_start_state state;
    afe_steady_state(r.jig.model, r.jig.now_ps, &state);
    afe_start(r.jig.model, r.jig.now_ps, &state);
    CHECK_WORDS(rig_convert(&r, -0.2, 0.335), 160, 263);
    RIG_CLOSE(&r, "");
}

int main(void) {
    ON_BOTH(time_constant);
    ON_BOTH(slew_rate);
    ON_BOTH(range);
    ON_BOTH(levels);
    ON_BOTH(window_marks_the_sampled_pixel);
    pause_with_black_in_the_pipeline();
    ON_BOTH(cold_start);
    ON_BOTH(steady_state);
    return check_result();
}
