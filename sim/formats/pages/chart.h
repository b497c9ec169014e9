/* Draws line charts and histograms as inline SVG, in a page that html.h has begun. Describe the
 * chart with designated initialisers; members that are left zero take defaults.
 *
 * chart_curves and chart_histogram each write a whole figure. For any other drawing, set both axes'
 * ranges or call chart_fit, call chart_begin, draw, and call chart_end. In between, any SVG may be
 * written at the coordinates that chart_x and chart_y give.
 *
 * No pointer to the data is kept. What to plot is decided by each page, in sim/check and
 * sim/commands. */
#ifndef SIM_FORMATS_PAGES_CHART_H
#define SIM_FORMATS_PAGES_CHART_H

#include <stdbool.h>

#include "formats/pages/html.h"

enum { CHART_WIDE = 1040, CHART_HALF = 512 };

typedef struct {
    const char *label; /* with its unit */
    double low;        /* if `low` equals `high`, the range is fitted to the data */
    double high;
    bool whole;       /* ticks stand on whole numbers only */
    bool logarithmic; /* for values above 0 */
    bool bare;        /* no ticks */
} chart_axis;

typedef struct {
    const char *caption;
    chart_axis x;
    chart_axis y;
    int width;       /* in pixels; CHART_WIDE by default, or use CHART_HALF in html_columns */
    int height;      /* 280 by default */
    int left_margin; /* room for the y axis's labels; 64 by default */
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

/* The default CSS colour of a series. The palette repeats after six. */
const char *chart_colour(int index);

/* Writes a whole figure: the axes, each series, and a legend. */
void chart_curves(FILE *page, chart frame, const chart_series *series, int count);

/* Writes a whole figure of bars. Bin i runs from first + i * step to the start of the next. */
void chart_histogram(FILE *page, chart frame, const double *counts, int bins, double first,
                     double step);

/* Sets the range of each axis that has none, so that it covers the series. */
void chart_fit(chart *frame, const chart_series *series, int count);
/* Fills in the frame's defaults, opens the figure, and draws the grid and the axes. */
void chart_begin(FILE *page, chart *frame);
/* Convert data values to SVG coordinates, clamped to the plot area. Use them after chart_begin. */
double chart_x(const chart *frame, double x);
double chart_y(const chart *frame, double y);
void chart_draw(FILE *page, const chart *frame, const chart_series *series);

/* Fills a rectangle between two corners, given as data values. `tip` is a tooltip, or NULL. */
void chart_box(FILE *page, const chart *frame, double x0, double y0, double x1, double y1,
               const char *colour, const char *tip);

/* Lists the series that have a name, each with its colour. Their other members are not used. */
void chart_legend(FILE *page, const chart *frame, const chart_series *series, int count);
void chart_end(FILE *page, const chart *frame);

#endif
