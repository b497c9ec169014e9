/* The test patterns. The register has T5..T4 for the interval, T2 for stripes and T0 to enable. */
#include "models/vsp50x0_rig.h"

/* Stops at the first wrong pixel. The input is lit, to show that it is of no account. */
static void check_run(rig *r, int pixels, int even, int odd) {
    for (int i = 0; i < pixels; i++) {
        rig_words words = rig_pixel(r, 0.35, 0.7);
        if (!CHECK_EQ(words.first, even) || !CHECK_EQ(words.second, odd))
            return;
    }
}

static void stripes(const afe_part *part) {
    static const int rows[][2] = {{0x05, 8}, {0x15, 16}, {0x25, 32}, {0x35, 64}};
    for (int i = 0; i < COUNT(rows); i++) {
        rig r;
        rig_open(&r, part);
        rig_write(&r, OB_ODD, 100);
        rig_write(&r, GAIN_EVEN, 128);
        rig_write(&r, TEST_MODE, (uint32_t)rows[i][0]);
        for (int stripe = 0; stripe < 2; stripe++) {
            check_run(&r, rows[i][1], 160, 200);
            check_run(&r, rows[i][1], 288, 328);
        }
        RIG_CLOSE(&r, "");
    }
}

static const int gradations[][2] = {{0x01, 2}, {0x11, 4}, {0x21, 8}, {0x31, 16}};

static void gradation_as_in_the_table(const afe_part *part) {
    for (int i = 0; i < COUNT(gradations); i++) {
        rig r;
        rig_open(&r, part);
        rig_write(&r, TEST_MODE, (uint32_t)gradations[i][0]);
        for (int code = 1; code <= 3; code++)
            check_run(&r, gradations[i][1], code, code);
        RIG_CLOSE(&r, "");
    }
}

static void gradation_wraps_to_1(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    rig_write(&r, TEST_MODE, 0x01);
    CHECK_WORDS(rig_repeat(&r, 2 * 4094, 0, 0), 4094, 4094);
    check_run(&r, 2, 4095, 4095);
    check_run(&r, 2, 1, 1);
    RIG_CLOSE(&r, "");
}

static void gradation_as_in_the_prose(const afe_part *part) {
    for (int i = 0; i < COUNT(gradations); i++) {
        rig r;
        rig_init(&r, part);
        jig_param(&r.jig, "gradation", 1);
        rig_power_on(&r);
        rig_write(&r, TEST_MODE, (uint32_t)gradations[i][0]);
        for (int code = 1; code <= 4095; code += gradations[i][1])
            check_run(&r, 1, code, code);
        RIG_CLOSE(&r, "");
    }
}

static void only_t0_enables(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    rig_write(&r, TEST_MODE, 0x01);
    rig_write(&r, TEST_MODE, 0x34);
    CHECK_WORDS(rig_convert(&r, 0.35, 0.7), 1184, 2208);
    rig_write(&r, TEST_MODE, 0x01);
    check_run(&r, 2, 1, 1);
    RIG_CLOSE(&r, "");
}

static void sysclk_alone_is_enough(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    afe_ps t = jig_serial(&r.jig, NS(100), "wrt", "sclk", "sdi", TEST_MODE << 10 | 0x01, 16);
    for (int i = 1; i <= 5; i++)
        jig_pulse(&r.jig, "sysclk", 1, t + NS(40 * i), t + NS(40 * i + 20));
    CHECK_EQ(jig_code(&r.jig, t + NS(215), "b"), 3);
    RIG_CLOSE(&r, "");
}

int main(void) {
    ON_BOTH(stripes);
    ON_BOTH(gradation_as_in_the_table);
    ON_BOTH(gradation_wraps_to_1);
    ON_BOTH(gradation_as_in_the_prose);
    ON_BOTH(only_t0_enables);
    ON_BOTH(sysclk_alone_is_enough);
    return check_result();
}
