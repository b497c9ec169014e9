/* Taps, toggles, the line counter and the DLL, against the datasheet's equations. At 96 ns a tap is
 * 2 ns, and MCK follows MCLK by 2 ns. With an internal sync, LS is high from rise 1 to rise 2. */
#include "models/vsp561x_rig.h"

static void open_internal(rig *r, uint32_t lint) {
    rig_open(r, 96);
    rig_write(r, MODE, EN_OUT);
    rig_write(r, SYNC, 1);
    rig_write(r, LINT, lint);
}

static void run(rig *r, int rises) {
    rig_start(r, AFE_START_RESTING);
    rig_clock_to(r, rises);
}

static void taps_at_each_rate(void) {
    static const struct {
        const char *pin;
        uint32_t block, rate, taps;
        afe_ps edges_ps[4];
    } rows[] = {
        {"xrs", XRS, 0, TAPS(1, 47), {0, 4000, 96000, 100000}},
        {"xcp", XCP, 0, TAPS(5, 11), {12000, 24000, 108000, 120000}},
        {"x1l", X1L, 1, TAPS(3, 20), {8000, 42000, 56000, 90000}},
        {"x2l", X2L, 1, TAPS(21, 0), {2000, 44000, 50000, 92000}},
        {"xp1", XP1, 2, TAPS(2, 9), {6000, 20000, 30000, 44000}},
        {"xp2", XP1, 2, TAPS(2, 9), {6000, 20000, 30000, 44000}},
        {"xp3", XP3, 1, TAPS(0, 12), {2000, 26000, 50000, 74000}},
        {"xp4", XP3, 0, TAPS(30, 6), {14000, 62000, 110000, 158000}},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("%s", rows[i].pin);
        rig r;
        open_internal(&r, 99);
        rig_write(&r, rows[i].block, rows[i].rate);
        for (uint32_t set = 0; set < (rows[i].block < X1L ? 3U : 2U); set++)
            rig_write(&r, rows[i].block + 3 + set, set == rows[i].rate ? rows[i].taps : TAPS(4, 7));
        run(&r, 8);
        for (int edge = 0; edge < 4; edge++)
            CHECK_EQ(rig_change_ps(&r, rows[i].pin, 4, edge), rows[i].edges_ps[edge]);
        CHECK(rig_was(&r, "xp1", 4, 7).bits != rig_was(&r, "xp2", 4, 7).bits);
        CHECK(rig_was(&r, "xp3", 4, 7).bits != rig_was(&r, "xp4", 4, 7).bits);
        rig_close(&r, "");
    }
}

/* 42863 ps x 13 / 48 is 11608.7 ps, and x 31 / 48 is 27682.4 ps. */
static void taps_and_skew_at_the_top_rate(void) {
    for (int corner = -1; corner <= 1; corner++) {
        rig r;
        rig_init(&r, "vsp5612", 42.863);
        r.j.config.corner = (afe_corner)(AFE_CORNER_TYP + corner);
        rig_power_on(&r);
        rig_write(&r, MODE, EN_OUT | 1);
        rig_write(&r, XP1 + 3, TAPS(13, 31));
        rig_write(&r, XRS + 3, TAPS(13, 31));
        run(&r, 6);
        CHECK_EQ(rig_change_ps(&r, "xp1", 4, 0), 13609 + 1000 * corner);
        CHECK_EQ(rig_change_ps(&r, "xp2", 4, 1), 29682 + 1000 * corner);
        CHECK_EQ(rig_change_ps(&r, "xrs", 4, 0), 13609 + 2000 * corner);
        rig_close(&r, "");
    }
}

/* Equation 4: (T + 1) x t_MCLK from the fall of LS. Every register of every pin. */
static void every_toggle(void) {
    static const struct {
        const char *pin;
        uint32_t block, toggles;
    } rows[] = {{"gpio3", XST, 8},       {"xsh1", XSH1, 16},      {"xsh2", XSH1 + 20, 16},
                {"xsh3", XSH1 + 40, 16}, {"xsh4", XSH1 + 60, 16}, {"xclr", XCLR, 48}};
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("%s", rows[i].pin);
        rig r;
        open_internal(&r, 99);
        rig_write(&r, PIN_USE, 3 << 6);
        rig_write(&r, rows[i].block, 2 | (uint32_t)i % 2);
        for (uint32_t k = 0; k < rows[i].toggles; k++)
            rig_write(&r, rows[i].block + 1 + k, 2 * k);
        run(&r, 106);
        CHECK_EQ(rig_change_ps(&r, "xlsync", 1, 1), 98000);
        CHECK_EQ(rig_change_ps(&r, "xlsync", 1, 3), 98000 + 100 * 96000);
        CHECK_EQ(rig_was(&r, rows[i].pin, 2, 50).bits, i % 2);
        for (int k = 0; k < (int)rows[i].toggles; k++)
            CHECK_EQ(rig_change_ps(&r, rows[i].pin, 2, k), 2000 + (2 * k + 1) * 96000);
        CHECK_EQ(rig_change_ps(&r, rows[i].pin, 2, (int)rows[i].toggles), 2000 + 101 * 96000);
        rig_close(&r, "");
    }
}

