/* Compares a controller's pixel stream with the golden stream, sample by sample. It runs the golden
 * stream and the analog meter itself, a line at a time as the samples arrive, so its memory does
 * not grow with the scan.
 *
 * run.c opens it, makes scoreboard_take the controller's sink, and closes it before the board is
 * freed. The scoreboard only records findings; judge() in outcome.h decides what fails. The
 * corrected picture is compared in image_score.h. */
#ifndef SIM_CHECK_SCOREBOARD_H
#define SIM_CHECK_SCOREBOARD_H

#include "check/analog_meter.h"
#include "check/image_score.h"
#include "controllers/asic/asic.h"

typedef struct scoreboard scoreboard;

/* `scan` must have been calibrated on the golden stream. All its lines are compared, and the page's
 * lines are recorded. Each golden line is also passed to `picture`, which stays the caller's.
 * Findings go into `found`, and `why` is set if a file cannot be written. */
scoreboard *scoreboard_open(const whole_scan *scan, const afe_start_state *start,
                            image_score *picture, const destination *to, outcome *found,
                            problem *why);

/* The `take` of a stream_sink, whose context is the scoreboard. */
bool scoreboard_take(void *context, const stream_sample *sample);

/* Counts the samples that never came as mismatches, and frees the scoreboard. Set the outcome's
 * `end_ps` first. For the ASIC, it also compares the registers of the AFEs on `parts` with the
 * golden board's. Gives false if a file could not be written, or the scene read. */
bool scoreboard_close(scoreboard *score, const board *parts);

#endif
