/* Repeats a row of a scan without its pin changes, a line at a time and with the same bits.
 *
 * Between two register writes, every row has the same edges. So the host runs one row through the
 * pins under a survey, which notes when the models step, clamp, sample and convert. Later rows need
 * only the arithmetic, which the same stage functions then do in vector loops.
 *
 * A row runs from one point in the blanking to the same point in the next. A repeated row takes no
 * time on the pins: the host stands still at that point, and the models' charges move on by one
 * row. The host must know that the row would have had the surveyed one's edges. */
#ifndef AFE_REPEAT_H
#define AFE_REPEAT_H

#include "afe/sensor.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { AFE_MAX_REPEATED_CHIPS = 3 };

/* A wire from a sensor's output to an AFE's pin. Any other analog input must rest at one level. */
typedef struct {
    int output;
    int chip;
    int pin;
    afe_ps delay_ps;
} afe_feed;

/* The models must outlive the repeater. */
typedef struct {
    afe_model *sensor;
    afe_model *chips[AFE_MAX_REPEATED_CHIPS];
    int chip_count;
    afe_feed feeds[AFE_MAX_CHANNELS];
    int feed_count;
    afe_ps period_ps;
} afe_wiring;

typedef struct afe_repeater afe_repeater;

/* Gives NULL when memory runs out. */
afe_repeater *afe_repeater_create(const afe_wiring *wiring);
void afe_repeater_destroy(afe_repeater *self);

void afe_survey_begin(afe_repeater *self, afe_ps time_ps);

/* Gives NULL if the row can be repeated, and else a lasting text that says why not. On success the
 * surveyed row has been worked out again, so the host can compare afe_row_codes with the pins'. */
const char *afe_survey_end(afe_repeater *self, afe_ps time_ps);

/* When that chip had edge 1 of the surveyed row's first active pixel, after its inner delays. */
afe_ps afe_first_conversion_ps(const afe_repeater *self, int chip);

/* Gives false if the rule input_limit may have broken. The codes are right either way, but no
 * violation is reported. */
bool afe_repeat_row(afe_repeater *self, afe_ps time_ps);

/* Of the last row's active elements. NULL if no sensor output reaches that channel's codes. */
const uint16_t *afe_row_codes(const afe_repeater *self, int chip, int channel);

#ifdef __cplusplus
}
#endif
#endif
