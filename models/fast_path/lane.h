/* A lane is one analog input of an AFE on the fast path. It turns the levels of a sensor's output
 * into the voltages that are sampled at the pin, behind the coupling capacitor and the clamp.
 *
 *   ... open ... | steps | run of equal pixels | steps | ... open ...
 *
 * While the clamp is open, no sample depends on another. From its first closing to its last opening
 * the capacitor carries state, and the lane replays the surveyed steps one by one. A clamp that
 * closes in every pixel makes a long run of equal steps, which is computed in vector loops.
 *
 * repeater.c owns the lanes, and calls afe_learn_lane after each survey. For each row it calls
 * afe_begin_lane, afe_repeat_lanes for each strip, and afe_end_lane. The sensor's levels come from
 * sensors/line.h, and the part turns the sampled voltages into codes (fast_path/held_line.h). */
#ifndef AFE_FAST_PATH_LANE_H
#define AFE_FAST_PATH_LANE_H

#include "analog/input.h"
#include "sensors/line.h"

enum { MAX_LANES = 4, SAMPLE_KINDS = AFE_SAMPLE_DATA + 1 };

/* A lane's reference samples, or its data samples. Both samples of a pixel are numbered as the
 * element that the data sample sees. */
typedef struct {
    bool taken;          /* the surveyed row has samples of this kind */
    afe_ps first_ps;     /* the time of sample 0 */
    int lag;             /* 1 if sample n still sees the waveform of element n - 1; else 0 */
    ccd_instant instant; /* where the sample lies in the sensor's waveform */
    /* Samples clamp_first to clamp_end - 1 fall between the clamp's first closing and its last
     * opening. */
    int clamp_first;
    int clamp_end;
    double *pin_v; /* the results, in a strip window (core/strip.h) */
} lane_samples;

/* A surveyed step between the clamp's first closing and its last opening. */
typedef struct {
    afe_step step;
    int element; /* with `stage`, the segment that the source shows at this step */
    ccd_stage stage;
    int sample; /* the sample's number, if the step is a sample */
} lane_step;

/* The part of a clamp pulse that falls on one segment of the source. */
typedef struct {
    int element; /* with `stage`, that segment in the run's first pixel */
    ccd_stage stage;
    afe_charge charge;
} run_piece;

/* The longest series of pixels in which the clamp does the same, one period apart. */
typedef struct {
    int pixels;        /* 0 if there is no run */
    size_t first_step; /* the run replaces the lane's steps first_step to end_step - 1 */
    size_t end_step;
    run_piece pieces[AFE_MAX_PIECES];
    int piece_count;
    afe_ps open_ps;   /* when the clamp opens in the first pixel */
    int open_element; /* the element that the source shows at `open_ps` */
    afe_ps gap_ps;    /* from each opening to the next closing */
    double gain;      /* the share of the capacitor's voltage that a clamp pulse leaves */
    int first_sample[SAMPLE_KINDS]; /* by kind, the number of the first sample after `open_ps` */
    double *stored_v; /* the capacitor's voltage at each opening, in a strip window by element */
} lane_run;

/* How far a lane has come in the row. */
typedef struct {
    afe_input at_start; /* the input as the row began */
    afe_strip strip;
    size_t step;           /* the next step to take */
    double least_stored_v; /* the range of the capacitor's voltage so far */
    double most_stored_v;
    bool beyond; /* a sample has passed one of the pin's limits */
} lane_progress;

typedef struct {
    afe_input *input;
    const ccd_rhythm *rhythm;
    const ccd_levels *levels;
    bool fed; /* a sensor output feeds the input; otherwise `levels` holds one constant level */
    afe_ps delay_ps;          /* the delay of the wire from the sensor */
    const double *periods_ps; /* entry n is n pixel periods */
    double low_v;             /* the pin's limits */
    double high_v;

    /* afe_learn_lane finds these in the survey. */
    lane_samples samples[SAMPLE_KINDS];
    lane_step *steps;
    size_t step_count;
    lane_run run;
    bool clamps_in_blanking; /* the clamp also acts outside the line's elements */
    lane_progress done;
} lane;

/* Finds the lane's samples and clamp steps in a surveyed row. Gives NULL, or why the row cannot be
 * repeated. `anchor` is an element in the middle of the line. It allocates `steps`, for the caller
 * to free. */
const char *afe_learn_lane(lane *self, const afe_survey *row, int anchor);

/* Begins a row. Until afe_end_lane, the input's times must be those of the surveyed row, so the
 * caller shifts its `stored_ps` beforehand. */
void afe_begin_lane(lane *self);

/* Takes all lanes of one chip through the next strip: charges their capacitors, and fills each
 * `pin_v`. */
void afe_repeat_lanes(lane *lanes, int count, afe_strip strip);

/* Ends a row. `end_ps` is when the surveyed row ended. Gives false if a sample may have passed one
 * of the pin's limits. */
bool afe_end_lane(lane *self, afe_ps end_ps);

#endif
