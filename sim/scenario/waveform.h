/* Voltages that a scenario gives in place of the sensor's outputs. docs/captures.md explains. */
#ifndef SIM_SCENARIO_WAVEFORM_H
#define SIM_SCENARIO_WAVEFORM_H

#include <stddef.h>

#include "afe/part.h"

/* Times never decrease. Beyond either end, the nearest point's voltage holds. */
typedef struct {
    const afe_ps *time_ps;
    const double *volts;
    size_t count;
    afe_ps loop_ps; /* it plays from 0 to here, over and over; 0 if it does not loop */
} waveform;

/* Time 0 is the start of the pixel period of `first_element`: in each row, or with `once` in the
 * first line only. */
typedef struct {
    bool given;
    const char *path; /* NULL for points in the scenario */
    bool once;
    bool steps; /* each point holds until the next */
    int first_element;
    waveform lit[AFE_MAX_CHANNELS];   /* by sensor output */
    waveform black[AFE_MAX_CHANNELS]; /* outside the active elements, if it has points */
} measured_setup;

#endif
