/* A survey is the list of what one model did to its analog signals during a row: each change of a
 * sensor's output, and each clamp edge, sample and conversion of an AFE.
 *
 * While a model's `survey` is set, the model appends to it through afe_survey_step (core/chip.h).
 * The repeater (fast_path/repeater.c) owns each survey, and frees its `steps`.
 *
 * A step holds times and no voltages. sensors/line.c and fast_path/ learn a row's timing from the
 * steps, and compute the voltages themselves. */
#ifndef AFE_CORE_SURVEY_H
#define AFE_CORE_SURVEY_H

#include <stddef.h>

#include "afe/signal.h"

typedef enum {
    /* Steps of a sensor. */
    AFE_STEP_EXPOSURE_END,
    AFE_STEP_LOAD,    /* a line is loaded into the shift register */
    AFE_STEP_SEGMENT, /* the outputs begin a new segment; `value` is its ccd_stage */

    /* Steps of an AFE's analog input. */
    AFE_STEP_CLAMP,            /* `value` is 1 as the clamp closes, and 0 as it opens */
    AFE_STEP_CHARGE,           /* the source changes while the clamp is closed */
    AFE_STEP_SAMPLE,           /* `value` is the afe_sample_kind */
    AFE_STEP_CONVERSION,       /* `value` is the channel */
    AFE_STEP_BLACK_CONVERSION, /* the same, for a pixel that the AFE takes as black */
} afe_step_kind;

typedef struct {
    afe_ps time_ps;
    afe_ps source_ps; /* when the segment that the input follows began */
    uint32_t element; /* of a conversion: the element number by which its noise was drawn */
    uint8_t kind;     /* afe_step_kind */
    uint8_t pin;
    uint8_t value;
} afe_step;

typedef struct {
    afe_step *steps; /* in the order in which they happened */
    size_t count;
    size_t capacity;
    bool incomplete; /* memory ran out */
} afe_survey;

/* Appends a step. If memory runs out, it drops the step and sets `incomplete`. */
void afe_survey_add(afe_survey *survey, afe_step step);

#endif
