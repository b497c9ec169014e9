/* The mean of some lines, element by element, as firmware measures a dark or a white scan. */
#ifndef SIM_IMAGE_PATH_LINE_AVERAGE_H
#define SIM_IMAGE_PATH_LINE_AVERAGE_H

#include "image_path/format.h"

/* Codes count from the bottom of the range. */
typedef struct {
    const image_format *format;
    int pixels;
    int lines;
    double *sum;  /* a channel after another */
    int *clipped; /* likewise: how many lines had it at an end of the range */
} line_average;

typedef struct {
    double mean;
    double mean_error; /* how far noise moves that mean, at most one sigma */
    /* These leave out the hundredth that lies furthest out, so a few defects do not count. */
    double low;
    double high;
} channel_level;

void line_average_init(line_average *average, const image_format *format);
void line_average_free(line_average *average);
void line_average_clear(line_average *average);
void line_average_add(line_average *average, const pixel_sample *line);

double line_average_at(const line_average *average, int channel, int pixel);

/* Whether that sample was clipped in half of the lines or more. */
bool line_average_is_clipped(const line_average *average, int channel, int pixel);

channel_level line_average_level(const line_average *average, int channel);

#endif
