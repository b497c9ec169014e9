/* A sensor on the jig (support/jig.h), under a light that the test chooses: a ramp along the line
 * and from one line to the next.
 *
 * Call rig_init, adjust the setup and the parameters, and call rig_power_on. Then load a line with
 * rig_pulse(r, "sh"), read its elements with rig_signal_v, and end with jig_free. The clocks here
 * are slow, so a test of a timing limit draws its own edges with the jig's calls. */
#ifndef TESTS_SENSOR_RIG_H
#define TESTS_SENSOR_RIG_H

#include "afe/sensor.h"
#include "support/check.h"
#include "support/jig.h"

typedef struct {
    jig j;
    afe_sensor_setup setup;
    double base_v;      /* the signal of the first active element of line 0 */
    double per_pixel_v; /* what each further element adds */
    double per_line_v;  /* what each further line adds */
    afe_ps now_ps;      /* when the next pulse begins */
} sensor_rig;

static inline void rig_light(void *context, int64_t line, int output, double *signal_v) {
    const sensor_rig *r = context;
    (void)output;
    for (int i = 0; i < r->setup.line.active; i++)
        signal_v[i] = line < 0 ? 0 : r->base_v + r->per_pixel_v * i + r->per_line_v * (double)line;
}

/* Every flaw and noise is 0 until the test sets it. */
static inline void rig_init(sensor_rig *r, const char *name, afe_line line) {
    *r = (sensor_rig){.setup = {.line = line, .first_exposure_ps = NS(10e6), .light = rig_light},
                      .now_ps = NS(1000)};
    r->setup.context = r;
    const afe_part *part = afe_find_sensor(name);
    jig_init(&r->j, part);
    r->j.config.ideal = false;
    for (int i = 0; i < part->param_count; i++)
        if (part->params[i].kind != AFE_NOMINAL)
            r->j.config.param[i] = 0;
}

static inline void rig_power_on(sensor_rig *r) {
    afe_host host = jig_host(&r->j);
    r->j.model = afe_create_sensor(&r->j.config, &r->setup, &host);
}

/* rig_pulse and rig_transfer each take 1 us, and give the time at which they end. */

static inline afe_ps rig_pulse(sensor_rig *r, const char *pin) {
    jig_pulse(&r->j, pin, 1, r->now_ps, r->now_ps + NS(500));
    return r->now_ps += NS(1000);
}

/* One cycle of both transfer clocks. */
static inline afe_ps rig_transfer(sensor_rig *r) {
    jig_pulse(&r->j, "phi2", 0, r->now_ps, r->now_ps + NS(500));
    return rig_pulse(r, "phi1");
}

/* Resets the sense node and shifts out the next element. Gives its reference level less its data
 * level. */
static inline double rig_signal_v(sensor_rig *r, const char *output) {
    double reference_v = jig_read_volts(&r->j, rig_pulse(r, "rs") - 1, output);
    return reference_v - jig_read_volts(&r->j, rig_transfer(r) - 1, output);
}

#endif
