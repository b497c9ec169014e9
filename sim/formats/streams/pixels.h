/* Writes a run's output codes to a file, a line at a time, in the format that the extension names.
 * A stream (.csv, .hex, .raw, .npy) keeps the samples in the AFE's output order. A picture (.png,
 * .pgm, .ppm, .tif) arranges them in columns and colours.
 *
 * Call pixels_open, then pixels_write_line for each line, and end with pixels_commit or
 * pixels_discard. The file gets its name only at the commit (formats/output.h).
 *
 * stream_reader.h reads streams back. docs/files.md describes each format. */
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
    int colours;         /* of a picture: 3, or 1 for grey, where a channel's `colour` is ignored */
    int taps;            /* channels that share a colour; they take its columns in turn */
    afe_vectors vectors; /* the instruction set for packing binary lines; it changes only speed */
} pixel_layout;

/* One sample, in the AFE's output order. A line has pixels x channel_count of them. */
typedef struct {
    uint16_t code;
    uint8_t channel; /* index in the layout */
    bool unknown;    /* the code is not known; text formats write x, and the others 0 */
} pixel_sample;

typedef struct pixel_writer pixel_writer;

/* Says whether the extension names a format, and touches no file. */
bool pixels_check_name(const char *path, problem *why);

/* Copies the layout. Returns NULL on failure. */
pixel_writer *pixels_open(const char *path, const pixel_layout *layout, problem *why);

/* Writes one line. A stream takes any number of lines, and a picture no more than its layout says.
 * After a failure, later writes and the commit fail with the same problem. */
bool pixels_write_line(pixel_writer *writer, const pixel_sample *samples, problem *why);

/* Completes the file and frees the writer, even on failure. A picture that lacks lines is filled up
 * with black; a stream is left short. */
bool pixels_commit(pixel_writer *writer, problem *why);
/* Abandons the file and frees the writer. Discarding NULL does nothing. */
void pixels_discard(pixel_writer *writer);

#endif
