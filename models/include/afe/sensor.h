/* Image sensors. A sensor is a part, and runs through the calls of model.h. Its `channels` are its
 * outputs, and it moves only when its clock pins do. */
#ifndef AFE_SENSOR_H
#define AFE_SENSOR_H

#include "afe/plan.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The rows of an area sensor. A linear sensor has none. */
typedef struct {
    int black;
    int active;
    int black_after;
} afe_frame;

static inline int afe_frame_rows(const afe_frame *frame) {
    return frame->black + frame->active + frame->black_after;
}

typedef struct {
    afe_line line;
    afe_frame frame;
    bool positive;      /* light raises the outputs */
    bool held;          /* they go from one element straight to the next, with no reference level */
    bool generic;       /* no real product, so it may take any size */
    bool level_follows; /* the board chooses the DC level */
} afe_sensor_traits;

typedef struct {
    int output; /* -1 for all */
    int row;    /* among an area sensor's active rows; -1 for all */
    int element;
    double level_v;
} afe_hot_pixel;

typedef struct {
    afe_line line;
    afe_frame frame;
    afe_ps first_exposure_ps; /* later ones are measured at the shift gate */
    const afe_hot_pixel *hot; /* must outlive the model */
    int hot_count;
    /* Fills in the signal that the light on a line of the page gives in an output's active
     * elements. A colour row that has not reached the page asks for a negative line. */
    void (*light)(void *context, int64_t line, int output, double *signal_v);
    void *context;
} afe_sensor_setup;

/* The sensors in turn, then NULL. */
const afe_part *afe_sensor_at(int index);
const afe_part *afe_find_sensor(const char *name);
const afe_sensor_traits *afe_traits_of(const afe_part *sensor);

/* As afe_create. */
afe_model *afe_create_sensor(const afe_config *config, const afe_sensor_setup *setup,
                             const afe_host *host);

/* Says that only `count` of the rows that it loads are scanned, from row `first` on. The others, as
 * when a controller flushes the sensor, have no active elements for any rule. */
void afe_sensor_scan_rows(afe_model *sensor, uint32_t first, uint32_t count);

/* Which row of its frame an area sensor has loaded last, or -1 before its first shift gate. */
int afe_sensor_frame_row(const afe_model *sensor);

/* The time between its last two shift gates, or 0 before the second. */
afe_ps afe_sensor_exposure_ps(const afe_model *sensor);

/* The most elements of a scanned row that were still in the register as the next was loaded. */
uint32_t afe_sensor_most_left(const afe_model *sensor);

/* Of the line that is now being shifted out. It lasts until the next one is loaded. */
void afe_sensor_truth(const afe_model *sensor, int output, afe_truth *truth);

/* How many lines its gates have loaded into the shift register so far. It is 0 for an area
 * sensor whose shift gate has not begun each frame. */
uint32_t afe_sensor_loads(const afe_model *sensor);

typedef struct {
    afe_clock clock;
    bool toggles;   /* a burst that changes level once per pixel, at `lead_ps` */
    bool first_row; /* only in the first row of a frame */
} afe_sensor_clock;

/* Gates close this many pixels before element 0, and lie as much earlier as they need. */
enum { AFE_GATE_GUARD = 10 };

typedef struct {
    afe_sensor_clock clocks[AFE_MAX_CLOCKS];
    int clock_count;
} afe_sensor_plan;

/* Clocks that make the outputs steady at the sampling instants of `afe`. Of the request, only
 * config, period_ps, line and wish count. */
void afe_plan_sensor(const afe_plan_request *request, const afe_plan *afe, afe_sensor_plan *plan);

#ifdef __cplusplus
}
#endif
#endif
