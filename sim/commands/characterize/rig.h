/* The test bench of `characterize`: a flawless signal source and the ideal controller, wired to one
 * chip's pins.
 *
 * A method describes a trial, calls rig_run for the codes, and frees them with readings_free. Each
 * trial powers a new chip on, with the same seed and so the same flaws. The rig adds up violations
 * and a digest over all trials. Turning codes into figures is left to measurement.h. */
#ifndef SIM_COMMANDS_CHARACTERIZE_RIG_H
#define SIM_COMMANDS_CHARACTERIZE_RIG_H

#include "afe/figures.h"
#include "bench/violation_log.h"
#include "scenario/scenario.h"

typedef struct {
    const afe_part *part;
    const char *const *settings; /* the user's --set and --seed */
    int setting_count;
    violation_log violations;
    int64_t samples;
    int64_t unknown; /* samples for which the output pins were unknown */
    uint64_t digest; /* of all codes read */
    problem trouble; /* the first failure to set a trial up; no trial runs after it */
} rig;

typedef struct rig_trial rig_trial;

/* One scan of a signal, with the chip set up for a figure. */
struct rig_trial {
    const afe_figure *figure;
    bool turns_knob; /* set the field or strap that figure->knob names to `knob` */
    int knob;
    bool quiet;               /* turn the noise off */
    bool cold;                /* start from power-on instead of at rest */
    bool loop_open_to_signal; /* the black-level window covers the active elements */
    int lines;
    int pixels; /* active ones in each line */
    /* The input in volts for one sample of one channel. Samples are numbered across all lines. */
    double (*signal)(const rig_trial *self, int channel, int sample);
    const void *context; /* for `signal` */
};

/* The codes of one trial. */
typedef struct {
    int channels;
    const char *names[AFE_MAX_CHANNELS];
    double period_s; /* of a pixel */
    int clocks_per_pixel;
    int latency; /* conversion clocks after which the receiver reads the output pins */
    int order[AFE_MAX_CHANNELS];     /* the channels, in the order in which the chip outputs them */
    int count;                       /* codes in each channel */
    double *codes[AFE_MAX_CHANNELS]; /* NaN where the pins were unknown */
} readings;

/* Loads a trial's scenario without running it, which checks the user's settings. Free the scenario
 * even if this fails. */
bool rig_scenario(const rig *bench, const rig_trial *test, scenario *s, problem *why);

/* Runs a trial. On failure it sets `trouble`, and the readings have no channels. */
readings rig_run(rig *bench, const rig_trial *test);

void readings_free(readings *got);

#endif
