/* The mean of several raw lines, element by element, as firmware measures a dark or a white scan.
 * Levels are codes counted from the bottom of the range, even if the AFE's codes are signed.
 *
 * Initialise an average, add at least one line, and then read it; clear it to start another scan.
 * The format must outlive it. It only measures: calibrator.h decides what to do with the levels. */
#ifndef SIM_IMAGE_PATH_LINE_AVERAGE_H
#define SIM_IMAGE_PATH_LINE_AVERAGE_H

#include "image_path/format.h"

typedef struct {
    const image_format *format;
    int pixels;   /* in a line of one channel */
    int lines;    /* added since the last clear */
    double *sum;  /* indexed by channel * pixels + pixel */
    int *clipped; /* indexed likewise: in how many lines the sample lay at an end of the range */
} line_average;

/* Statistics over one channel's averaged elements. */
typedef struct {
    double mean;
    double mean_error; /* an upper estimate of the standard error of `mean` */
    /* The lowest and highest level, leaving out the extreme 1 % at each end so that a few defects
     * do not count. */
    double low;
    double high;
} channel_level;

void line_average_init(line_average *average, const image_format *format);
void line_average_free(line_average *average);
void line_average_clear(line_average *average);
void line_average_add(line_average *average, const pixel_sample *line);

/* One sample's mean over the lines added. */
double line_average_at(const line_average *average, int channel, int pixel);

/* Whether that sample was clipped in half of the lines or more. */
bool line_average_is_clipped(const line_average *average, int channel, int pixel);

channel_level line_average_level(const line_average *average, int channel);

#endif
