/* Reads a PNG, Netpbm, JPEG or TIFF image a row at a time, as grey or RGB values of up to 16 bits.
 * The format is recognised from the content, and the file must be a regular one.
 *
 * Call image_open, then image_next_row once for each row from the top, then image_close. Most
 * images are streamed; an interlaced, progressive or rotated one is held in memory.
 *
 * No gamma or colour profile is applied: bench/scene.c turns the values into light on the sensor.
 * Pictures are written by formats/streams/pixels.h. */
#ifndef SIM_FORMATS_IMAGES_IMAGE_H
#define SIM_FORMATS_IMAGES_IMAGE_H

#include <stdint.h>

#include "base/problem.h"

enum {
    IMAGE_MAX_WIDTH = 1000000,
    IMAGE_MAX_HEIGHT = 100000000,
    IMAGE_MAX_HELD_MIB = 512, /* memory for an image that cannot be decoded a row at a time */
};

typedef struct {
    int width;
    int height;
    int colours;  /* 1, or 3 for red, green and blue */
    uint32_t top; /* the value of white */
} image_shape;

typedef struct image_reader image_reader;

/* Whether a file starts with an image's signature, even of a format that image_open refuses. */
bool image_is_recognised(const char *path);

/* Returns NULL on failure. The shape and the rows are those of the upright image, after any TIFF or
 * Exif orientation has been applied. */
image_reader *image_open(const char *path, image_shape *shape, problem *why);

/* Returns the next row, or NULL on failure: width x colours values, with each pixel's colours
 * together. Transparent pixels are composited over white, like a film under a scanner's lid. The
 * row lasts until the next call. */
const uint16_t *image_next_row(image_reader *reader, problem *why);

void image_close(image_reader *reader);

/* Reads a whole image, to find a damaged one before anything depends on it. */
bool image_verify(const char *path, image_shape *shape, problem *why);

#endif
