/* The shape of the corrected picture, as it follows from a scenario. */
#ifndef SIM_IMAGE_PATH_FORMAT_H
#define SIM_IMAGE_PATH_FORMAT_H

#include "scenario/schedule.h"

enum { GAMMA_PIECES = 1024, SHADING_UNITY = 8192 };

typedef struct {
    pixel_layout layout; /* as a file takes it */
    int line_samples;
    int group; /* samples in a pixel period */
    int code_bits;
    bool is_signed;
    int row_gap; /* lines by which green is delayed, and red twice that; 0 for none */

    /* By the raw stream's channel. Without the merge, a place is that of the scan's first line. */
    int place[AFE_MAX_CHANNELS];
    int colour[AFE_MAX_CHANNELS];
} image_format;

typedef struct {
    uint16_t dark;
    uint16_t gain;
} shading_entry;

image_format image_format_of(const scan_schedule *schedule);

/* The channel of `layout` that a line's sample belongs to. */
static inline uint8_t image_channel_at(const image_format *format, int position) {
    return (uint8_t)(position % format->layout.channel_count);
}

/* Where piece number `piece` of the tone curve begins. GAMMA_PIECES gives the curve's end. */
uint16_t gamma_knot(double gamma, int piece);

#endif
