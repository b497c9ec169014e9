/* Image sensors: linear and area CCDs, and contact sensors. A sensor is a part (afe/part.h) whose
 * `channels` are its analog outputs.
 *
 * Find one with afe_find_sensor, set up an afe_config for it, and create it with afe_create_sensor.
 * From then on it runs through the calls of afe/model.h. Its charge moves only when its clock pins
 * do. The host passes each wave from on_analog to an AFE's afe_drive_analog.
 *
 * There is no scene and there are no optics here: the host's `light` callback gives the signal of
 * each element. The makers' own pin names and clock ratios are not reproduced either; each sensor's
 * `notes` list what is assumed. */
#ifndef AFE_SENSOR_H
#define AFE_SENSOR_H

#include "afe/plan.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The rows of an area sensor, in the order in which they are read. All are 0 for a linear
 * sensor. */
typedef struct {
    int black;
    int active;
    int black_after;
} afe_frame;

static inline int afe_frame_rows(const afe_frame *frame) {
    return frame->black + frame->active + frame->black_after;
}

/* What is fixed about a type of sensor. A generic one's `line` and `frame` are only defaults. */
typedef struct {
    afe_line line;
    afe_frame frame;
    bool positive; /* light raises the outputs */
    bool held; /* the outputs go straight from one element to the next, with no reference level */
    bool generic;       /* no real product, so it may take any size */
    bool level_follows; /* the board chooses the DC level */
} afe_sensor_traits;

/* A defective element, which adds `level_v` to its signal. An ideal sensor has none. */
typedef struct {
    int output;  /* -1 for all */
    int row;     /* among an area sensor's active rows; -1 for all */
    int element; /* counted from the line's first element, dummies included */
    double level_v;
} afe_hot_pixel;

/* The size of one sensor, its defects and the light on it. */
typedef struct {
    afe_line line;
    afe_frame frame;
    afe_ps first_exposure_ps; /* later ones are measured at the shift gate */
    const afe_hot_pixel *hot; /* must outlive the model */
    int hot_count;
    /* Called as each line is loaded, once per output. It fills `signal_v` with the signal that the
     * light from that line of the page gives in each active element. `line` is negative for a
     * colour row that has not reached the page yet. */
    void (*light)(void *context, int64_t line, int output, double *signal_v);
    void *context;
} afe_sensor_setup;

/* The sensor at this index, counted from 0, or NULL past the last. */
const afe_part *afe_sensor_at(int index);

/* Gives NULL for an unknown name. */
const afe_part *afe_find_sensor(const char *name);
const afe_sensor_traits *afe_traits_of(const afe_part *sensor);

/* As afe_create, for a sensor. `setup` is copied too. Free the model with afe_destroy. */
afe_model *afe_create_sensor(const afe_config *config, const afe_sensor_setup *setup,
                             const afe_host *host);

/* Tells the sensor that only `count` of the rows that it loads belong to the scan, from row `first`
 * on. The rules treat the other rows, such as those of a flush, as having no active elements.
 * Without this call, every row belongs to the scan. */
void afe_sensor_scan_rows(afe_model *sensor, uint32_t first, uint32_t count);

/* Which row of its frame an area sensor has loaded last, or -1 before its first shift gate. */
int afe_sensor_frame_row(const afe_model *sensor);

/* The time between the last two shift gate pulses, or 0 before the second. */
afe_ps afe_sensor_exposure_ps(const afe_model *sensor);

/* The most elements of a scanned row that were still in the register as the next was loaded. */
uint32_t afe_sensor_most_left(const afe_model *sensor);

/* The noise-free signal of the line that is now being shifted out. `truth` points into the model,
 * and is valid until the next line is loaded. */
void afe_sensor_truth(const afe_model *sensor, int output, afe_truth *truth);

/* How many lines have been loaded into the shift register so far. It is 0 for an area sensor whose
 * frames have not each begun with a shift gate pulse. */
uint32_t afe_sensor_loads(const afe_model *sensor);

typedef struct {
    afe_clock clock;
    bool toggles;   /* a burst that changes level once per pixel, at `lead_ps` */
    bool first_row; /* the clock pulses only in the first row of a frame */
} afe_sensor_clock;

/* The last gate pulse of a line ends this many pixels before element 0. Gate pulses begin as early
 * as their widths need. */
enum { AFE_GATE_GUARD = 10 };

typedef struct {
    afe_sensor_clock clocks[AFE_MAX_CLOCKS];
    int clock_count;
} afe_sensor_plan;

/* Plans sensor clocks that make the outputs steady at the sampling instants of `afe`. The request
 * is the sensor's, and only its config, period_ps, line and wish are read. */
void afe_plan_sensor(const afe_plan_request *request, const afe_plan *afe, afe_sensor_plan *plan);

#ifdef __cplusplus
}
#endif
#endif
