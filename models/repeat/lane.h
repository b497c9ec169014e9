/* One analog input during a repeated row: from a sensor's levels to the voltages that are sampled.
 *
 *   ... open ... | steps | run of equal pixels | steps | ... open ...
 *
 * While the clamp is open, no sample depends on another. From its first closing to its last
 * opening the capacitor carries state, and the lane takes the pins' own steps one by one. A clamp
 * that closes in every pixel makes a long run of those, which has a faster way. */
#ifndef AFE_REPEAT_LANE_H
#define AFE_REPEAT_LANE_H

#include "analog/input.h"
#include "sensors/line.h"

enum { MAX_LANES = 4, SAMPLE_KINDS = AFE_SAMPLE_DATA + 1, MAX_PIECES = 3 };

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

/* A step from that time. */
typedef struct {
    afe_step step;
    int element; /* and stage, of its source */
    ccd_stage stage;
    int sample;
} lane_step;

/* A time for which the clamp is closed on one segment of the source. */
typedef struct {
    int element; /* in the run's first pixel */
    ccd_stage stage;
    afe_charge charge;
    double *goal_v; /* by pixel of the run */
    double *extra_v;
} run_piece;

typedef struct {
    int pixels; /* 0 if there is no run */
    size_t first_step;
    size_t end_step;
    run_piece pieces[MAX_PIECES];
    int piece_count;
    afe_ps open_ps;                 /* when the clamp opens in the first pixel */
    afe_ps gap_ps;                  /* from each opening to the next closing */
    int first_sample[SAMPLE_KINDS]; /* the number of the one that follows that opening */
    double *stored_v;               /* at each opening */
} lane_run;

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
    lane_run run;
    bool clamps_in_blanking;
} lane;

/* Gives NULL, or why the row cannot be repeated. `anchor` is an element in the middle of the line.
 * It allocates `steps`, for the caller to free. */
const char *afe_learn_lane(lane *self, const afe_survey *row, int anchor);

/* Works the clamps of one chip's lanes, and fills each `pin_v`. The inputs' times must be those of
 * the surveyed row, which ends at `end_ps`. Gives false if a sample may have passed a limit. */
bool afe_repeat_lanes(lane *lanes, int count, afe_ps end_ps);

#endif
