/* TLV990-40: the input clamps, and video mode. */
#include "models/tlv990_rig.h"

/* 1 nF and 400 ohms charge with 400 ns. */
static void init_coupled(rig *r) {
    rig_init(r);
    r->j.config.coupling_f = 1e-9;
    r->ccd_rest_v = 5;
    r->video_rest_v = 2;
}

static void clamp_for(rig *r, double ns) {
    rig_set(r, 0, "clccd", 0);
    rig_set(r, ns, "clccd", 1);
    rig_wait(r, NS(ns + 100));
}

static double pin_v(rig *r, const char *pin) {
    return jig_read_volts(&r->j, r->now_ps, pin);
}

static void ccd_clamp(void) {
    check_case("CCD clamp");
    rig r;
    init_coupled(&r);
    rig_power_on(&r);
    clamp_for(&r, 400);
    CHECK_NEAR(pin_v(&r, "ccdin"), 2.59794, 1e-5); /* 1.2 + 3.8 / e */
    CHECK_EQ(pin_v(&r, "videoin"), 2);
    CHECK_EQ(rig_code(&r, 0.25), 256);
    rig_settle(&r);
    rig_pixel(&r, 0);
    CHECK_NEAR(pin_v(&r, "ccdin"), 1.2, 1e-9);
    CHECK_TEXT(jig_fired(&r.j), "");
    rig_start(&r, AFE_START_COLD);
    CHECK_EQ(rig_code(&r, 0.25), 0); /* both samples clip at 3.3 V */
    RIG_CLOSE(&r, "input_limit");

    check_case("clamp gated by SR");
    init_coupled(&r);
    r.ccd_rest_v = 3;
    jig_param(&r.j, "clamp_gate", 1);
    rig_power_on(&r);
    rig_set(&r, 0, "clccd", 0);
    rig_pixels(&r, 0, 20);                         /* 20 x 20 ns */
    CHECK_NEAR(pin_v(&r, "ccdin"), 1.86218, 1e-5); /* 1.2 + 1.8 / e */
    RIG_CLOSE(&r, "");
}

static void divider_and_droop(void) {
    check_case("divider and droop");
    rig r;
    init_coupled(&r);
    r.j.config.ideal = false;
    r.j.config.quiet = true;
    jig_param(&r.j, "inl", 0);
    jig_param(&r.j, "dnl", 0);
    rig_power_on(&r);
    rig_start(&r, AFE_START_RESTING);
    rig_wait(&r, NS(1e6));
    rig_pixel(&r, 0);
    CHECK_NEAR(pin_v(&r, "ccdin"), 1.19004, 1e-5); /* 10 nA x 1 ms / 1.004 nF */
    CHECK_EQ(rig_code(&r, 0.75), 829);             /* 64 + 768 / 1.004 */
    CHECK_EQ(rig_perfect(&r, 0.75, 0), 829);
    RIG_CLOSE(&r, "");
}

static void direct_video(void) {
    check_case("DC-coupled video");
    rig r;
    rig_open(&r);
    rig_write(&r, CONTROL2, INM);
    r.skip_sr = true;
    CHECK_EQ(rig_code(&r, 0.25), 256);
    r.video_rest_v = 1.2 + CODES(40);
    CHECK_EQ(rig_code(&r, 0.25), 296);
    CHECK_EQ(rig_lines(&r, 0, 1), 64);
    CHECK_EQ(rig_code(&r, 0.25), 320);
    CHECK_EQ(rig_perfect(&r, 0.25, 0), 320);
    rig_write(&r, CONTROL1, ACD | AFD);
    CHECK_EQ(rig_perfect(&r, 0.25, 0), 296);
    rig_write(&r, CONTROL2, INM | VGND);
    CHECK_EQ(rig_code(&r, 0.25), 0);
    CHECK_EQ(rig_perfect(&r, 0.25, 0), -1);
    RIG_CLOSE(&r, "");
}

/* With the offset DACs held at 100 codes. */
static void open_video(rig *r, uint32_t control2) {
    init_coupled(r);
    rig_power_on(r);
    rig_write(r, CONTROL1, ACD | AFD);
    rig_write(r, FINE, 100);
    rig_write(r, CONTROL2, control2);
}

static void automatic_clamp(void) {
    check_case("automatic clamp");
    rig r;
    open_video(&r, INM);
    clamp_for(&r, 8000);            /* has no effect */
    CHECK_EQ(rig_code(&r, 0), 919); /* 100 + 0.8 x 1024 */
    rig_code(&r, 0.125);
    CHECK_EQ(rig_lines(&r, 0.25, 1), 356); /* the lowest of the line before was 0 */
    CHECK_EQ(rig_lines(&r, 0.25, 1), 100);
    CHECK_EQ(rig_code(&r, 0.125), 100); /* lifted at once */
    CHECK_EQ(rig_code(&r, 0.25), 228);
    rig_settle(&r);
    CHECK_EQ(rig_code(&r, 0.25), 356);
    CHECK_EQ(rig_perfect(&r, 0.25, 0), 356);
    RIG_CLOSE(&r, "");
}

static void manual_clamp(void) {
    check_case("manual clamp");
    rig r;
    open_video(&r, INM | ACL);
    CHECK_EQ(rig_lines(&r, 0, 2), 919);
    clamp_for(&r, 8000);
    CHECK_EQ(pin_v(&r, "ccdin"), 5);
    CHECK_EQ(rig_code(&r, 0.25), 356);
    CHECK_EQ(rig_code(&r, CODES(-30)), 70);
    CHECK_EQ(rig_perfect(&r, 0.375, 0.125), 356);

    check_case("manual clamp without CLCCD");
    rig_pixel(&r, 0);
    rig_start(&r, AFE_START_RESTING);
    CHECK_EQ(rig_code(&r, 0), 100);
    rig_settle(&r);
    CHECK_EQ(rig_code(&r, 0), 919);
    RIG_CLOSE(&r, "");
}

int main(void) {
    ccd_clamp();
    divider_and_droop();
    direct_video();
    automatic_clamp();
    manual_clamp();
    return check_result();
}
