/* What is sampled, when, and which SYSCLK rise takes it. */
#include "models/vsp50x0_rig.h"

static void open_in_mode(rig *r, const afe_part *part, uint32_t cds_sel) {
    rig_init(r, part);
    r->cds_sel = cds_sel;
    rig_power_on(r);
}

/* The words of the pixel that was drawn last. */
static rig_words drain(rig *r) {
    return rig_repeat(r, RIG_LAG, 0, 0);
}

static void only_cds_rejects_a_shift(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        rig r;
        open_in_mode(&r, part, cds);
        CHECK_WORDS(rig_convert(&r, 0.35, 0), 1184, 160);
        r.reference_v = 1.325; /* 512 LSB below the clamp level */
        CHECK_WORDS(rig_convert(&r, 0.35, 0), cds ? 1184 : 1696, cds ? 160 : 672);
        RIG_CLOSE(&r, "");
    }
}

/* A step 1 ps ahead of the sampling instant is seen, and a step at that instant is not. */
static void sampling_delay(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    afe_ps t = rig_draw(&r, 0, 0);
    jig_volts(&r.jig, t + NS(13.5) - 1, "ccdin_ev", 1.675);
    jig_volts(&r.jig, t + NS(13.5), "ccdin_od", 1.675);
    CHECK_WORDS(drain(&r), 672, 160);
    RIG_CLOSE(&r, "");

    for (uint32_t cds = 0; cds < 2; cds++) {
        open_in_mode(&r, part, cds);
        t = rig_draw(&r, 0, 0);
        jig_volts(&r.jig, t + NS(33.5) - 1, "ccdin_ev", 1.325);
        jig_volts(&r.jig, t + NS(33.5), "ccdin_od", 1.325);
        CHECK_WORDS(drain(&r), 672, 160);
        RIG_CLOSE(&r, "");
    }
}

static void unsettled_source(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    afe_ps t = rig_draw(&r, 0, 0);
    /* Two time constants before the sample: 2048 x (1 - 1 / e^2) = 1770.8. */
    jig_wave(&r.jig, "ccdin_ev",
             (afe_wave){.start_ps = t + NS(23.5), .from_v = 1.5, .to_v = 0.8, .tau_ps = 5000});
    CHECK_WORDS(drain(&r), 160 + 1771, 160);
    RIG_CLOSE(&r, "");
}

/* A pixel on the even channel with its own pulses. One that trails at 0 is left out. */
static void draw_pixel(rig *r, double reference_v, double data_v, double shp_lead_ns,
                       double shp_trail_ns, double shd_lead_ns, double shd_trail_ns) {
    afe_ps t = r->next_ps;
    jig_volts(&r->jig, t + NS(2), "ccdin_ev", reference_v);
    jig_volts(&r->jig, t + NS(16), "ccdin_ev", data_v);
    if (shp_trail_ns > 0)
        jig_pulse(&r->jig, "shp", 0, t + NS(shp_lead_ns), t + NS(shp_trail_ns));
    if (shd_trail_ns > 0)
        jig_pulse(&r->jig, "shd", 0, t + NS(shd_lead_ns), t + NS(shd_trail_ns));
    jig_pulse(&r->jig, "sysclk", 1, t + NS(30), t + NS(50));
    r->next_ps += NS(40);
}

/* 8.3 ns leaves 1/4096 of a step, so 6.225 ns leaves 1/512. The steps are 3072 LSB. */
static void settling(const afe_part *part) {
    rig r;
    rig_init(&r, part);
    rig_only_flaw(&r, "settling");
    rig_power_on(&r);
    draw_pixel(&r, 1.5, 0.45, 2, 10, 21.7, 30);
    CHECK_EQ(drain(&r).first, 160 + 3071);
    draw_pixel(&r, 1.5, 0.45, 2, 10, 23.775, 30);
    CHECK_EQ(drain(&r).first, 160 + 3066);
    draw_pixel(&r, 2.55, 1.5, 3.775, 10, 20, 30);
    CHECK_EQ(drain(&r).first, 160 + 3066);
    RIG_CLOSE(&r, "");
}

