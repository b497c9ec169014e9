/* Charts as inline SVG, for the pages of html.h. Members that are left out have defaults. */
#ifndef SIM_FORMATS_PAGES_CHART_H
#define SIM_FORMATS_PAGES_CHART_H

#include <stdbool.h>

#include "formats/pages/html.h"

enum { CHART_WIDE = 1040, CHART_HALF = 512 };

typedef struct {
    const char *label; /* with its unit */
    double low;        /* if they are equal, the data decide */
    double high;
    bool whole;       /* ticks stand on whole numbers only */
    bool logarithmic; /* for values above 0 */
    bool bare;        /* no ticks */
} chart_axis;

typedef struct {
    const char *caption;
    chart_axis x;
    chart_axis y;
    int width;       /* CHART_WIDE, or CHART_HALF between html_columns */
    int height;      /* 280 */
    int left_margin; /* 64 */
} chart;

typedef enum { SERIES_LINE, SERIES_MARKED_LINE, SERIES_DASHED, SERIES_DOTS } series_style;

typedef struct {
    const char *name; /* in the legend; optional */
    const double *x;  /* NULL for 0, 1, 2, ... */
    const double *y;  /* a value that is not finite leaves a gap */
    int count;
    series_style style;
    const char *colour; /* as in CSS; by default chart_colour of its index */
} chart_series;

const char *chart_colour(int index);

void chart_curves(FILE *page, chart frame, const chart_series *series, int count);

/* Bin i reaches from first + i x step to the next. */
void chart_histogram(FILE *page, chart frame, const double *counts, int bins, double first,
                     double step);

/* For other drawings. Both axes need their range, which chart_fit can find. Between chart_begin
 * and chart_end any SVG may be written, at the places that chart_x and chart_y give. */
void chart_fit(chart *frame, const chart_series *series, int count);
void chart_begin(FILE *page, chart *frame);
double chart_x(const chart *frame, double x);
double chart_y(const chart *frame, double y);
void chart_draw(FILE *page, const chart *frame, const chart_series *series);

/* The tip shows under the pointer, and is optional. */
void chart_box(FILE *page, const chart *frame, double x0, double y0, double x1, double y1,
               const char *colour, const char *tip);

/* Of each series, only the name and the colour count. */
void chart_legend(FILE *page, const chart *frame, const chart_series *series, int count);
void chart_end(FILE *page, const chart *frame);

#endif
