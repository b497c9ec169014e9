/* Voltages that a scenario feeds to the AFEs in place of the sensor's outputs: an oscilloscope
 * capture (`scene.capture`) or a list of points (`scene.waveform`). See docs/captures.md.
 *
 * These are only data. load_measured.c fills them, with arrays in the scenario's arena, and
 * bench/player.h plays them. The readers of capture files are in formats/captures. */
#ifndef SIM_SCENARIO_WAVEFORM_H
#define SIM_SCENARIO_WAVEFORM_H

#include <stddef.h>

#include "afe/part.h"

/* A voltage as `count` points. Times never decrease. Before the first point and after the last, the
 * nearest point's voltage holds. */
typedef struct {
    const afe_ps *time_ps;
    const double *volts;
    size_t count;
    afe_ps loop_ps; /* the part from 0 to this time repeats; 0 if the waveform does not loop */
} waveform;

/* The waveforms for all sensor outputs. Their time 0 is the start of the pixel period of
 * `first_element`. */
typedef struct {
    bool given;       /* false if the scenario uses the sensor model's outputs */
    const char *path; /* of the capture; NULL for points written in the scenario */
    bool once;        /* time 0 lies in the first line only, instead of in every row */
    bool steps;       /* each point holds until the next, with no interpolation */
    int first_element;
    waveform lit[AFE_MAX_CHANNELS]; /* by sensor output */
    /* If it has points, replaces `lit` outside the active elements. */
    waveform black[AFE_MAX_CHANNELS];
} measured_setup;

#endif
