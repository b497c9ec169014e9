/* A sensor moves as its clock pins do, and only so. */
#include "sensor_rig.h"

static const double EXACT = 1e-12;

static void start(sensor_rig *r, const char *name, afe_line line) {
    rig_init(r, name, line);
    r->base_v = 0.4;
    r->per_pixel_v = 0.2;
    r->per_line_v = 0.01;
}

static void elements_leave_in_order(void) {
    /*                        dummy  black  transition    active    black  trailing  beyond */
    const double wanted_v[] = {0, 0, 0.1, 0.2, 0.3, 0.4, 0.6, 0, 0.3, 0};
    sensor_rig r;
    start(&r, "ccd-mono", (afe_line){1, 1, 3, 2, 1, 1});
    rig_power_on(&r);
    CHECK_EQ(rig_signal_v(&r, "os"), 0);
    rig_pulse(&r, "sh");
    for (int i = 0; i < 10; i++)
        CHECK_NEAR(rig_signal_v(&r, "os"), wanted_v[i], EXACT);
    CHECK_TEXT(jig_fired(&r.j), "");
    jig_free(&r.j);
}

static void waveform(void) {
    sensor_rig r;
    start(&r, "ccd-dual", (afe_line){.active = 2});
    jig_param(&r.j, "settling", 2e-9);
    rig_power_on(&r);
    rig_pulse(&r, "sh");
    jig_pulse(&r.j, "rs", 1, NS(3000), NS(3100));
    jig_pulse(&r.j, "phi2", 0, NS(3100), NS(3200));
    jig_pulse(&r.j, "phi1", 1, NS(3100), NS(3200));
    CHECK_NEAR(jig_read_volts(&r.j, NS(3005), "os_odd"), 2.5, EXACT);
    CHECK_NEAR(jig_read_volts(&r.j, NS(3105), "os_odd"), 2.8, 1e-9);
    CHECK_NEAR(jig_read_volts(&r.j, NS(3205), "os_odd"), 2.5, 1e-9);
    /* One time constant after the 5 ns of output delay, 63.212 % of the 0.4 V is there. */
    CHECK_NEAR(jig_read_volts(&r.j, NS(3207), "os_odd"), 2.5 - 0.252848, 1e-6);
    jig_free(&r.j);
}

static void wrong_clocks(void) {
    sensor_rig r;
    start(&r, "ccd-mono", (afe_line){.active = 4});
    rig_power_on(&r);
    rig_pulse(&r, "sh");
    CHECK_NEAR(rig_signal_v(&r, "os"), 0.4, EXACT);

    check_case("phi1 without phi2 moves nothing");
    CHECK_NEAR(jig_read_volts(&r.j, rig_pulse(&r, "phi1") - 1, "os"), 4 - 0.4, EXACT);

    check_case("without a reset, elements add up");
    CHECK_NEAR(jig_read_volts(&r.j, rig_transfer(&r) - 1, "os"), 4 - 0.4 - 0.6, EXACT);

    check_case("what was not clocked out adds to the next line");
    rig_pulse(&r, "sh");
    CHECK_NEAR(rig_signal_v(&r, "os"), 0.41 + 0.8, EXACT);
    CHECK_NEAR(rig_signal_v(&r, "os"), 0.61 + 1.0, EXACT);
    CHECK_NEAR(rig_signal_v(&r, "os"), 0.81, EXACT);
    CHECK_TEXT(jig_fired(&r.j), "sensor_phase sensor_reset_missing");

    check_case("a transfer inside the shift gate");
    jig_pulse(&r.j, "sh", 1, r.now_ps - 1, r.now_ps + NS(900));
    jig_run(&r.j, rig_transfer(&r));
    CHECK_TEXT(jig_fired(&r.j), "sensor_phase sensor_reset_missing sensor_gate_overlap");
    jig_free(&r.j);
}

static void held_outputs(void) {
    const struct {
        const char *name;
        double first_v, second_v;
    } cases[] = {{"ilx511", 2.8 - 0.4, 2.8 - 0.6}, {"lsh3008", 1 + 0.4, 1 + 0.5}};
    for (int i = 0; i < 2; i++) {
        check_case("%s", cases[i].name);
        sensor_rig r;
        start(&r, cases[i].name, (afe_line){.active = 2});
        rig_power_on(&r);
        rig_pulse(&r, "sh");
        CHECK_NEAR(jig_read_volts(&r.j, rig_pulse(&r, "phi1") - 1, "os"), cases[i].first_v, EXACT);
        CHECK_NEAR(jig_read_volts(&r.j, rig_pulse(&r, "phi1") - 1, "os"), cases[i].second_v, EXACT);
        jig_free(&r.j);
    }
}

static void colour_rows(void) {
    sensor_rig r;
    start(&r, "ccd-colour", (afe_line){.active = 1});
    jig_param(&r.j, "row_gap", 2);
    rig_power_on(&r);
    for (int line = 0; line < 4; line++) {
        rig_pulse(&r, "sh");
        rig_signal_v(&r, "os_red");
    }
    CHECK_NEAR(jig_read_volts(&r.j, r.now_ps, "os_red"), 4 - 0.43, EXACT);
    CHECK_NEAR(jig_read_volts(&r.j, r.now_ps, "os_green"), 4 - 0.41, EXACT);
    CHECK_NEAR(jig_read_volts(&r.j, r.now_ps, "os_blue"), 4, EXACT);
    jig_free(&r.j);
}

static void both_edges_and_low_gates(void) {
    sensor_rig r;
    start(&r, "upd8870", (afe_line){.active = 2});
    rig_power_on(&r);
    jig_pulse(&r.j, "sh", 1, NS(1000), NS(6000));
    jig_pulse(&r.j, "phi1", 1, NS(7000), NS(8000));
    jig_pulse(&r.j, "phi2", 0, NS(7000), NS(8000));
    jig_pulse(&r.j, "rs", 0, NS(7500), NS(7600));
    CHECK_NEAR(jig_read_volts(&r.j, NS(7025) - 1, "os_red"), 5.5, EXACT);
    CHECK_NEAR(jig_read_volts(&r.j, NS(7025), "os_red"), 5.5 - 0.4, EXACT);
    CHECK_NEAR(jig_read_volts(&r.j, NS(7550), "os_red"), 5.5 - 0.3, EXACT);
    CHECK_NEAR(jig_read_volts(&r.j, NS(8025), "os_red"), 5.5 - 0.6, EXACT);
    CHECK_TEXT(jig_fired(&r.j), "sensor_reset_missing"); /* cp has never moved */
    jig_free(&r.j);
}

static void frames(void) {
    const double wanted_v[] = {0, 0.4, 0.41, 0, 0};
    sensor_rig r;
    start(&r, "ccd-area", (afe_line){.active = 1});
    r.setup.frame = (afe_frame){1, 2, 1};
    rig_power_on(&r);
    for (int frame = 0; frame < 2; frame++) {
        rig_pulse(&r, "sh");
        for (int row = 0; row < 5; row++) {
            rig_pulse(&r, "v2");
            rig_pulse(&r, "v1");
            rig_pulse(&r, "v1"); /* without v2, it brings no row */
            CHECK_NEAR(rig_signal_v(&r, "os"), wanted_v[row], EXACT);
        }
    }
    jig_free(&r.j);
}

int main(void) {
    elements_leave_in_order();
    waveform();
    wrong_clocks();
    held_outputs();
    colour_rows();
    both_edges_and_low_gates();
    frames();
    return check_result();
}
