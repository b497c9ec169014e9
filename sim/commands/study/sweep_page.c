/* Writes a sweep's report.html: curves for one axis or shmoo plots for several, and a table of the
 * points. */
#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "commands/study/study_pages.h"
#include "formats/pages/chart.h"

/* Limits on the size of the page. sweep.csv has every point. */
enum { MAX_ROWS = 500, MAX_PLOTS = 24, MAX_KEYS = 12, MAX_LABELS = 11 };

static const char PASS_COLOUR[] = "#8fd3a8";

/* Points are coloured by what they fail on. */
typedef struct {
    chart_series keys[MAX_KEYS];
    int count;
    int rule_count;
} palette;

static const char *colour_of(palette *known, const trial *point) {
    static const char *const rule_colours[] = {"#c8352b", "#7b3294", "#8c510a", "#f08ab4",
                                               "#5e0f14", "#b8a0e0", "#00707a"};
    static const char *const kind_colours[TRIAL_KINDS] = {[TRIAL_PASSED] = PASS_COLOUR,
                                                          [TRIAL_MISMATCH] = "#0072b2",
                                                          [TRIAL_ANALOG_ERROR] = "#f0b028",
                                                          [TRIAL_OTHER_FAILURE] = "#1c2430",
                                                          [TRIAL_NO_VERDICT] = "#aab2bd"};
    bool rule = point->kind == TRIAL_RULE;
    for (int i = 0; i < known->count; i++)
        if (strcmp(known->keys[i].name, point->limit) == 0)
            return known->keys[i].colour;
    if (rule && known->rule_count == COUNT(rule_colours))
        return rule_colours[known->rule_count - 1];
    bool last = rule && known->rule_count == COUNT(rule_colours) - 1;
    chart_series *key = &known->keys[known->count++];
    *key = (chart_series){last ? "another rule" : point->limit,
                          .colour =
                              rule ? rule_colours[known->rule_count++] : kind_colours[point->kind]};
    return key->colour;
}

static char *label_of(const sweep_axis *axis, bool by_number) {
    return by_number && *axis->unit ? text_of("%s, %s", axis->key, axis->unit)
                                    : text_of("%s", axis->key);
}

/* Labels an axis on which value i is drawn at coordinate i. */
static void label_values(FILE *page, const chart *frame, const sweep_axis *axis, bool upright) {
    int every = (axis->count - 1) / (MAX_LABELS - 1) + ((axis->count - 1) % (MAX_LABELS - 1) > 0);
    for (int i = 0; i < axis->count; i += every ? every : 1) {
        char *text = text_of("%.*s", upright ? 14 : 24, axis->values[i]);
        html_printf(page, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
                    upright ? frame->left_margin - 6 : chart_x(frame, i),
                    upright ? chart_y(frame, i) + 4 : chart_y(frame, frame->y.low) + 16,
                    upright ? "end" : "middle", text);
        free(text);
    }
}

static chart_axis axis_by_index(const sweep_axis *axis) {
    return (chart_axis){axis->key, -0.5, axis->count - 0.5, .bare = true};
}

/* A list such as 1nF,10nF,100nF is spread out best by its logarithm. */
static bool spans_decades(const sweep_axis *axis) {
    const double *x = axis->numbers;
    int last = axis->count - 1;
    bool rising = last >= 2 && x[0] > 0;
    for (int i = 0; rising && i < last; i++)
        rising = x[i + 1] > x[i];
    return rising && x[last] >= 20 * x[0] && x[last] - x[last - 1] > 4 * (x[1] - x[0]);
}

static bool is_ordered(const sweep_axis *axis) {
    bool ordered = axis->numbers;
    for (int i = 2; ordered && i < axis->count; i++)
        ordered =
            (axis->numbers[i] > axis->numbers[i - 1]) == (axis->numbers[1] > axis->numbers[0]);
    return ordered;
}

typedef struct {
    size_t offset; /* in a trial */
    const char *label;
    const char *caption;
} figure;

static double figure_at(const sweep *grid, const figure *shown, int point) {
    double value;
    memcpy(&value, (const char *)&grid->points[point] + shown->offset, sizeof value);
    return value;
}

