/* The format of the corrected picture that leaves the image path: its size, and where each channel
 * of the raw stream goes in it. The units of the shading and gamma tables are here too.
 *
 * image_format_of derives the format from a schedule, as a plain value that needs no freeing. The C
 * model, calibration and the ASIC's driver all use it. Nothing here processes pixels (see model.h)
 * or writes a picture file (see formats/). */
#ifndef SIM_IMAGE_PATH_FORMAT_H
#define SIM_IMAGE_PATH_FORMAT_H

#include "scenario/schedule.h"

/* The tone curve has GAMMA_PIECES straight pieces. A shading gain of SHADING_UNITY is a gain of
 * 1. */
enum { GAMMA_PIECES = 1024, SHADING_UNITY = 8192 };

typedef struct {
    pixel_layout layout; /* of the corrected picture, for the file writers */
    int line_samples;    /* in a line, over all channels */
    int group;           /* samples in a pixel period: one for each raw channel */
    int code_bits;       /* of the AFE's raw codes */
    bool is_signed;      /* the raw codes are in twos complement */
    int row_gap;         /* lines by which green is delayed, and red twice that; 0 for none */

    /* By the raw stream's channel: its place among a pixel period's corrected samples, and its
     * colour. With the merge stage off, places follow the AFE's order in the scan's first line. */
    int place[AFE_MAX_CHANNELS];
    int colour[AFE_MAX_CHANNELS];
} image_format;

/* The correction of one sample, on a 16-bit scale: (value - dark) * gain / SHADING_UNITY. */
typedef struct {
    uint16_t dark;
    uint16_t gain;
} shading_entry;

image_format image_format_of(const scan_schedule *schedule);

/* The channel of `layout` that a line's sample belongs to. */
static inline uint8_t image_channel_at(const image_format *format, int position) {
    return (uint8_t)(position % format->layout.channel_count);
}

/* The tone curve's 16-bit output at the start of a piece. Pass GAMMA_PIECES for the curve's end. */
uint16_t gamma_knot(double gamma, int piece);

#endif
