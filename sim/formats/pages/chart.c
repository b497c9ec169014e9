#include "formats/pages/chart.h"

#include <math.h>

#include "base/memory.h"

enum { TOP_MARGIN = 26, RIGHT_MARGIN = 18, BOTTOM_MARGIN = 42, MAX_TICKS = 40 };

const char *chart_colour(int index) {
    /* Okabe and Ito's palette, whose colours stay distinct for colour-blind readers. */
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73",
                                          "#cc79a7", "#e69f00", "#56b4e9"};
    return colours[index % COUNT(colours)];
}

static double scaled(const chart_axis *axis, double value) {
    return axis->logarithmic ? log10(value) : value;
}

static double unscaled(const chart_axis *axis, double value) {
    return axis->logarithmic ? pow(10, value) : value;
}

/* A value's position along an axis, clamped to the range from 0 to 1. */
static double share(const chart_axis *axis, double value) {
    double low = scaled(axis, axis->low);
    return fmin(1, fmax(0, (scaled(axis, value) - low) / (scaled(axis, axis->high) - low)));
}

double chart_x(const chart *frame, double x) {
    int inner = frame->width - frame->left_margin - RIGHT_MARGIN;
    return frame->left_margin + share(&frame->x, x) * inner;
}

double chart_y(const chart *frame, double y) {
    return TOP_MARGIN + (1 - share(&frame->y, y)) * (frame->height - TOP_MARGIN - BOTTOM_MARGIN);
}

static double value_at(const double *values, int index) {
    return values ? values[index] : index;
}

static void fit_axis(chart_axis *axis, const chart_series *series, int count, bool vertical) {
    if (axis->low != axis->high)
        return;
    double low = INFINITY;
    double high = -INFINITY;
    for (const chart_series *one = series; one < series + count; one++) {
        for (int i = 0; i < one->count; i++) {
            double value = scaled(axis, value_at(vertical ? one->y : one->x, i));
            low = isfinite(value) ? fmin(low, value) : low;
            high = isfinite(value) ? fmax(high, value) : high;
        }
    }
    if (low > high)
        low = high = 0;
    double room = low == high ? fmax(1, fabs(low) / 1e3) : vertical ? (high - low) / 20 : 0;
    axis->low = unscaled(axis, low - room);
    axis->high = unscaled(axis, high + room);
}

void chart_fit(chart *frame, const chart_series *series, int count) {
    fit_axis(&frame->x, series, count, false);
    fit_axis(&frame->y, series, count, true);
}

/* Finds ticks at 1, 2, 5, 10, 20 and so on, for a logarithmic axis of few decades. */
static int find_ticks_within_decades(const chart_axis *axis, double *ticks) {
    static const double firsts[] = {1, 2, 5};
    int count = 0;
    for (int i = 0; i < MAX_TICKS; i++) {
        int decade = i / COUNT(firsts);
        ticks[count] = firsts[i % COUNT(firsts)] * pow(10, floor(log10(axis->low)) + decade);
        count += ticks[count] > axis->low * (1 - 1e-9) && ticks[count] < axis->high * (1 + 1e-9) &&
                 (!axis->whole || ticks[count] >= 1);
    }
    return count;
}

/* Finds round values for an axis's ticks, no more than about `wanted`, and returns their count. */
static int find_ticks(const chart_axis *axis, int wanted, double *ticks) {
    static const chart_axis linear = {0};
    const chart_axis *scale = axis->logarithmic && axis->high >= 20 * axis->low ? axis : &linear;
    double low = scaled(scale, axis->low);
    double high = scaled(scale, axis->high);
    if (scale->logarithmic && !axis->bare && 3 * (high - low) <= wanted)
        return find_ticks_within_decades(axis, ticks);
    double least = (high - low) / wanted;
    double decade = pow(10, floor(log10(least)));
    double step = decade * (least <= decade       ? 1
                            : least <= 2 * decade ? 2
                            : least <= 5 * decade ? 5
                                                  : 10);
    if (axis->whole || scale->logarithmic)
        step = fmax(step, 1);
    double first = ceil(low / step - 1e-9);
    int count = 0;
    for (; !axis->bare && count < MAX_TICKS && (first + count) * step <= high + step * 1e-9;
         count++)
        ticks[count] = unscaled(scale, (first + count) * step);
    return count;
}

static void draw_grid(FILE *page, const chart *frame) {
    double left = frame->left_margin;
    double right = frame->width - RIGHT_MARGIN;
    double bottom = frame->height - BOTTOM_MARGIN;
    double ticks[MAX_TICKS];
    for (int i = find_ticks(&frame->x, 2 + frame->width / 80, ticks); i--;)
        html_printf(page,
                    "<path d=\"M%.1f %dV%.1f\" stroke=\"#e8ebef\"/>"
                    "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%.7g</text>\n",
                    chart_x(frame, ticks[i]), TOP_MARGIN, bottom, chart_x(frame, ticks[i]),
                    bottom + 16, ticks[i]);
    for (int i = find_ticks(&frame->y, 2 + frame->height / 60, ticks); i--;)
        html_printf(page,
                    "<path d=\"M%.1f %.1fH%.1f\" stroke=\"#e8ebef\"/>"
                    "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"end\">%.7g</text>\n",
                    left, chart_y(frame, ticks[i]), right, left - 6, chart_y(frame, ticks[i]) + 4,
                    ticks[i]);
    html_printf(page, "<path d=\"M%.1f %dV%.1fH%.1f\" fill=\"none\" stroke=\"#8792a2\"/>\n", left,
                TOP_MARGIN, bottom, right);
    if (frame->x.label)
        html_printf(page, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
                    (left + right) / 2, frame->height - 7, frame->x.label);
    if (frame->y.label)
        html_printf(page,
                    "<text transform=\"translate(12 %.1f) rotate(-90)\" text-anchor=\"middle\">%s"
                    "</text>\n",
                    (TOP_MARGIN + bottom) / 2, frame->y.label);
}

