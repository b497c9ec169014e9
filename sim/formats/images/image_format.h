/* The interface between image.c and the decoder of each format, private to this folder. image.c
 * opens the file, picks an `image_format` by its signature, and calls `open`, `read_row` for each
 * row, `finish` and `close`. A decoder gives the rows in their stored order: image.c applies the
 * orientation and the transparency. Other code uses image.h. */
#ifndef SIM_FORMATS_IMAGES_IMAGE_FORMAT_H
#define SIM_FORMATS_IMAGES_IMAGE_FORMAT_H

#include <stdio.h>

#include "formats/images/image.h"

typedef struct {
    char *path;
    FILE *stream;
    int row; /* the row being read, from 0 */
    /* Set by the format. */
    image_shape shape;
    bool has_alpha;  /* each pixel's colours are followed by an opacity from 0 to `top` */
    int orientation; /* as TIFF and Exif number it; 2 to 8 need turning or mirroring */
    void *state;     /* the decoder's own, which its `close` frees */
} image_source;

typedef struct {
    /* Reads from the signature up to the first row. */
    bool (*open)(image_source *source, problem *why);
    /* Decodes the next row into width x image_planes() values. */
    bool (*read_row)(image_source *source, uint16_t *values, problem *why);
    /* Checks what follows the last row. May be NULL. */
    bool (*finish)(image_source *source, problem *why);
    /* Called even if `open` failed. */
    void (*close)(image_source *source);
} image_format;

extern const image_format image_png;
extern const image_format image_netpbm;
extern const image_format image_jpeg;
extern const image_format image_tiff;

/* Stores the size in the source's shape, or refuses a size that is outside the limits. */
bool image_set_size(image_source *source, uint32_t width, uint32_t height, problem *why);

/* Checks that `bytes` are within IMAGE_MAX_HELD_MIB. If not, the message names `what` must be held
 * ("an interlaced PNG") and how to save it `otherwise` ("without interlacing"). */
bool image_may_hold(const image_source *source, uint64_t bytes, const char *what,
                    const char *otherwise, problem *why);

/* Reports a short read, as a truncated file or as a read error. Always returns false. */
bool image_ended_early(const image_source *source, problem *why);

/* The number of values in a decoded pixel, including its opacity. */
static inline int image_planes(const image_source *source) {
    return source->shape.colours + source->has_alpha;
}

/* a * b / top, rounded to the nearest whole number. */
static inline uint16_t image_product(uint32_t a, uint32_t b, uint32_t top) {
    return (uint16_t)((a * b + top / 2) / top);
}

#endif
