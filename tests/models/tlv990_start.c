/* TLV990-40: cold, resting and settled starts, and the codes of perfect timing. */
#include "models/tlv990_rig.h"

static void cold_and_resting(void) {
    check_case("cold and resting");
    rig r;
    rig_open(&r);
    rig_write(&r, PGA, 134);
    rig_start(&r, AFE_START_RESTING);
    CHECK_EQ(rig_code(&r, 0.25), 577);
    rig_start(&r, AFE_START_COLD);
    CHECK_EQ(rig_code(&r, 0.25), 513);
    CHECK_EQ(rig_perfect(&r, 0.25, 0), 577);
    rig_write(&r, CONTROL1, ACD | AFD);
    rig_write(&r, FINE, 10);
    for (int kind = AFE_START_COLD; kind <= AFE_START_GIVEN; kind++) {
        rig_start(&r, (afe_start_kind)kind);
        CHECK_EQ(rig_code(&r, 0.25), 523);
    }
    RIG_CLOSE(&r, "");
}

static void settled_stays_put(uint32_t pga, double black_v, double signal_v, int code) {
    check_case("gain code %u, black %g V", pga, black_v);
    rig r;
    rig_open(&r);
    rig_write(&r, PGA, pga);
    rig_write(&r, CONTROL2, 0);
    rig_start(&r, AFE_START_RESTING);
    rig_lines(&r, black_v, 1);
    rig_settle(&r);
    CHECK_EQ(rig_code(&r, black_v), 64);
    int fine = rig_dac(&r, SHOW_FINE);
    CHECK_EQ(rig_lines(&r, black_v, 20), 64);
    CHECK_EQ(rig_dac(&r, SHOW_FINE), fine);
    CHECK_NEAR(rig_code(&r, black_v + signal_v), code, 1);
    CHECK_EQ(rig_perfect(&r, black_v + signal_v, black_v), rig_code(&r, black_v + signal_v));
    RIG_CLOSE(&r, "");
}

/* The state comes from a quiet chip with the same flaws, and must hold in a noisy one. */
static void settled_with_noise(uint64_t seed) {
    const double black_v = 0.05;
    check_case("noise, seed %d", (int)seed);
    afe_start_state state;
    for (int quiet = 1; quiet >= 0; quiet--) {
        rig r;
        rig_init(&r);
        r.j.config.ideal = false;
        r.j.config.quiet = quiet;
        r.j.config.seed = seed;
        rig_power_on(&r);
        rig_write(&r, PGA, 400);
        if (quiet) {
            rig_lines(&r, black_v, 1);
            afe_steady_state(r.j.model, r.now_ps, &state);
        } else {
            afe_start(r.j.model, r.now_ps, &state);
            for (int line = 0; line < 300; line++)
                CHECK_NEAR(rig_lines(&r, black_v, 1), 64, 5); /* the noise is 0.9 codes rms */
        }
        RIG_CLOSE(&r, "");
    }
}

static void faults_show(void) {
    check_case("window on lit pixels");
    rig r;
    rig_open(&r);
    rig_start(&r, AFE_START_RESTING);
    rig_lines(&r, CODES(400), 1);
    rig_settle(&r);
    CHECK_EQ(rig_code(&r, CODES(500)), 164);
    CHECK_EQ(rig_perfect(&r, CODES(500), 0), 564);

    check_case("no OBCLP");
    rig_code(&r, 0);
    rig_settle(&r);
    CHECK_EQ(rig_code(&r, CODES(500)), 500);

    check_case("black beyond the fine DAC");
    rig_write(&r, CONTROL1, ACD);
    rig_lines(&r, CODES(400), 1);
    rig_settle(&r);
    CHECK_EQ(rig_code(&r, CODES(400)), 145);
    CHECK_EQ(rig_perfect(&r, CODES(400), CODES(400)), 64);
    RIG_CLOSE(&r, "");

    check_case("a count that never ends");
    rig_open(&r);
    rig_write(&r, BLACK_SETUP, 6);
    rig_start(&r, AFE_START_RESTING);
    rig_lines(&r, 0, 2);
    rig_settle(&r);
    CHECK_EQ(rig_code(&r, 0), 0);
    RIG_CLOSE(&r, "obclp_repeat");
}

static void hot_pixel(uint32_t hfit, int zero_code) {
    static const int codes[] = {20, 20, 420, 20, 20, 20, 20, 20};
    check_case("hot pixel, hfit %u", hfit);
    rig r;
    rig_open(&r);
    rig_write(&r, VB, 100);
    rig_write(&r, HOT_COLD, hfit);
    rig_write(&r, CONTROL2, 0);
    rig_line_of(&r, codes, 8);
    rig_settle(&r);
    CHECK_EQ(rig_code(&r, 0), zero_code);
    CHECK_EQ(rig_line_of(&r, codes, 8), zero_code);
    RIG_CLOSE(&r,
              hfit ? "" : "start_unreachable"); /* from cold, every black pixel is far from Vb */
}

static void no_perfect_codes(void) {
    check_case("no perfect codes");
    rig r;
    rig_open(&r);
    rig_write(&r, BLACK_SETUP, 0x103); /* OMUX 01 is the converter too */
    CHECK_EQ(rig_code(&r, 0.25), 256);
    CHECK_EQ(rig_perfect(&r, 0.25, 0), 320);
    rig_write(&r, BLACK_SETUP, SHOW_COARSE | 3);
    CHECK_EQ(rig_perfect(&r, 0.25, 0), -1);
    rig_write(&r, BLACK_SETUP, 3);
    rig_write(&r, CONTROL1, STBY);
    CHECK_EQ(rig_perfect(&r, 0.25, 0), -1);
    RIG_CLOSE(&r, "");
}

int main(void) {
    cold_and_resting();
    settled_stays_put(0, 0.01, 0.25, 320);
    settled_stays_put(134, 0.3, 0.25, 577);
    settled_stays_put(134, -0.3, 0.25, 577);
    settled_stays_put(767, 0.1, 0.01, 609); /* 64 + 544.6 */
    for (uint64_t seed = 1; seed <= 4; seed++)
        settled_with_noise(seed);
    faults_show();
    hot_pixel(0, 80);
    hot_pixel(1, 30); /* the mean is 70 */
    no_perfect_codes();
    return check_result();
}
