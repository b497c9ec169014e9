/* The interface between pixels.c and the writer of each format, private to this folder. pixels.c
 * picks a `pixel_format` by extension, and calls `accepts`, `begin`, a write function for each
 * line, `finish` and `close`. A format only encodes: pixels.c owns the file, checks it for errors,
 * and arranges samples into a picture's rows. Other code uses pixels.h. */
#ifndef SIM_FORMATS_STREAMS_PIXELS_FORMAT_H
#define SIM_FORMATS_STREAMS_PIXELS_FORMAT_H

#include <stdio.h>

#include "formats/streams/pixels.h"

typedef struct {
    char *path;
    FILE *stream; /* pixels.c checks it for errors */
    pixel_layout layout;
    int line;       /* the number of lines written so far */
    uint8_t *bytes; /* a format may allocate room for a line here, which pixels.c frees */
    void *state;    /* the format's own, which its `close` frees */
} pixel_sink;

/* A stream format sets `write_samples`, and a picture format `write_row`. The other functions may
 * be NULL. */
typedef struct {
    /* Refuses a layout that the format cannot hold. Called before any file is touched. */
    bool (*accepts)(const char *path, const pixel_layout *layout, problem *why);
    bool (*begin)(pixel_sink *sink, problem *why);
    void (*write_samples)(pixel_sink *sink, const pixel_sample *samples);
    /* Width x colours codes, each pixel's colours together. */
    bool (*write_row)(pixel_sink *sink, const uint16_t *codes, problem *why);
    bool (*finish)(pixel_sink *sink, problem *why);
    /* Called if `begin` was called, even if that failed. */
    void (*close)(pixel_sink *sink);
} pixel_format;

extern const pixel_format pixels_csv;
extern const pixel_format pixels_hex;
extern const pixel_format pixels_raw;
extern const pixel_format pixels_npy;
extern const pixel_format pixels_png;
extern const pixel_format pixels_pgm;
extern const pixel_format pixels_ppm;
extern const pixel_format pixels_tiff;

static inline size_t samples_per_line(const pixel_layout *layout) {
    return (size_t)layout->pixels * (size_t)layout->channel_count;
}

static inline size_t picture_width(const pixel_layout *layout) {
    return (size_t)layout->pixels * (size_t)layout->taps;
}

static inline size_t codes_per_row(const pixel_layout *layout) {
    return picture_width(layout) * (size_t)layout->colours;
}

/* A sample's code, masked to the layout's bits, or 0 if it is unknown. */
static inline uint16_t code_or_zero(const pixel_layout *layout, pixel_sample sample) {
    return sample.unknown ? 0 : (uint16_t)(sample.code & afe_mask(layout->code_bits));
}

#endif
