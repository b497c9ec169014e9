/* One analog input during a repeated row: from a sensor's levels to the voltages that are sampled.
 *
 *   ... open ... | steps | run of equal pixels | steps | ... open ...
 *
 * While the clamp is open, no sample depends on another. From its first closing to its last
 * opening the capacitor carries state, and the lane takes the pins' own steps one by one. A clamp
 * that closes in every pixel makes a long run of those, which has a faster way. */
#ifndef AFE_FAST_PATH_LANE_H
#define AFE_FAST_PATH_LANE_H

#include "analog/input.h"
#include "sensors/line.h"

enum { MAX_LANES = 4, SAMPLE_KINDS = AFE_SAMPLE_DATA + 1 };

/* The samples of one kind. Each is numbered as the element that its pixel's data sample sees. */
typedef struct {
    bool taken;
    afe_ps first_ps; /* of number 0 */
    int lag;         /* 1 if it still sees the element before */
    ccd_instant instant;
    /* These fall between the clamp's first closing and its last opening. */
    int clamp_first;
    int clamp_end;
    double *pin_v; /* a window */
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
} run_piece;

typedef struct {
    int pixels; /* 0 if there is no run */
    size_t first_step;
    size_t end_step;
    run_piece pieces[AFE_MAX_PIECES];
    int piece_count;
    afe_ps open_ps;                 /* when the clamp opens in the first pixel */
    int open_element;               /* which the source shows then */
    afe_ps gap_ps;                  /* from each opening to the next closing */
    double gain;                    /* of each pixel's afe_change */
    int first_sample[SAMPLE_KINDS]; /* the number of the one that follows that opening */
    double *stored_v;               /* a window, by the element of each opening */
} lane_run;

/* How far a lane has come in the row. */
typedef struct {
    afe_input at_start;
    afe_strip strip;
    size_t step;
    double least_stored_v;
    double most_stored_v;
    bool beyond; /* a sample has passed a limit */
} lane_progress;

typedef struct {
    afe_input *input;
    const ccd_rhythm *rhythm;
    const ccd_levels *levels;
    bool fed; /* otherwise the source rests, and `levels` holds that one level throughout */
    afe_ps delay_ps;
    const double *periods_ps; /* 0, 1, 2, ... of them */
    double low_v;             /* the pin's limits */
    double high_v;

    lane_samples samples[SAMPLE_KINDS];
    lane_step *steps;
    size_t step_count;
    lane_run run;
    bool clamps_in_blanking;
    lane_progress done;
} lane;

/* Gives NULL, or why the row cannot be repeated. `anchor` is an element in the middle of the line.
 * It allocates `steps`, for the caller to free. */
const char *afe_learn_lane(lane *self, const afe_survey *row, int anchor);

/* Throughout a row, the input's times must be those of the surveyed one. */
void afe_begin_lane(lane *self);

/* Works the clamps of one chip's lanes through the next strip, and fills each `pin_v`. */
void afe_repeat_lanes(lane *lanes, int count, afe_strip strip);

/* The surveyed row ends at `end_ps`. Gives false if a sample may have passed a limit. */
bool afe_end_lane(lane *self, afe_ps end_ps);

#endif
