/* The fast path: computes further rows of a scan without their pin changes, and gives the same
 * codes as the pins would, bit for bit.
 *
 * Between two register writes, every row has the same edges. So the host runs one row through the
 * pins between afe_survey_begin and afe_survey_end, which note when the models step, clamp, sample
 * and convert. For each later row it calls afe_repeat_row, which does only the arithmetic, and
 * reads afe_row_codes. A row runs from one point in the blanking to the same point in the next. A
 * repeated row takes no time on the pins: the host stands still at that point, and the models'
 * charges move on by one row.
 *
 * A repeated row drives no output and checks no timing rule. The host must know that it would have
 * had the surveyed row's edges. Any other row goes through the pins (afe/model.h). */
#ifndef AFE_REPEAT_H
#define AFE_REPEAT_H

#include "afe/sensor.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { AFE_MAX_REPEATED_CHIPS = 3 };

/* A wire from a sensor's output to an AFE's pin. An analog input that has no such wire must rest at
 * one level. */
typedef struct {
    int output; /* the sensor's channel */
    int chip;   /* an index into afe_wiring's `chips` */
    int pin;
    afe_ps delay_ps;
} afe_feed;

/* A sensor, its AFEs and the wires between them. The host owns the models, and they must outlive
 * the repeater. */
typedef struct {
    afe_model *sensor;
    afe_model *chips[AFE_MAX_REPEATED_CHIPS];
    int chip_count;
    afe_feed feeds[AFE_MAX_CHANNELS];
    int feed_count;
    afe_ps period_ps; /* the pixel period */
} afe_wiring;

typedef struct afe_repeater afe_repeater;

/* Copies the wiring. Gives NULL when memory runs out. */
afe_repeater *afe_repeater_create(const afe_wiring *wiring);
void afe_repeater_destroy(afe_repeater *self);

/* Starts to record a row. The host then drives that row through the pins as usual. */
void afe_survey_begin(afe_repeater *self, afe_ps time_ps);

/* Ends the surveyed row. Gives NULL if the row can be repeated, and else a static string that says
 * why not. On success the repeater has computed the surveyed row too, so the host can compare
 * afe_row_codes with the codes from the pins. */
const char *afe_survey_end(afe_repeater *self, afe_ps time_ps);

/* When a chip converted the surveyed row's first active pixel: the conversion clock's edge after
 * that pixel's edge 0 (afe/plan.h), plus the chip's internal delays. */
afe_ps afe_first_conversion_ps(const afe_repeater *self, int chip);

/* Computes the next row, while the host stands at `time_ps`. Gives false if the rule input_limit
 * may have broken. The codes are right either way, but no violation is reported. */
bool afe_repeat_row(afe_repeater *self, afe_ps time_ps);

/* A channel's codes for the active elements of the last row, or NULL if no sensor output feeds that
 * channel. The repeater owns them, and the next row overwrites them. */
const uint16_t *afe_row_codes(const afe_repeater *self, int chip, int channel);

#ifdef __cplusplus
}
#endif
#endif
