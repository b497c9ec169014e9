/* C2..C0 of the configuration register, each of which turns over its own pins and no others. */
#include "models/vsp50x0_rig.h"

/* Configures the chip while its clocks are still, then brings SHP and SHD to rest. */
static void open_configured(rig *r, const afe_part *part, uint32_t config, uint32_t sh_active) {
    rig_init(r, part);
    r->jig.config.coupling_f = 1e-9;
    r->jig.config.ob_capacitor_f = 10e-9;
    r->sh_active = sh_active;
    rig_power_on(r);
    afe_ps t = jig_serial(&r->jig, NS(100), "wrt", "sclk", "sdi", CONFIG << 10 | config, 16);
    jig_set(&r->jig, t + NS(100), "inputclp", !(config & 1));
    jig_set(&r->jig, t + NS(100), "clpob", !(config & 2));
    jig_set(&r->jig, t + NS(100), "shp", !sh_active);
    jig_set(&r->jig, t + NS(100), "shd", !sh_active);
    r->next_ps = t + NS(200);
}

static double reference_at_pin_v(rig *r) {
    return jig_read_volts(&r->jig, rig_draw(r, 0, 0) + NS(1), "ccdin_ev");
}

static void every_combination(const afe_part *part) {
    for (uint32_t config = 0; config < 8; config++) {
        check_case("%s, C2..C0 = %u", part->name, config);
        rig r;
        open_configured(&r, part, config, config >> 2);
        r.reference_v = 2;
        CHECK_WORDS(rig_repeat(&r, 100, 0.175, 0.35), 672, 1184);
        CHECK_NEAR(reference_at_pin_v(&r), 2, 1e-9);

        /* 50 pulses of 8 ns are one time constant: 1.5 V + 0.5 V / e. */
        rig_window(&r, "inputclp", config & 1, 50, 0.175, 0.35);
        CHECK_NEAR(reference_at_pin_v(&r), 1.683940, 1e-6);
        CHECK_WORDS(rig_convert(&r, 0.175, 0.35), 672, 1184);

        rig_window(&r, "clpob", config >> 1 & 1, 1500, 0.175, 0);
        CHECK_WORDS(rig_convert(&r, 0.175, 0.35), 160, 1184);
        RIG_CLOSE(&r, "");
    }
}

/* The chip takes the gaps for pulses, and those overlap. */
static void wrong_sampling_polarity(const afe_part *part) {
    for (uint32_t sh_active = 0; sh_active < 2; sh_active++) {
        rig r;
        open_configured(&r, part, sh_active ? 0 : 4, sh_active);
        rig_convert(&r, 0.175, 0.35);
        CHECK(jig_violation(&r.jig, "t_pd"));
        CHECK(jig_violation(&r.jig, "t_dp"));
        jig_free(&r.jig);
    }
}

/* A controller may rest its pins low from the start, before the chip knows what that means. */
static void pins_may_rest_low_before_the_write(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    r.sh_active = 1;
    jig_set(&r.jig, NS(10), "shp", 0);
    jig_set(&r.jig, NS(10), "shd", 0);
    r.next_ps = jig_serial(&r.jig, NS(100), "wrt", "sclk", "sdi", CONFIG << 10 | 4, 16) + NS(1);
    CHECK_WORDS(rig_convert(&r, 0.175, 0.35), 672, 1184);
    RIG_CLOSE(&r, "");
}

int main(void) {
    ON_BOTH(every_combination);
    ON_BOTH(wrong_sampling_polarity);
    ON_BOTH(pins_may_rest_low_before_the_write);
    return check_result();
}
