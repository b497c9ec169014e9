/* One analog input during a repeated row: from a sensor's levels to the voltages that are sampled.
 */
#ifndef AFE_REPEAT_LANE_H
#define AFE_REPEAT_LANE_H

#include "analog/input.h"
#include "sensors/line.h"

enum { SAMPLE_KINDS = AFE_SAMPLE_DATA + 1 };

/* The samples of one kind. Each is numbered as the element that its pixel's data sample sees. */
typedef struct {
    bool taken;
    afe_ps first_ps; /* of number 0 */
    int lag;         /* 1 if it still sees the element before */
    ccd_instant instant;
    /* These fall between the clamp's first closing and its last opening. */
    int clamp_first;
    int clamp_end;
    double *pin_v;
} lane_samples;

/* A step from that time, with its place in the line. */
typedef struct {
    afe_step step;
    bool in_line; /* its source is one of an element's segments */
    int element;
    ccd_stage stage;
    int sample;
} lane_step;

typedef struct {
    afe_input *input;
    const ccd_rhythm *rhythm;
    const ccd_levels *levels;
    bool fed; /* otherwise the source rests, and `levels` holds that one level throughout */
    afe_ps delay_ps;
    double low_v; /* the pin's limits */
    double high_v;

    lane_samples samples[SAMPLE_KINDS];
    lane_step *steps;
    size_t step_count;
} lane;

/* Gives NULL, or why the row cannot be repeated. `anchor` is an element in the middle of the line.
 * It allocates `steps`, for the caller to free. */
const char *afe_learn_lane(lane *self, const afe_survey *row, int anchor);

/* Works the clamp, and fills each `pin_v`. The input's times must be those of the surveyed row,
 * which ends at `end_ps`. Gives false if a sample may have lain beyond the pin's limits. */
bool afe_repeat_lane(lane *self, afe_ps end_ps);

#endif