static void write_curve(FILE *page, const sweep *grid, const figure *shown, palette *known) {
    const sweep_axis *axis = grid->axes;
    bool by_number = is_ordered(axis);
    bool is_error = shown->offset == offsetof(trial, analog_error);
    double *y = NEW(double, 2 * grid->count);
    double *limit = y + grid->count;
    double most = 1;
    for (int i = 0; i < grid->count; i++) {
        y[i] = figure_at(grid, shown, i);
        limit[i] = grid->points[i].max_error;
        most = fmax(most, y[i]);
    }
    /* A limit far above every point would flatten the curve. */
    bool shows_limit = is_error && limit[0] <= 4 * most;
    const double *x = by_number ? axis->numbers : NULL;
    chart_series curve = {NULL,     x, y, grid->count, by_number ? SERIES_LINE : SERIES_DOTS,
                          "#8792a2"};
    char *label = label_of(axis, by_number);
    chart frame = {
        shown->caption,
        by_number ? (chart_axis){label, .logarithmic = spans_decades(axis)} : axis_by_index(axis),
        {shown->label, 0, 1.05 * (shows_limit ? fmax(most, limit[0]) : most), .whole = true},
        .left_margin = 76};
    chart_fit(&frame, &curve, 1);
    chart_begin(page, &frame);
    if (!by_number)
        label_values(page, &frame, axis, false);
    if (shows_limit)
        chart_draw(page, &frame,
                   &(chart_series){NULL, x, limit, grid->count, SERIES_DASHED, "#b3261e"});
    chart_draw(page, &frame, &curve);
    for (int i = 0; i < grid->count && grid->count <= 4 * MAX_ROWS; i++)
        if (isfinite(y[i]))
            html_printf(page,
                        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4.5\" stroke=\"#556070\" "
                        "fill=\"%s\"><title>%s: %.0f</title></circle>\n",
                        chart_x(&frame, x ? x[i] : i), chart_y(&frame, y[i]),
                        colour_of(known, &grid->points[i]), axis->values[i], y[i]);
    chart_legend(page, &frame, known->keys, known->count);
    chart_end(page, &frame);
    free(label);
    free(y);
}

static char *describe_point(const sweep *grid, int point, int first_axis) {
    char *text = text_of("%s", "");
    for (int i = first_axis; i < grid->axis_count; i++) {
        char *longer = text_of("%s%s%s=%s", text, i > first_axis ? ", " : "", grid->axes[i].key,
                               grid->axes[i].values[sweep_index(grid, point, i)]);
        free(text);
        text = longer;
    }
    return text;
}

/* Draws a shmoo plot over the first two axes; `plot` selects the values of the other axes. Cells
 * show the figure `shown`, or if that is NULL, what each point fails on. */
static void write_shmoo(FILE *page, const sweep *grid, int plot, const figure *shown,
                        palette *known) {
    const sweep_axis *across = &grid->axes[0];
    const sweep_axis *up = &grid->axes[1];
    int cells = across->count * up->count;
    int plots = grid->count / cells;
    char *rest = describe_point(grid, plot, 2);
    char *caption = text_of("%s%s%s", rest, *rest ? ". " : "",
                            shown ? shown->label : "What each point fails on first");
    chart frame = {caption, axis_by_index(across), axis_by_index(up),
                   .height = 68 + (up->count > 21 ? 21 : up->count) * (up->count < 8 ? 40 : 20),
                   .left_margin = 110};
    double most = 1;
    for (int cell = 0; shown && cell < cells; cell++)
        most = fmax(most, figure_at(grid, shown, cell * plots + plot));
    chart_begin(page, &frame);
    double half = cells > 2500 ? 0.5 : 0.47;
    for (int cell = 0; cell < cells; cell++) {
        int point = cell * plots + plot;
        double x = sweep_index(grid, point, 0);
        double y = sweep_index(grid, point, 1);
        double value = shown ? figure_at(grid, shown, point) : NAN;
        char shade[32];
        snprintf(shade, sizeof shade, "hsl(205,70%%,%.0f%%)",
                 97 - 42 * log1p(fmax(value, 0)) / log1p(most));
        char *tip = text_of("%s, %s: %s", across->values[(int)x], up->values[(int)y],
                            *grid->points[point].reason ? grid->points[point].reason : "pass");
        chart_box(page, &frame, x - half, y - half, x + half, y + half,
                  !shown         ? colour_of(known, &grid->points[point])
                  : isnan(value) ? "none"
                                 : shade,
                  shown || cells > 2500 ? NULL : tip);
        free(tip);
        if (!isnan(value) && across->count <= 23 && up->count <= 27)
            html_printf(page, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%.0f</text>\n",
                        chart_x(&frame, x), chart_y(&frame, y) + 4, value);
    }
    label_values(page, &frame, across, false);
    label_values(page, &frame, up, true);
    if (!shown)
        chart_legend(page, &frame, known->keys, known->count);
    chart_end(page, &frame);
    free(caption);
    free(rest);
}

