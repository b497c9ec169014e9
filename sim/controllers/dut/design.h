/* One copy of a user's design, with its clocks, its reset and the master of its register bus. */
#ifndef SIM_CONTROLLERS_DUT_DESIGN_H
#define SIM_CONTROLLERS_DUT_DESIGN_H

#include "core/noise.h"
#include "scenario/dut_setup.h"
#include "scenario/scenario.h"

typedef struct {
    const scenario *s;
    const dut_setup *setup;
    void *instance;
    uint8_t **values;
    bool inputs_changed;
    int64_t edges[MAX_DUT_CLOCKS];
    afe_noise_line stall;

    int step;
    bool selected;
    bool enabled;
    afe_ps wait_end_ps; /* 0 unless a wait has begun */

    afe_ps next_ps; /* of the next edge of a clock that runs by itself */
    bool awake;     /* its outputs count, since reset has had its time */
    bool stopped;
    int64_t samples;
} design;

/* What an edge brought about. The signals of the stream are as the edge found them. */
typedef struct {
    bool sampled;
    uint32_t stream[STREAM_SIGNALS];
    bool bus_error;
} design_news;

void design_open(design *d, const scenario *s, bool heard);
void design_close(design *d);

/* Runs its final blocks, which may stop it. */
void design_finish(design *d);

/* How it has stopped. A plug-in from an earlier release does not say, which counts as $finish. */
plugin_stop design_stop(const design *d);

uint32_t design_get(const design *d, port_bits bits);
void design_set(design *d, port_bits bits, uint32_t value);

/* Makes the edges that are due at that time, and one on each clock whose bit is in `also`. */
design_news design_clock(design *d, afe_ps time_ps, unsigned also);

#endif
