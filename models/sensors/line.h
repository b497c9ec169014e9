/* A sensor's outputs over a whole line, in closed form. */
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
    bool has[STAGES];
    afe_ps start_ps[STAGES]; /* of element 0's segments */
    double left[STAGES];     /* of a segment's step when the next one begins */
    afe_ps period_ps;
    int elements;
    int loaded; /* the first pixel of the blanking whose reset has the new line's noise */
    int last;   /* the pixel that the row ends in, and its segment */
    ccd_stage last_stage;
    bool ends_exposure;
    double tau_ps;
    double rest_v;
    double feedthrough_v;
} ccd_rhythm;

/* The levels that one output heads for. Element -1 has a `data_v` too, and the one after the last
 * a `reset_v`. */
typedef struct {
    double *reset_v; /* windows */
    double *data_v;
    int first;          /* of their strip */
    float *shot_sigmas; /* room for the noise, with no NaN in it */
    float *reset_sigmas;
    double idle_v; /* the level of a reset before the line is loaded, or that of a held output */
    double low_v;  /* bounds of the output during the blanking */
    double high_v;
} ccd_levels;

/* One instant of each pixel: the segments up to it, and what is left of each one's step. */
typedef struct {
    unsigned passed; /* a bit for each stage */
    double left[STAGES];
    double rest_v;
    double feedthrough_v;
} ccd_instant;

/* `passed` is the instant's own, as CCD_WITH_PASSED gives it. */
static inline double ccd_output_v(const ccd_instant *at, unsigned passed, double before_v,
                                  double reset_v, double data_v) {
    const double to_v[STAGES] = {at->feedthrough_v, reset_v, at->rest_v, data_v};
    double v = before_v;
    for (int stage = 0; stage < STAGES; stage++)
        if (passed >> stage & 1)
            v = afe_settle(v, to_v[stage], at->left[stage]);
    return v;
}

/* Calls `loop(..., passed)`, with a constant for each usual set of stages. So the loop is compiled
 * without the others. */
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

/* The number that the loaded line's noise goes by. */
uint32_t ccd_noise_line(const afe_model *sensor);

/* Gives false if the row has no such rhythm. */
bool ccd_learn_rhythm(const afe_model *sensor, const afe_survey *row, afe_ps period_ps,
                      afe_ps row_ps, ccd_rhythm *rhythm);

/* Gives false if no segment starts at that time. */
bool ccd_find_segment(const ccd_rhythm *rhythm, afe_ps start_ps, int *element, ccd_stage *stage);

ccd_instant ccd_start_of(const ccd_rhythm *rhythm, ccd_stage stage);
ccd_instant ccd_instant_in(const ccd_rhythm *rhythm, ccd_stage stage, afe_ps elapsed_ps);

/* All but its start, which depends on the wire. */
afe_wave ccd_segment(const ccd_rhythm *rhythm, const ccd_levels *levels, int element,
                     ccd_stage stage);

/* To be called before the next line is loaded. */
void ccd_note_idle(const afe_model *sensor, int output, ccd_levels *levels);

/* Loads the next line, as the gates of a row that lasts `row_ps` would. */
void ccd_pass_gates(afe_model *sensor, const ccd_rhythm *rhythm, afe_ps row_ps);

/* Shifts out the next strip of the line that is loaded. */
void ccd_shift_out(const afe_model *sensor, const ccd_rhythm *rhythm, int output, afe_strip strip,
                   ccd_levels *levels);

/* After the last strip: bounds the blanking, and leaves the output as the row's end finds it. */
void ccd_end_row(afe_model *sensor, const ccd_rhythm *rhythm, int output, ccd_levels *levels);

#endif
