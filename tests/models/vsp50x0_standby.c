/* Standby: everything stops but the serial port. */
#include "models/vsp50x0_rig.h"

static void set_standby(rig *r, uint32_t on) {
    rig_write(r, STANDBY, (r->is_5010 ? 0x220 : 0) | on);
}

static void pipeline_is_lost(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        rig r;
        rig_init(&r, part);
        r.cds_sel = cds;
        rig_power_on(&r);
        set_standby(&r, 1);
        CHECK_WORDS(rig_pixel(&r, 0.35, 0.35), JIG_X, JIG_X);
        CHECK_WORDS(rig_convert(&r, 0.35, 0.35), JIG_X, JIG_X);
        rig_write(&r, GAIN_EVEN, 128);
        set_standby(&r, 0);
        /* The last pixel of the write is the first to be sampled awake, or the one before it. */
        for (int i = 0; i < 8; i++)
            CHECK_WORDS(rig_pixel(&r, 0.35, 0.35), JIG_X, JIG_X);
        CHECK_WORDS(rig_repeat(&r, 3, 0.35, 0.35), 2208, 1184);
        RIG_CLOSE(&r, "");
    }
}

static void outputs_may_be_low(const afe_part *part) {
    rig r;
    rig_init(&r, part);
    jig_param(&r.jig, "standby_output", 1);
    rig_power_on(&r);
    set_standby(&r, 1);
    CHECK_WORDS(rig_convert(&r, 0.35, 0.35), 0, 0);
    RIG_CLOSE(&r, "");
}

static void clamp_and_loop_stop(const afe_part *part) {
    rig r;
    rig_init(&r, part);
    r.jig.config.coupling_f = 1e-9;
    rig_power_on(&r);
    set_standby(&r, 1);
    r.reference_v = 2;
    jig_pulse(&r.jig, "inputclp", 0, r.next_ps, r.next_ps + NS(20000));
    rig_window(&r, "clpob", 0, 500, 0.35, 0.35);
    set_standby(&r, 0);
    CHECK_NEAR(jig_read_volts(&r.jig, r.jig.now_ps, "ccdin_ev"), 2, 1e-9);
    CHECK_WORDS(rig_convert(&r, 0, 0), 160, 160);
    RIG_CLOSE(&r, "");
}

/* After the assumed time constant of 100 ms, 1 / e is left: of black's 160 LSB 58.9, and of the
 * coupling capacitor's 1.5 V 0.552. SYSCLK may be suspended meanwhile, even on the VSP5010. */
static void capacitors_drain(const afe_part *part) {
    rig r;
    rig_init(&r, part);
    r.jig.config.coupling_f = 100e-9;
    r.reference_v = 3;
    rig_power_on(&r);
    set_standby(&r, 1);
    r.next_ps += NS(1e8);
    rig_repeat(&r, 3, 0, 0);
    set_standby(&r, 0);
    CHECK_WORDS(rig_convert(&r, 0, 0), 59, 59);
    CHECK_NEAR(jig_read_volts(&r.jig, r.jig.now_ps, "ccdin_ev"), 2.448, 0.001);
    RIG_CLOSE(&r, "");
}

static void shd_may_run_while_sysclk_is_suspended(const afe_part *part) {
    rig r;
    rig_init(&r, part);
    r.cds_sel = 0;
    rig_power_on(&r);
    set_standby(&r, 1);
    for (int i = 0; i < 10; i++, r.next_ps += NS(40))
        jig_pulse(&r.jig, "shd", 0, r.next_ps + NS(20), r.next_ps + NS(30));
    rig_repeat(&r, 3, 0, 0);
    set_standby(&r, 0);
    CHECK_WORDS(rig_convert(&r, 0.35, 0), 1184, 160);
    RIG_CLOSE(&r, "");
}

static void reset_wakes(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    set_standby(&r, 1);
    rig_window(&r, "reset", 0, 1, 0, 0);
    CHECK_WORDS(rig_convert(&r, 0.35, 0), 1184, 160);
    RIG_CLOSE(&r, "");
}

int main(void) {
    ON_BOTH(pipeline_is_lost);
    ON_BOTH(outputs_may_be_low);
    ON_BOTH(clamp_and_loop_stop);
    ON_BOTH(capacitors_drain);
    ON_BOTH(shd_may_run_while_sysclk_is_suspended);
    ON_BOTH(reset_wakes);
    return check_result();
}
