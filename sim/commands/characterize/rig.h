/* The lab's set-up: a flawless signal source and the golden sequencer, wired to one chip's pins.
 * Each trial powers a new chip on, with the same seed and so the same flaws. */
#ifndef SIM_COMMANDS_CHARACTERIZE_RIG_H
#define SIM_COMMANDS_CHARACTERIZE_RIG_H

#include "afe/figures.h"
#include "bench/violation_log.h"
#include "scenario/scenario.h"

typedef struct {
    const afe_part *part;
    const char *const *settings; /* the user's */
    int setting_count;
    violation_log violations;
    int64_t samples;
    int64_t unknown;
    uint64_t digest; /* of all codes read */
    problem trouble; /* once it is set, no trial runs */
} rig;

typedef struct trial trial;

struct trial {
    const afe_figure *figure;
    bool turns_knob;
    int knob;
    bool quiet;
    bool cold;
    bool loop_open_to_signal; /* the black-level window covers the active elements */
    int lines;
    int pixels;
    /* In volts, for the sample of this number on this channel. */
    double (*signal)(const trial *self, int channel, int sample);
    const void *context;
};

typedef struct {
    int channels;
    const char *names[AFE_MAX_CHANNELS];
    double period_s;
    int clocks_per_pixel;
    int latency;                 /* after which the receiver takes the output pins */
    int order[AFE_MAX_CHANNELS]; /* the channels as they leave */
    int count;
    double *codes[AFE_MAX_CHANNELS]; /* NaN where the pins were unknown */
} readings;

/* Only loads the scenario, to check the user's settings. Free it either way. */
bool rig_scenario(const rig *bench, const trial *test, scenario *s, problem *why);

/* On failure there are no channels. */
readings rig_run(rig *bench, const trial *test);
void readings_free(readings *got);

#endif
