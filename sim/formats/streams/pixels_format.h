/* What pixels.c asks of each format's writer. */
#ifndef SIM_FORMATS_STREAMS_PIXELS_FORMAT_H
#define SIM_FORMATS_STREAMS_PIXELS_FORMAT_H

#include <stdio.h>

#include "formats/streams/pixels.h"

typedef struct {
    char *path;
    FILE *stream; /* pixels.c checks it for errors */
    pixel_layout layout;
    int line;       /* how many are written */
    uint8_t *bytes; /* a format may allocate room for a line here, which pixels.c frees */
    void *state;
} pixel_sink;

/* A stream has `write_samples` and a picture has `write_row`. The others may be NULL. */
typedef struct {
    /* Called before any file is touched. */
    bool (*accepts)(const char *path, const pixel_layout *layout, problem *why);
    bool (*begin)(pixel_sink *sink, problem *why);
    void (*write_samples)(pixel_sink *sink, const pixel_sample *samples);
    /* Width x colours codes, each pixel's colours together. */
    bool (*write_row)(pixel_sink *sink, const uint16_t *codes, problem *why);
    bool (*finish)(pixel_sink *sink, problem *why);
    /* Called whenever `begin` was. */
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

/* What the bus carried, or 0 if that is unknown. */
static inline uint16_t code_or_zero(const pixel_layout *layout, pixel_sample sample) {
    return sample.unknown ? 0 : (uint16_t)(sample.code & afe_mask(layout->code_bits));
}

#endif