static void zeros_enables_and_slow_use(void) {
    rig r;
    open_internal(&r, 19);
    rig_write(&r, XSH1, 2);
    rig_write(&r, XSH1 + 1, 4); /* the others are 0, so only LS ends this pulse */
    rig_write(&r, XSH1 + 21, 4);
    rig_write(&r, XRS, 2 << 4);
    rig_write(&r, XP1 + 1, 3);
    rig_write(&r, XP1 + 2, 5);
    rig_write(&r, XP1 + 3, TAPS(40, 4));
    run(&r, 24);
    for (int i = 0; i < 2; i++) {
        CHECK_EQ(rig_change_ps(&r, i ? "xrs" : "xsh1", 2, 0), 2000 + 5 * 96000);
        CHECK_EQ(rig_change_ps(&r, i ? "xrs" : "xsh1", 2, 1), 2000 + 20 * 96000);
    }
    CHECK_EQ(rig_change_ps(&r, "xsh2", 0, 0), -1);
    CHECK_EQ(rig_change_ps(&r, "xp1", 2, 0), 82000 + 3 * 96000);
    CHECK_EQ(rig_change_ps(&r, "xp1", 2, 3), 10000 + 5 * 96000);
    CHECK_EQ(rig_change_ps(&r, "xp1", 2, 4), -1);
    rig_close(&r, "");

    open_internal(&r, 19);
    rig_write(&r, MODE, 0);
    rig_write(&r, XSH1, 3);
    rig_write(&r, XRS + 3, TAPS(1, 9));
    run(&r, 24);
    CHECK_EQ(rig_change_ps(&r, "xsh1", 0, 0), -1);
    CHECK_EQ(rig_change_ps(&r, "xrs", 0, 0), -1);
    rig_close(&r, "");
}

/* Active at rises 4, 5 and 6, so LS is high from 7 to 8, and a toggle of 0 comes at 9. */
static void external_sync(void) {
    for (uint32_t low = 0; low < 2; low++) {
        rig r;
        rig_open(&r, 96);
        jig_set(&r.j, r.j.now_ps, "xlsync", low);
        rig_write(&r, MODE, EN_OUT);
        rig_write(&r, SYNC, low << 1);
        rig_write(&r, LINT, 20);
        rig_write(&r, XSH1, 2);
        rig_write(&r, XSH1 + 2, 1);
        rig_start(&r, AFE_START_RESTING);
        rig_sync(&r, 4, 3, !low);
        rig_sync(&r, 15, 5, !low); /* masked */
        rig_sync(&r, 30, 9, !low);
        rig_clock_to(&r, 60);
        CHECK_TEXT(jig_fired(&r.j), "");
        rig_sync(&r, 62, 2, !low);
        rig_clock_to(&r, 72);
        CHECK_EQ(rig_change_ps(&r, "xsh1", 0, 0), 2000 + 9 * 96000);
        CHECK_EQ(rig_change_ps(&r, "xsh1", 0, 2), 2000 + 35 * 96000);
        CHECK_EQ(rig_change_ps(&r, "xsh1", 0, 4), -1);
        jig_pulse(&r.j, "xlsync", !low, rig_rise_ps(&r, 73) - 9999, rig_rise_ps(&r, 76) + 9999);
        rig_clock_to(&r, 80);
        rig_close(&r, "t_xls_act t_xls_s t_xls_h");
    }
}

static void clpdm_output_and_counter_reset(void) {
    rig r;
    open_internal(&r, 19);
    rig_write(&r, SYNC, 1 | 1 << 2);
    rig_write(&r, DM_STR, 3);
    rig_write(&r, DM_END, 7);
    rig_write(&r, CLPDM, 2);
    run(&r, 12);
    CHECK_EQ(rig_change_ps(&r, "xlsync", 2, 0), 2000 + 3 * 96000);
    CHECK_EQ(rig_change_ps(&r, "xlsync", 2, 1), 2000 + 7 * 96000);
    rig_close(&r, "");

    for (int reset = 0; reset < 2; reset++) {
        rig_open(&r, 96);
        rig_write(&r, CONTROL, reset ? 2 : 0);
        rig_write(&r, POWER, 1);
        rig_write(&r, SYNC, 1);
        rig_write(&r, LINT, 9);
        run(&r, 30);
        CHECK_EQ(rig_change_ps(&r, "xlsync", 3, 0), reset ? -1 : 2000 + 8 * 96000);
        rig_close(&r, reset ? "" : "counter_reset");
    }
}

