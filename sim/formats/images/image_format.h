/* What image.c asks of each format's reader. */
#ifndef SIM_FORMATS_IMAGES_IMAGE_FORMAT_H
#define SIM_FORMATS_IMAGES_IMAGE_FORMAT_H

#include <stdio.h>

#include "formats/images/image.h"

typedef struct {
    char *path;
    FILE *stream;
    int row; /* the one being read, from 0 */
    /* Set by the format. */
    image_shape shape;
    bool has_alpha;  /* each pixel's colours are followed by an opacity from 0 to `top` */
    int orientation; /* as TIFF and Exif number it; 2 to 8 need turning or mirroring */
    void *state;
} image_source;

typedef struct {
    /* Reads from the signature up to the first row. */
    bool (*open)(image_source *source, problem *why);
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

/* Stores the size if it is within the limits. */
bool image_set_size(image_source *source, uint32_t width, uint32_t height, problem *why);

/* Refuses to hold more than the limit for `what`, advising to save the image `otherwise`. */
bool image_may_hold(const image_source *source, uint64_t bytes, const char *what,
                    const char *otherwise, problem *why);

/* Reports that the stream gave no more, through its end or an error. Gives false. */
bool image_ended_early(const image_source *source, problem *why);

static inline int image_planes(const image_source *source) {
    return source->shape.colours + source->has_alpha;
}

/* a x b / top, to the nearest. */
static inline uint16_t image_product(uint32_t a, uint32_t b, uint32_t top) {
    return (uint16_t)((a * b + top / 2) / top);
}

#endif
