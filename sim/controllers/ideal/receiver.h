/* An ideal receiver for one AFE. It knows every delay on the board, and samples each word in the
 * middle of its eye.
 *
 * sequencer.c keeps one for each chip. It stores the chip's outputs in `bus` as they change, calls
 * receiver_begin_line ahead of each line, and calls receiver_sample whenever `next_ps` is reached.
 * There is no setup or hold window here; the ASIC's is in controllers/asic/input_pads.h. */
#ifndef SIM_CONTROLLERS_IDEAL_RECEIVER_H
#define SIM_CONTROLLERS_IDEAL_RECEIVER_H

#include "scenario/schedule.h"

typedef struct {
    afe_logic bus;  /* the AFE's data pins, as they reach the controller */
    afe_ps next_ps; /* when the next word is sampled; AFE_NEVER between lines */

    const scan_schedule *schedule;
    afe_capture capture;
    /* For the first active pixel, before latency: when each word of a conversion clock is sampled
     * or, with a link, when the first beat begins. */
    afe_ps eye_ps[2];
    /* Both go by a code's place among this chip's codes in a pixel. */
    int channel_of[AFE_MAX_CHANNELS]; /* the stream's channel, or -1 to drop the code */
    int offset_of[AFE_MAX_CHANNELS];  /* the code's place among all of the pixel's samples */
    int word;                         /* the next word of the line */
    int words;                        /* in the whole line */
    afe_logic code;                   /* the bits gathered so far */
} receiver;

/* `origin_ps` is the start of element 0's pixel. */
void receiver_begin_line(receiver *rx, const scan_schedule *schedule, const register_epoch *now,
                         int chip, afe_ps origin_ps);

/* Samples one word from `bus`. If that completes a code, the code goes to its place in `line`. */
void receiver_sample(receiver *rx, pixel_sample *line);

#endif
