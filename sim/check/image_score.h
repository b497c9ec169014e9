/* The corrected picture's tap: what the C model makes of the golden stream, and the ASIC's words
 * beside it. */
#ifndef SIM_CHECK_IMAGE_SCORE_H
#define SIM_CHECK_IMAGE_SCORE_H

#include "check/outcome.h"
#include "check/recorder.h"
#include "image_path/whole_scan.h"

typedef struct image_score image_score;

/* `scan` has been calibrated on the golden stream. The files get the ASIC's picture, or for an
 * outcome that is `golden_only` the model's. */
image_score *image_score_open(const whole_scan *scan, const destination *to, outcome *found,
                              problem *why);

/* Takes each line of the whole scan's golden stream. Gives false once a file has failed. */
bool image_score_expect(image_score *score, const pixel_sample *raw);

/* A word_sink, with the score as its context. */
void image_score_take(void *context, afe_ps time_ps, uint32_t word, bool last);

/* Counts what never came. Gives false if a file failed. */
bool image_score_close(image_score *score);

#endif