static void settings_that_are_reported(void) {
    static const struct {
        const char *fired;
        uint32_t writes[3][2];
    } rows[] = {
        {"", {{XCLR, 2}, {XCLR + 1, 17}, {XCLR + 2, 18}}},
        {"toggle_range", {{XCLR, 2}, {XCLR + 1, 17}, {XCLR + 2, 19}}},
        {"toggle_order", {{XCLR, 2}, {XCLR + 1, 17}, {XCLR + 5, 17}}},
        {"", {{XCLR + 1, 30}, {XCLR + 2, 17}}},
        {"t_line", {{LINT, 1}}},
        {"tap_range", {{XRS + 3, TAPS(0, 48)}}},
        {"tap_range", {{XP1, 2}, {XP1 + 5, TAPS(12, 3)}}},
        {"", {{XRS + 3, TAPS(0, 2)}}},
        {"t_w_p1 t_w_p3 t_w_l1",
         {{XP1 + 3, TAPS(0, 1)}, {XP3 + 3, TAPS(1, 0)}, {X1L + 3, TAPS(47, 0)}}},
        {"t_w_l2 t_w_cp t_w_rs",
         {{X2L + 3, TAPS(0, 1)}, {XCP + 3, TAPS(1, 0)}, {XRS + 3, TAPS(47, 0)}}},
        {"sample_missing", {{SHD_A, 0}}},
        {"sample_overlap", {{SHP_A, TAPS(8, 33)}}},
        {"line_clamp_sh", {{CLAMP_12, 1}, {INPUTS, 1}}},
        {"unclamped_cds", {{CLAMP_12, 2}}},
        {"ref_direction", {{CLAMP_12, 2 << 2}}},
        {"v_rext", {{CLAMP_12, 2 << 2}, {REFERENCE, 4}}},
        {"cmos_clock", {{MODE, 2 << 4 | 2}}},
        {"reserved_value", {{MODE, 3}}},
        {"reserved_address", {{1000, 0}}},
        {"reserved_bits", {{GPI, 1}}},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("row %d", i);
        rig r;
        rig_open(&r, 60); /* a tap is 1.25 ns */
        rig_write(&r, SYNC, 1);
        rig_write(&r, LINT, 19);
        for (int k = 0; k < 3; k++)
            rig_write(&r, rows[i].writes[k][0], rows[i].writes[k][1]);
        run(&r, 6);
        rig_close(&r, rows[i].fired);
    }
}

static void dll_lock(void) {
    rig r;
    rig_init(&r, "vsp5612", 96);
    rig_power_on(&r);
    rig_write(&r, MODE, EN_OUT);
    rig_write(&r, XRS + 3, TAPS(0, 9));
    rig_start(&r, AFE_START_COLD);
    rig_sync(&r, 50, 3, 1);
    rig_clock_to(&r, 10002);
    CHECK_EQ(rig_change_ps(&r, "xrs", 0, 0), 2000 + 10000 * (afe_ps)96000);
    rig_close(&r, "dll_lock");

    rig_init(&r, "vsp5610", 1000.001);
    rig_power_on(&r);
    run(&r, 3);
    rig_close(&r, "t_mclk");
}

/* A triangle, down from the top frequency. */
static void spread(double mhz, double depth, double khz, const char *fired) {
    check_case("%g MHz, down by %g at %g kHz", mhz, depth, khz);
    rig r;
    rig_open(&r, 1000 / mhz);
    rig_write(&r, MODE, EN_OUT);
    rig_write(&r, XRS + 3, TAPS(24, 30));
    rig_start(&r, AFE_START_RESTING);
    afe_ps time_ps = r.first_ps;
    afe_ps period_ps = 0;
    double turns = 0;
    while (turns < 5) {
        double phase = turns - (int)turns;
        afe_ps last_ps = period_ps;
        period_ps = NS(1000 / mhz / (1 - depth * (phase < 0.5 ? 2 * phase : 2 - 2 * phase)));
        r.count = 0;
        r.first_ps = time_ps;
        jig_pulse(&r.j, "mclk", 1, time_ps, time_ps + period_ps / 2);
        time_ps += period_ps;
        jig_run(&r.j, time_ps - 1);
        afe_ps half_ps = (last_ps + 1) / 2;
        if (!*fired && last_ps)
            CHECK_EQ(rig_change_ps(&r, "xrs", 0, 0), 2000 + half_ps);
        turns += (double)period_ps * khz * 1e-9;
    }
    rig_close(&r, fired);
}

int main(void) {
    taps_at_each_rate();
    taps_and_skew_at_the_top_rate();
    every_toggle();
    zeros_enables_and_slow_use();
    external_sync();
    clpdm_output_and_counter_reset();
    settings_that_are_reported();
    dll_lock();
    spread(10, 0.035, 35, "");
    spread(10, 0.037, 30, "spread_depth");
    spread(10, 0.02, 37, "spread_rate");
    spread(4, 0.02, 30, "spread_clock");
    return check_result();
}
