/* The coupling capacitor and the input clamp. */
#include "models/vsp50x0_rig.h"

static void init_coupled(rig *r, const afe_part *part, double coupling_f, afe_start_kind start) {
    rig_init(r, part);
    r->jig.config.coupling_f = coupling_f;
    r->reference_v = 3;
    r->start = start;
}

/* A probe reports at each change of the source, so this asks with one that changes nothing. */
static double pin_v(rig *r, afe_ps time_ps) {
    rig_inputs(r, time_ps - 1, r->reference_v, r->reference_v);
    return jig_read_volts(&r->jig, time_ps, "ccdin_ev");
}

static void settled_start(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        rig r;
        init_coupled(&r, part, 100e-9, AFE_START_RESTING);
        r.reference_v = 7;
        r.cds_sel = cds;
        rig_power_on(&r);
        CHECK_NEAR(pin_v(&r, NS(10)), 1.5, 1e-9);
        CHECK_WORDS(rig_convert(&r, 0.35, 0.7), 1184, 2208);
        RIG_CLOSE(&r, "");
    }
}

static void cold_start_overdrives_the_pin(const afe_part *part) {
    rig r;
    init_coupled(&r, part, 100e-9, AFE_START_COLD);
    r.reference_v = 7;
    rig_power_on(&r);
    /* Both samples clip to the same voltage, and COB is empty. */
    CHECK_WORDS(rig_convert(&r, 0.35, 0.7), 0, 0);
    RIG_CLOSE(&r, "input_limit");
}

/* 400 ohm and 100 nF make 40 us. After that long, 1.5 V / e = 0.551819 V is left to go. */
static void clamp_charges_during_its_pulse(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        rig r;
        init_coupled(&r, part, 100e-9, AFE_START_COLD);
        r.cds_sel = cds;
        rig_power_on(&r);
        rig_repeat(&r, 1000, 0, 0);
        CHECK_NEAR(pin_v(&r, r.next_ps), 3, 1e-9);
        rig_pixel(&r, 0, 0);
        /* SHP is 8 ns wide and SHD 10 ns. Only in CDS mode is the data level of no account. */
        rig_window(&r, "inputclp", 0, cds ? 5000 : 4000, cds ? 0.5 : 0, 0);
        CHECK_NEAR(pin_v(&r, r.next_ps), 2.051819, 1e-6);
        RIG_CLOSE(&r, "");
    }
}

static void clamp_needs_both_pins(const afe_part *part) {
    rig r;
    init_coupled(&r, part, 100e-9, AFE_START_COLD);
    r.jig.config.source_ohm = 100; /* 500 ohm in all: 50 us */
    rig_power_on(&r);
    jig_pulse(&r.jig, "inputclp", 0, NS(1000), NS(100000));
    jig_pulse(&r.jig, "shp", 0, NS(50000), NS(150000));
    CHECK_NEAR(pin_v(&r, NS(49000)), 3, 1e-9);
    CHECK_NEAR(pin_v(&r, NS(140000)), 2.051819, 1e-6);
    RIG_CLOSE(&r, "");
}

/* The source falls by 1 V, and the clamp (400 ns) is closed for 400 ns from then. The pin is left
 * tau / (tau - source tau) x (exp(-400 ns / tau) - exp(-400 ns / source tau)) below 1.5 V. */
static void clamp_on_a_moving_source(const afe_part *part) {
    static const double rows[][2] = {
        {0, 1.132121},      /* 1 / e */
        {200000, 1.034912}, /* 2 x (1 / e - 1 / e^2) */
        {400000, 1.132121}, /* the limit for equal constants is 1 / e again */
    };
    for (int i = 0; i < COUNT(rows); i++) {
        rig r;
        init_coupled(&r, part, 1e-9, AFE_START_RESTING);
        rig_power_on(&r);
        jig_set(&r.jig, NS(50), "inputclp", 0);
        jig_pulse(&r.jig, "shp", 0, NS(100), NS(500));
        jig_wave(&r.jig, "ccdin_ev",
                 (afe_wave){.start_ps = NS(100), .from_v = 3, .to_v = 2, .tau_ps = rows[i][0]});
        CHECK_NEAR(jig_read_volts(&r.jig, NS(500) + 1, "ccdin_ev"), rows[i][1], 1e-5);
        RIG_CLOSE(&r, "");
    }
}

/* 10 nA out of 1 nF is 10 V/s: 10 mV in a millisecond, which is 29.3 LSB. CDS does not see it. */
static void droop(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        rig r;
        init_coupled(&r, part, 1e-9, AFE_START_RESTING);
        rig_only_flaw(&r, "leakage");
        r.cds_sel = cds;
        rig_power_on(&r);
        r.next_ps = NS(1e6);
        CHECK_NEAR(pin_v(&r, r.next_ps), 1.49, 1e-9);
        CHECK_WORDS(rig_convert(&r, 0, 0), cds ? 160 : 189, cds ? 160 : 189);
        rig_window(&r, "inputclp", 0, 500, 0, 0);
        CHECK_WORDS(rig_convert(&r, 0, 0), 160, 160);
        RIG_CLOSE(&r, "");
    }
}

static void capacitive_divider(const afe_part *part) {
    rig r;
    init_coupled(&r, part, 105e-12, AFE_START_RESTING);
    rig_only_flaw(&r, "input_capacitance");
    rig_power_on(&r);
    /* 105 pF into 15 pF passes 7/8: 896 of 1024 LSB. */
    CHECK_WORDS(rig_convert(&r, 0.35, 0.7), 1056, 1952);
    RIG_CLOSE(&r, "");
}

/* A line that begins 1.5 V off tells where the clamp is heading, and a start from there is right.
 */
static void steady_state(const afe_part *part) {
    rig r;
    init_coupled(&r, part, 100e-9, AFE_START_COLD);
    rig_power_on(&r);
    rig_window(&r, "inputclp", 0, 16, 0, 0);
    rig_repeat(&r, 100, 0.5, 0.5);
    afe_start_state state;
    jig_run(&r.jig, r.next_ps);
    afe_steady_state(r.jig.model, r.next_ps, &state);
    afe_start(r.jig.model, r.next_ps, &state);
    CHECK_NEAR(pin_v(&r, r.next_ps + NS(1)), 1.5, 1e-6);
    RIG_CLOSE(&r, "");
}

int main(void) {
    ON_BOTH(settled_start);
    ON_BOTH(cold_start_overdrives_the_pin);
    ON_BOTH(clamp_charges_during_its_pulse);
    ON_BOTH(clamp_needs_both_pins);
    ON_BOTH(clamp_on_a_moving_source);
    ON_BOTH(droop);
    ON_BOTH(capacitive_divider);
    ON_BOTH(steady_state);
    return check_result();
}
