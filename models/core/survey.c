/* The growing list of steps in a survey. */
#include "core/survey.h"

#include <stdlib.h>

void afe_survey_add(afe_survey *survey, afe_step step) {
    if (survey->count == survey->capacity) {
        size_t capacity = survey->capacity ? 2 * survey->capacity : 4096;
        afe_step *steps = realloc(survey->steps, capacity * sizeof *steps);
        if (!steps) {
            survey->incomplete = true;
            return;
        }
        survey->steps = steps;
        survey->capacity = capacity;
    }
    survey->steps[survey->count++] = step;
}