static void missing_pulses(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        rig r;
        open_in_mode(&r, part, cds);
        rig_convert(&r, 0, 0);
        draw_pixel(&r, 1.5, 1.15, 0, 0, 20, 30);
        CHECK_EQ(drain(&r).first, cds ? JIG_X : 1184);
        draw_pixel(&r, 1.5, 1.15, 2, 10, 0, 0);
        CHECK_EQ(drain(&r).first, JIG_X);
        CHECK_EQ(rig_pixel(&r, 0, 0).first, 160);
        RIG_CLOSE(&r, "sample_missing");
    }
}

/* Edge 0 may come before the data is sampled, and the pixel is still whole. */
static void cds_edge_0_follows_shp(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    afe_ps t = r.next_ps;
    jig_pulse(&r.jig, "shp", 0, t + NS(10), t + NS(20));
    jig_pulse(&r.jig, "sysclk", 1, t + NS(30), t + NS(50));
    jig_volts(&r.jig, t + NS(30), "ccdin_ev", 1.15);
    jig_pulse(&r.jig, "shd", 0, t + NS(50), t + NS(60));
    for (int edge = 1; edge <= 9; edge++)
        jig_pulse(&r.jig, "sysclk", 1, t + NS(30 + 40 * edge), t + NS(50 + 40 * edge));
    CHECK_EQ(jig_code(&r.jig, t + NS(30 + 40 * 9 + 13), "b"), 1184);
    RIG_CLOSE(&r, "");
}

/* SHD may end on either side of its rise, and may change sides from one pixel to the next. */
static void sample_hold_edge_0_is_the_nearest(const afe_part *part) {
    static const double trail_ns[] = {24, 38, 38, 24, 30.001, 29.999, 30, 24};
    rig r;
    open_in_mode(&r, part, 0);
    afe_ps edge_9 = r.next_ps + NS(30 + 40 * 9);
    for (int i = 0; i < COUNT(trail_ns) + 9; i++)
        draw_pixel(&r, 1.5, 1.5 - 100 * i * LSB_V, 0, 0, 17, trail_ns[i % COUNT(trail_ns)]);
    for (int i = 0; i < COUNT(trail_ns); i++)
        CHECK_EQ(jig_code(&r.jig, edge_9 + NS(40 * i + 13), "b"), 160 + 100 * i);
    RIG_CLOSE(&r, "");
}

static void each_late_shd_is_reported(const afe_part *part) {
    rig r;
    open_in_mode(&r, part, 0);
    rig_pixel(&r, 0, 0);
    draw_pixel(&r, 1.5, 1.5, 0, 0, 20, 39);
    draw_pixel(&r, 1.5, 1.5, 0, 0, 20, 28);
    drain(&r);
    RIG_CLOSE(&r, "t_ds");
}

static void sysclk_high_at_power_on_is_no_rise(const afe_part *part) {
    rig r;
    open_in_mode(&r, part, 0);
    jig_pulse(&r.jig, "sysclk", 1, 0, NS(5));
    jig_pulse(&r.jig, "shd", 0, NS(3), NS(10));
    jig_set(&r.jig, NS(25), "sysclk", 1);
    jig_run(&r.jig, NS(30));
    RIG_CLOSE(&r, "");
}

int main(void) {
    ON_BOTH(only_cds_rejects_a_shift);
    ON_BOTH(sampling_delay);
    ON_BOTH(unsettled_source);
    ON_BOTH(settling);
    ON_BOTH(missing_pulses);
    ON_BOTH(cds_edge_0_follows_shp);
    ON_BOTH(sample_hold_edge_0_is_the_nearest);
    ON_BOTH(each_late_shd_is_reported);
    ON_BOTH(sysclk_high_at_power_on_is_no_rise);
    return check_result();
}
