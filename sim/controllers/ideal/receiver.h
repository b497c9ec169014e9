/* An ideal receiver for one AFE. It knows every delay on the board, and takes each word in the
 * middle of its eye. */
#ifndef SIM_CONTROLLERS_IDEAL_RECEIVER_H
#define SIM_CONTROLLERS_IDEAL_RECEIVER_H

#include "scenario/schedule.h"

typedef struct {
    afe_logic bus;
    afe_ps next_ps; /* AFE_NEVER between lines */

    const scan_schedule *schedule;
    afe_capture capture;
    afe_ps eye_ps[2];
    int channel_of[AFE_MAX_CHANNELS]; /* by a code's place among this chip's in a pixel */
    int offset_of[AFE_MAX_CHANNELS];  /* its place among all of the pixel's samples */
    int word;
    int words;
    afe_logic code;
} receiver;

/* `origin_ps` is the start of element 0's pixel. */
void receiver_begin_line(receiver *rx, const scan_schedule *schedule, const register_epoch *now,
                         int chip, afe_ps origin_ps);

/* To be called at next_ps. */
void receiver_sample(receiver *rx, pixel_sample *line);

#endif
