/* A record of what a model does to its analog signals, from which repeat/ learns a row. */
#ifndef AFE_CORE_SURVEY_H
#define AFE_CORE_SURVEY_H

#include <stddef.h>

#include "afe/signal.h"

typedef enum {
    /* A sensor's. */
    AFE_STEP_EXPOSURE_END,
    AFE_STEP_LOAD,
    AFE_STEP_SEGMENT, /* the value is its ccd_stage */

    /* An analog input's. */
    AFE_STEP_CLAMP,  /* the value is 1 as it closes */
    AFE_STEP_CHARGE, /* the source changes while the clamp is closed */
    AFE_STEP_SAMPLE, /* the value is its afe_sample_kind */
    AFE_STEP_CONVERSION,
    AFE_STEP_BLACK_CONVERSION, /* for both, the value is the channel */
} afe_step_kind;

typedef struct {
    afe_ps time_ps;
    afe_ps source_ps; /* when the segment that the input follows began */
    uint32_t element; /* of a conversion's noise */
    uint8_t kind;
    uint8_t pin;
    uint8_t value;
} afe_step;

typedef struct {
    afe_step *steps; /* in the order in which they happened */
    size_t count;
    size_t capacity;
    bool incomplete; /* memory ran out */
} afe_survey;

void afe_survey_add(afe_survey *survey, afe_step step);

#endif
