/* The scoreboard for the corrected picture. It passes the golden stream through the image path's C
 * model (image_path/model.h), and compares the ASIC's output words with the result. If the image
 * path is off, it does nothing.
 *
 * run.c opens and closes it. Each golden line must reach image_score_expect before the ASIC's words
 * for that line reach image_score_take. Findings go into the outcome's `image`. The raw pixel
 * stream is compared in scoreboard.h. */
#ifndef SIM_CHECK_IMAGE_SCORE_H
#define SIM_CHECK_IMAGE_SCORE_H

#include "check/outcome.h"
#include "check/recorder.h"
#include "image_path/whole_scan.h"

typedef struct image_score image_score;

/* `scan` must have been calibrated on the golden stream. The destination's `images` get the ASIC's
 * picture or, if the outcome is `golden_only`, the model's. */
image_score *image_score_open(const whole_scan *scan, const destination *to, outcome *found,
                              problem *why);

/* Takes the next line of the whole scan's golden stream, calibration's lines included. Gives false
 * once a file could not be written. */
bool image_score_expect(image_score *score, const pixel_sample *raw);

/* The `take` of a word_sink, whose context is the image_score. */
void image_score_take(void *context, afe_ps time_ps, uint32_t word, bool last);

/* Counts the samples that never came as mismatches, and frees the score. Gives false if a file
 * could not be written. */
bool image_score_close(image_score *score);

#endif
