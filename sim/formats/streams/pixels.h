/* Writes a stream of codes, a line at a time, in the format that the file's extension names. */
#ifndef SIM_FORMATS_STREAMS_PIXELS_H
#define SIM_FORMATS_STREAMS_PIXELS_H

#include <stdint.h>

#include "afe/model.h"
#include "base/problem.h"

typedef struct {
    int lines;
    int pixels; /* in one line of one channel */
    int code_bits;
    int channel_count;
    afe_channel channels[AFE_MAX_CHANNELS];
    int colours; /* of a picture: 1, where a channel's `colour` does not count, or 3 */
    int taps;    /* channels that share a colour; they take its columns in turn */
    afe_vectors vectors;
} pixel_layout;

/* One sample, in the AFE's output order. A line has pixels x channel_count of them. */
typedef struct {
    uint16_t code;
    uint8_t channel; /* index in the layout */
    bool unknown;
} pixel_sample;

typedef struct pixel_writer pixel_writer;

/* Says whether the extension names a format, and touches no file. */
bool pixels_check_name(const char *path, problem *why);

/* Gives NULL on failure. The file is an `output`. */
pixel_writer *pixels_open(const char *path, const pixel_layout *layout, problem *why);

/* A stream takes any number of lines, and a picture no more than its layout says. After a failure
 * the writer can only be discarded, and a commit does just that. */
bool pixels_write_line(pixel_writer *writer, const pixel_sample *samples, problem *why);

/* Each ends the writer's life. A picture that lacks lines is filled up with black; a stream is
 * left short. Discarding NULL does nothing. */
bool pixels_commit(pixel_writer *writer, problem *why);
void pixels_discard(pixel_writer *writer);

#endif
