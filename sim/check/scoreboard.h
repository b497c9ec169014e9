/* Sets the ASIC's pixel stream beside the golden one, a line at a time. */
#ifndef SIM_CHECK_SCOREBOARD_H
#define SIM_CHECK_SCOREBOARD_H

#include "check/analog_meter.h"
#include "check/image_score.h"
#include "controllers/asic/asic.h"

typedef struct scoreboard scoreboard;

/* `scan` has been calibrated on the golden stream. All its lines are compared, and the page's are
 * recorded. Findings go into `found`, and a file that cannot be written into `why`. */
scoreboard *scoreboard_open(const whole_scan *scan, const afe_start_state *start,
                            image_score *picture, const destination *to, outcome *found,
                            problem *why);

/* A stream_sink, with the scoreboard as its context. */
bool scoreboard_take(void *context, const stream_sample *sample);

/* Counts what never came, and compares the registers of the AFEs on the ASIC's board. Gives false
 * if a file failed. */
bool scoreboard_close(scoreboard *score, const board *parts);

#endif