static bool has_figure(const sweep *grid, const figure *shown, double above) {
    for (int i = 0; i < grid->count; i++)
        if (figure_at(grid, shown, i) > above)
            return true;
    return false;
}

static void write_plots(FILE *page, const sweep *grid) {
    static const figure analog = {
        offsetof(trial, analog_error), "Analog error, codes",
        "Each point has the colour of what it fails on first. A dashed line is the limit."};
    static const figure black = {
        offsetof(trial, black_lines), "Lines until black is within one code",
        "From a cold start. A point that has not settled by its last line is left out."};
    static const figure mismatches = {offsetof(trial, mismatches), "Mismatches",
                                      "Samples that differ from the golden stream."};
    palette known = {.count = 0};
    for (int i = 0; i < grid->count; i++)
        colour_of(&known, &grid->points[i]);
    bool has_analog = has_figure(grid, &analog, -1);
    bool has_black = has_figure(grid, &black, -1);
    if (grid->axis_count == 1) {
        if (has_black)
            write_curve(page, grid, &black, &known);
        if (has_analog)
            write_curve(page, grid, &analog, &known);
        if (!has_analog || has_figure(grid, &mismatches, 0))
            write_curve(page, grid, &mismatches, &known);
        return;
    }
    int plots = grid->count / grid->axes[0].count / grid->axes[1].count;
    for (int plot = 0; plot < plots && plot < MAX_PLOTS; plot++) {
        write_shmoo(page, grid, plot, NULL, &known);
        if (has_black)
            write_shmoo(page, grid, plot, &black, &known);
        if (has_analog)
            write_shmoo(page, grid, plot, &analog, &known);
    }
    if (plots > MAX_PLOTS)
        html_paragraph(page, TONE_WARNING, "These are the first %d of %d plots.", MAX_PLOTS, plots);
}

static void figure_cell(FILE *page, double value) {
    if (isnan(value))
        html_cell(page, TONE_PLAIN, "\u2013");
    else
        html_cell(page, TONE_PLAIN, "%.0f", value);
}

static void write_points(FILE *page, const sweep *grid) {
    static const char *const columns[] = {"Status", "Mismatches", "Violations", "Analog error",
                                          "Reason"};
    const char **headings = NEW(const char *, grid->axis_count + COUNT(columns) + 1);
    for (int i = 0; i < grid->axis_count + COUNT(columns); i++)
        headings[i] = i < grid->axis_count ? grid->axes[i].key : columns[i - grid->axis_count];
    html_heading(page, "Points");
    html_table(page, headings);
    for (int i = 0; i < grid->count && i < MAX_ROWS; i++) {
        const trial *point = &grid->points[i];
        html_row(page);
        for (int axis = 0; axis < grid->axis_count; axis++)
            html_cell(page, TONE_PLAIN, "%s", grid->axes[axis].values[sweep_index(grid, i, axis)]);
        html_cell(page, point->kind == TRIAL_PASSED ? TONE_GOOD : TONE_BAD, "%s",
                  trial_status(point));
        figure_cell(page, point->mismatches);
        figure_cell(page, point->violations);
        figure_cell(page, point->analog_error);
        html_cell(page, TONE_PLAIN, "%s", point->reason);
    }
    html_table_end(page);
    if (grid->count > MAX_ROWS)
        html_paragraph(page, TONE_PLAIN, "These are the first %d; sweep.csv has all.", MAX_ROWS);
    free(headings);
}

void write_sweep_page(FILE *page, const sweep *grid, const char *command) {
    int passed = grid->kinds[TRIAL_PASSED];
    int errors = grid->kinds[TRIAL_NO_VERDICT];
    html_begin(page, grid->subject.path);
    html_verdict(page, TONE_PLAIN, "SWEEP", "%d of %d points pass, and %d fail", passed,
                 grid->count, grid->count - passed - errors);
    if (errors)
        html_paragraph(page, TONE_BAD, "%d gave no verdict.", errors);
    html_code(page, command);
    write_plots(page, grid);
    write_points(page, grid);
    html_end(page);
}
