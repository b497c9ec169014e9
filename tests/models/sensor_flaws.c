/* A sensor's noise and defects, one at a time. */
#include <math.h>

#include "sensor_rig.h"

enum { MANY = 4000 };

typedef struct {
    double mean, rms, low, high;
} spread;

static spread spread_of(const double *values) {
    spread s = {0, 0, values[0], values[0]};
    for (int i = 0; i < MANY; i++) {
        s.mean += values[i] / MANY;
        s.low = fmin(s.low, values[i]);
        s.high = fmax(s.high, values[i]);
    }
    for (int i = 0; i < MANY; i++)
        s.rms += (values[i] - s.mean) * (values[i] - s.mean) / MANY;
    s.rms = sqrt(s.rms);
    return s;
}

static double signal_v[MANY];
static double data_v[MANY];

static void read_line(sensor_rig *r) {
    rig_pulse(r, "sh");
    for (int i = 0; i < r->setup.line.active; i++) {
        signal_v[i] = rig_signal_v(r, "os");
        data_v[i] = jig_read_volts(&r->j, r->now_ps - 1, "os");
    }
}

static void start(sensor_rig *r, int active, double light_v, const char *param, double value) {
    rig_init(r, "ccd-mono", (afe_line){.active = active});
    r->base_v = light_v;
    jig_param(&r->j, param, value);
}

static void noise(void) {
    sensor_rig r;
    /* 100 mV is 10000 electrons, whose root is 100. */
    start(&r, MANY, 0.1, "electron", 10e-6);
    rig_power_on(&r);
    read_line(&r);
    CHECK_NEAR(spread_of(signal_v).rms, 1e-3, 0.05e-3);
    CHECK_NEAR(spread_of(signal_v).mean, 0.1, 0.1e-3);
    double first_v = signal_v[0];
    read_line(&r);
    CHECK(signal_v[0] != first_v);
    jig_free(&r.j);

    start(&r, MANY, 0, "read_noise", 2e-3);
    rig_power_on(&r);
    read_line(&r);
    CHECK_NEAR(spread_of(signal_v).rms, 2e-3, 0.1e-3);
    jig_free(&r.j);

    check_case("reset noise is on both levels, so their difference has none");
    start(&r, MANY, 0.1, "reset_noise", 3e-3);
    rig_power_on(&r);
    read_line(&r);
    CHECK_NEAR(spread_of(data_v).rms, 3e-3, 0.15e-3);
    CHECK_NEAR(spread_of(signal_v).rms, 0, 1e-12);
    jig_free(&r.j);
}

static void clamp_gate_removes_reset_noise(void) {
    sensor_rig r;
    rig_init(&r, "tcd2905d", (afe_line){.active = 1});
    jig_param(&r.j, "reset_noise", 10e-3);
    rig_power_on(&r);
    jig_pulse(&r.j, "rs", 0, NS(100), NS(200));
    jig_pulse(&r.j, "cp", 0, NS(300), NS(400));
    CHECK(jig_read_volts(&r.j, NS(299), "os_red") != 6);
    CHECK_EQ(jig_read_volts(&r.j, NS(500), "os_red"), 6);
    jig_free(&r.j);
}

static void prnu_is_a_peak_and_stays(void) {
    sensor_rig r;
    start(&r, MANY, 1, "prnu", 0.05);
    rig_power_on(&r);
    read_line(&r);
    CHECK_NEAR(spread_of(signal_v).low, 0.9505, 0.0005);
    CHECK_NEAR(spread_of(signal_v).high, 1.0495, 0.0005);
    double first_v = signal_v[0];
    read_line(&r);
    CHECK_EQ(signal_v[0], first_v);
    jig_free(&r.j);
}

static void dark_signal(void) {
    sensor_rig r;
    start(&r, 1, 0, "dark_signal", 2e-3);
    jig_param(&r.j, "temperature", 41);
    rig_power_on(&r);
    afe_ps first_gate_ps = r.now_ps;
    read_line(&r);
    CHECK_NEAR(signal_v[0], 8e-3, 1e-9); /* 10 ms, and two doublings */
    r.now_ps = first_gate_ps + NS(2.5e6);
    read_line(&r);
    CHECK_NEAR(signal_v[0], 2e-3, 1e-9);
    jig_free(&r.j);

    start(&r, MANY, 0, "dark_nonuniformity", 6e-3);
    rig_power_on(&r);
    read_line(&r);
    CHECK_NEAR(spread_of(signal_v).high - spread_of(signal_v).low, 6e-3, 0.05e-3);
    jig_free(&r.j);
}

static void saturation_and_smear(void) {
    sensor_rig r;
    start(&r, 1, 3, "saturation", 0.6);
    rig_power_on(&r);
    read_line(&r);
    CHECK_NEAR(signal_v[0], 0.6, 1e-12);
    jig_free(&r.j);

    /* A hot pixel of 1 V half way along the register leaves half of the 4 % behind. */
    const afe_hot_pixel hot = {.output = -1, .row = -1, .element = 4, .level_v = 1};
    start(&r, 10, 0, "transfer_inefficiency", 0.04);
    r.setup.hot = &hot;
    r.setup.hot_count = 1;
    rig_power_on(&r);
    read_line(&r);
    CHECK_EQ(signal_v[3], 0);
    CHECK_NEAR(signal_v[4], 0.98, 1e-12);
    CHECK_NEAR(signal_v[5], 0.02, 1e-12);
    jig_free(&r.j);
}

int main(void) {
    noise();
    clamp_gate_removes_reset_noise();
    prnu_is_a_peak_and_stays();
    dark_signal();
    saturation_and_smear();
    return check_result();
}
