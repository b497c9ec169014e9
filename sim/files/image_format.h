/* What image.c asks of each format's reader. */
#ifndef SIM_FILES_IMAGE_FORMAT_H
#define SIM_FILES_IMAGE_FORMAT_H

#include <stdio.h>

#include "files/image.h"

typedef struct {
    char *path;
    FILE *stream;
    int row; /* the one being read, from 0 */
    /* Set by the format. */
    image_shape shape;
    bool has_alpha; /* each pixel's colours are followed by an opacity from 0 to `top` */
    void *state;
} image_source;

typedef struct {
    /* Reads from the signature up to the first row. */
    bool (*open)(image_source *source, problem *why);
    bool (*read_row)(image_source *source, uint16_t *values, problem *why);
    /* Checks what follows the last row. */
    bool (*finish)(image_source *source, problem *why);
    /* Called even if `open` failed. */
    void (*close)(image_source *source);
} image_format;

extern const image_format image_png;
extern const image_format image_netpbm;

/* Stores the size if it is within the limits. */
bool image_set_size(image_source *source, uint32_t width, uint32_t height, problem *why);

/* Reports that the stream gave no more, through its end or an error. Gives false. */
bool image_ended_early(const image_source *source, problem *why);

static inline int image_planes(const image_source *source) {
    return source->shape.colours + source->has_alpha;
}

#endif
