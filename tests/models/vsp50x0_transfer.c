/* From a signal to its code: full scale, digital gain, rounding and saturation. */
#include "models/vsp50x0_rig.h"

static void worked_example(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    rig_write(&r, GAIN_EVEN, 128);
    /* 350 mV is 1024 LSB: 160 + 1024 x 2 on the even channel, 160 + 1024 on the odd one. */
    CHECK_WORDS(rig_convert(&r, 0.35, 0.35), 2208, 1184);
    RIG_CLOSE(&r, "");
}

static void range(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    CHECK_WORDS(rig_convert(&r, 0, 0.7), 160, 2208);
    CHECK_WORDS(rig_convert(&r, 3934 * LSB_V, 3935 * LSB_V), 4094, 4095);
    CHECK_WORDS(rig_convert(&r, 1.4, 1.7), 4095, 4095);
    CHECK_WORDS(rig_convert(&r, -159 * LSB_V, -0.5), 1, 0);
    RIG_CLOSE(&r, "");
}

static void rounding(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    /* The converter resolves quarters of an LSB, and half an LSB rounds upward. */
    CHECK_WORDS(rig_convert(&r, 0.25 * LSB_V, 0.5 * LSB_V), 160, 161);
    CHECK_WORDS(rig_convert(&r, -0.5 * LSB_V, -0.75 * LSB_V), 160, 159);
    /* At gain 4 an LSB is one code of the converter, which rounds to nearest. */
    rig_write(&r, GAIN_EVEN, 256);
    rig_write(&r, GAIN_ODD, 256);
    CHECK_WORDS(rig_convert(&r, 0.49 * LSB_V / 4, 0.51 * LSB_V / 4), 160, 161);
    RIG_CLOSE(&r, "");
}

static void digital_gain(const afe_part *part) {
    /* 43.75 mV is 128 LSB, so the code is 160 + 2 x the gain register. */
    static const int rows[][2] = {{0, 160}, {1, 162}, {64, 288}, {512, 1184}, {1023, 2206}};
    rig r;
    rig_open(&r, part);
    for (int i = 0; i < COUNT(rows); i++) {
        rig_write(&r, GAIN_ODD, (uint32_t)rows[i][0]);
        CHECK_WORDS(rig_convert(&r, 0.04375, 0.04375), 288, rows[i][1]);
        CHECK_WORDS(rig_convert(&r, 0, 0), 160, 160);
    }
    CHECK_WORDS(rig_convert(&r, 0, 0.175), 160, 4095);
    CHECK_WORDS(rig_convert(&r, 0, -0.04375), 160, 0);
    /* The converter clips ahead of the gain: 160 + (16383 - 640) / 8 = 2127.9. */
    rig_write(&r, GAIN_ODD, 32);
    CHECK_WORDS(rig_convert(&r, 0, 1.7), 160, 2128);
    RIG_CLOSE(&r, "");
}

static void perfect_codes(const afe_part *part) {
    const double signal_v[] = {0.02, 0.02, 0.37, 1.6};
    const afe_truth truth = {.signal_v = signal_v + 1, .count = 3, .black_v = 0.02, .rest_v = 1.5};
    uint16_t codes[3] = {0};
    rig r;
    rig_open(&r, part);
    rig_write(&r, GAIN_ODD, 128);
    CHECK(afe_perfect_codes(r.jig.model, 1, &truth, codes));
    CHECK_EQ(codes[0], 160);
    CHECK_EQ(codes[1], 2208);
    CHECK_EQ(codes[2], 4095);
    rig_write(&r, TEST_MODE, 1);
    CHECK(!afe_perfect_codes(r.jig.model, 1, &truth, codes));
    rig_write(&r, TEST_MODE, 0);
    rig_write(&r, STANDBY, 1);
    CHECK(!afe_perfect_codes(r.jig.model, 1, &truth, codes));
    RIG_CLOSE(&r, "");
}

int main(void) {
    ON_BOTH(worked_example);
    ON_BOTH(range);
    ON_BOTH(rounding);
    ON_BOTH(digital_gain);
    ON_BOTH(perfect_codes);
    return check_result();
}
