/* A sensor's outputs over a whole line in closed form, for the fast path. It gives the same
 * voltages as clocks.c, without any clock edges.
 *
 * After a surveyed row, ccd_learn_rhythm finds when each segment of a pixel begins. For each
 * repeated row, fast_path/repeater.c then calls ccd_note_idle, ccd_pass_gates, ccd_shift_out for
 * each strip, and ccd_end_row. The repeater owns the ccd_rhythm and the arrays of each ccd_levels.
 *
 * Nothing here checks a clock's timing or sends a wave to the host. The wire, the coupling
 * capacitor and the clamp are in fast_path/lane.h. */
#ifndef AFE_SENSORS_LINE_H
#define AFE_SENSORS_LINE_H

#include "afe/sensor.h"
#include "core/strip.h"
#include "core/vector.h"

/* The segments of one pixel's waveform, in their usual order. A held output has only the last. */
typedef enum { STAGE_FEEDTHROUGH, STAGE_RESET, STAGE_CLAMPED, STAGE_DATA, STAGES } ccd_stage;

/* Elements that a transfer burst may deliver beyond the line's end. */
enum { CCD_OVERRUN = 2 };

/* How a surveyed row moved the outputs: every pixel alike, one period apart. Pixels are numbered
 * as their elements. Those of the blanking, before 0 and from `elements` on, lack STAGE_DATA. */
typedef struct {
    bool has[STAGES];        /* which segments this sensor's pixels have */
    afe_ps start_ps[STAGES]; /* when element 0's segments begin */
    double left[STAGES];     /* the share of each segment's step that is left as the next begins */
    afe_ps period_ps;
    int elements; /* how many the row delivers, with any beyond the line's end */
    int loaded;   /* the first pixel of the blanking whose reset has the new line's noise */
    int last;     /* with `last_stage`, the segment in which the row ends */
    ccd_stage last_stage;
    bool ends_exposure; /* the shift gate pulses in this row */
    double tau_ps;      /* the output's time constant */
    double rest_v;
    double feedthrough_v;
} ccd_rhythm;

/* The levels that one output settles to in each pixel. Element -1 has a `data_v` too, and the
 * element after the last has a `reset_v`. */
typedef struct {
    double *reset_v; /* this and `data_v` are strip windows (core/strip.h) */
    double *data_v;
    int first; /* the element at their index 0 */
    /* Scratch for noise; it is read even with no noise, so it must hold no NaN. */
    float *shot_sigmas;
    float *reset_sigmas;
    double idle_v; /* the level of a reset before the line is loaded, or that of a held output */
    double low_v;  /* bounds of the output during the blanking */
    double high_v;
} ccd_levels;

/* The same instant within each pixel, such as that of a sample. */
typedef struct {
    unsigned passed; /* bit n is set if stage n has begun by then */
    /* The share of each such stage's step that is left at its end, or by then. */
    double left[STAGES];
    double rest_v;
    double feedthrough_v;
} ccd_instant;

/* The output voltage at an instant of one pixel. `before_v` is the last level of the pixel before.
 * `passed` must equal at->passed; it is an argument so that CCD_WITH_PASSED can make it a
 * constant. */
static inline double ccd_output_v(const ccd_instant *at, unsigned passed, double before_v,
                                  double reset_v, double data_v) {
    const double to_v[STAGES] = {at->feedthrough_v, reset_v, at->rest_v, data_v};
    double v = before_v;
    for (int stage = 0; stage < STAGES; stage++)
        if (passed >> stage & 1)
            v = afe_settle(v, to_v[stage], at->left[stage]);
    return v;
}

/* Calls `loop(..., passed)`, with `passed` as a constant for each usual set of stages. So the
 * compiler leaves the other stages out of the loop. */
#define CCD_WITH_PASSED(passed, loop, ...)                                                         \
    ((passed) == 0x0   ? loop(__VA_ARGS__, 0x0)                                                    \
     : (passed) == 0x1 ? loop(__VA_ARGS__, 0x1)                                                    \
     : (passed) == 0x3 ? loop(__VA_ARGS__, 0x3)                                                    \
     : (passed) == 0x7 ? loop(__VA_ARGS__, 0x7)                                                    \
     : (passed) == 0x8 ? loop(__VA_ARGS__, 0x8)                                                    \
     : (passed) == 0xB ? loop(__VA_ARGS__, 0xB)                                                    \
     : (passed) == 0xF ? loop(__VA_ARGS__, 0xF)                                                    \
                       : loop(__VA_ARGS__, (passed)))

const afe_line *ccd_line_of(const afe_model *sensor);

/* The line number by which the noise of the loaded line is drawn. */
uint32_t ccd_noise_line(const afe_model *sensor);

/* Finds the rhythm of a surveyed row that lasted `row_ps`. Gives false unless the row loads one
 * line, shifts all of it out, and has the same segments in every pixel. */
bool ccd_learn_rhythm(const afe_model *sensor, const afe_survey *row, afe_ps period_ps,
                      afe_ps row_ps, ccd_rhythm *rhythm);

/* Finds the segment that starts at `start_ps` in the surveyed row. Gives false unless exactly one
 * does. */
bool ccd_find_segment(const ccd_rhythm *rhythm, afe_ps start_ps, int *element, ccd_stage *stage);

/* The instant at which a stage begins. */
ccd_instant ccd_start_of(const ccd_rhythm *rhythm, ccd_stage stage);

/* The instant that lies `elapsed_ps` into a stage. */
ccd_instant ccd_instant_in(const ccd_rhythm *rhythm, ccd_stage stage, afe_ps elapsed_ps);

/* One segment of the output, as a wave. The caller sets its `start_ps`, which depends on the wire's
 * delay. */
afe_wave ccd_segment(const ccd_rhythm *rhythm, const ccd_levels *levels, int element,
                     ccd_stage stage);

/* Sets `idle_v` from the sensor's present state. Call it before the next line is loaded. */
void ccd_note_idle(const afe_model *sensor, int output, ccd_levels *levels);

/* Loads the next line, as the gates of a row that lasts `row_ps` would. */
void ccd_pass_gates(afe_model *sensor, const ccd_rhythm *rhythm, afe_ps row_ps);

/* Fills `levels` for the next strip of the loaded line, noise included. */
void ccd_shift_out(const afe_model *sensor, const ccd_rhythm *rhythm, int output, afe_strip strip,
                   ccd_levels *levels);

/* Call it after the last strip. It sets `low_v` and `high_v`, and leaves the sensor's output as the
 * pins would have at the row's end. */
void ccd_end_row(afe_model *sensor, const ccd_rhythm *rhythm, int output, ccd_levels *levels);

#endif