void chart_begin(FILE *page, chart *frame) {
    frame->width = frame->width ? frame->width : CHART_WIDE;
    frame->height = frame->height ? frame->height : 280;
    frame->left_margin = frame->left_margin ? frame->left_margin : 64;
    chart_fit(frame, NULL, 0);
    html_printf(page,
                "<figure><svg viewBox=\"0 0 %d %d\" style=\"max-width:%dpx\" role=\"img\" "
                "aria-label=\"%s\">\n",
                frame->width, frame->height, frame->width, frame->caption ? frame->caption : "");
    draw_grid(page, frame);
}

void chart_end(FILE *page, const chart *frame) {
    html_printf(page, "</svg><figcaption>%s</figcaption></figure>\n",
                frame->caption ? frame->caption : "");
}

static bool is_drawn(const chart *frame, const chart_series *series, int i) {
    return i >= 0 && i < series->count && isfinite(scaled(&frame->x, value_at(series->x, i))) &&
           isfinite(scaled(&frame->y, series->y[i]));
}

void chart_draw(FILE *page, const chart *frame, const chart_series *series) {
    const char *colour = series->colour ? series->colour : chart_colour(0);
    bool joined = series->style != SERIES_DOTS;
    if (joined) {
        html_printf(page, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"1.6\"", colour);
        fputs(series->style == SERIES_DASHED ? " stroke-dasharray=\"5 4\" d=\"" : " d=\"", page);
        for (int i = 0; i < series->count; i++)
            if (is_drawn(frame, series, i))
                html_printf(page, "%s%.1f %.1f", is_drawn(frame, series, i - 1) ? "L" : "M",
                            chart_x(frame, value_at(series->x, i)), chart_y(frame, series->y[i]));
        fputs("\"/>\n", page);
    }
    for (int i = 0; i < series->count; i++) {
        bool alone = !is_drawn(frame, series, i - 1) && !is_drawn(frame, series, i + 1);
        if (is_drawn(frame, series, i) && (alone || !joined || series->style == SERIES_MARKED_LINE))
            html_printf(page,
                        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"%s\">"
                        "<title>%.7g, %.7g</title></circle>\n",
                        chart_x(frame, value_at(series->x, i)), chart_y(frame, series->y[i]),
                        colour, value_at(series->x, i), series->y[i]);
    }
}

void chart_box(FILE *page, const chart *frame, double x0, double y0, double x1, double y1,
               const char *colour, const char *tip) {
    double left = chart_x(frame, fmin(x0, x1));
    double top = chart_y(frame, fmax(y0, y1));
    html_printf(page, "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"%s\">",
                left, top, chart_x(frame, fmax(x0, x1)) - left, chart_y(frame, fmin(y0, y1)) - top,
                colour);
    if (tip)
        html_printf(page, "<title>%s</title>", tip);
    fputs("</rect>\n", page);
}

void chart_legend(FILE *page, const chart *frame, const chart_series *series, int count) {
    html_printf(page, "<text x=\"%d\" y=\"15\">", frame->left_margin);
    for (int i = 0, listed = 0; i < count; i++)
        if (series[i].name)
            html_printf(page, "<tspan dx=\"%d\" fill=\"%s\">&#9632;</tspan> %s", listed++ ? 14 : 0,
                        series[i].colour ? series[i].colour : chart_colour(i), series[i].name);
    fputs("</text>\n", page);
}

void chart_curves(FILE *page, chart frame, const chart_series *series, int count) {
    chart_fit(&frame, series, count);
    chart_begin(page, &frame);
    for (int i = 0; i < count; i++) {
        chart_series one = series[i];
        one.colour = one.colour ? one.colour : chart_colour(i);
        chart_draw(page, &frame, &one);
    }
    chart_legend(page, &frame, series, count);
    chart_end(page, &frame);
}

void chart_histogram(FILE *page, chart frame, const double *counts, int bins, double first,
                     double step) {
    if (frame.x.low == frame.x.high) {
        frame.x.low = first;
        frame.x.high = first + bins * step;
    }
    if (frame.y.low == frame.y.high) {
        double most = 1;
        for (int i = 0; i < bins; i++)
            most = fmax(most, counts[i]);
        frame.y.low = frame.y.logarithmic ? 0.5 : 0;
        frame.y.high = most * 1.05;
    }
    chart_begin(page, &frame);
    for (int i = 0; i < bins; i++)
        if (counts[i] > 0)
            chart_box(page, &frame, first + i * step, frame.y.low, first + (i + 1) * step,
                      counts[i], chart_colour(0), NULL);
    chart_end(page, &frame);
}
