/* Reads a PNG, Netpbm, JPEG or TIFF image a row at a time. The format is told from the content. */
#ifndef SIM_FORMATS_IMAGES_IMAGE_H
#define SIM_FORMATS_IMAGES_IMAGE_H

#include <stdint.h>

#include "base/problem.h"

enum {
    IMAGE_MAX_WIDTH = 1000000,
    IMAGE_MAX_HEIGHT = 100000000,
    IMAGE_MAX_HELD_MIB = 512, /* of an image that cannot be decoded a row at a time */
};

typedef struct {
    int width;
    int height;
    int colours;  /* 1, or 3 for red, green and blue */
    uint32_t top; /* the value of white */
} image_shape;

typedef struct image_reader image_reader;

/* Whether a file starts as a picture does, even one of a kind that image_open refuses. */
bool image_is_recognised(const char *path);

/* Gives NULL on failure. The shape and the rows are those of the image when it stands upright. */
image_reader *image_open(const char *path, image_shape *shape, problem *why);

/* The next row: width x colours values, each pixel's colours together. What is transparent lies on
 * white, as a film does under a scanner's lid. The row lasts until the next call. */
const uint16_t *image_next_row(image_reader *reader, problem *why);

void image_close(image_reader *reader);

/* Reads a whole image, to find a damaged one before anything depends on it. */
bool image_verify(const char *path, image_shape *shape, problem *why);

#endif
