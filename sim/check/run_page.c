#include "check/run_page.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "check/timing_diagram.h"
#include "formats/pages/chart.h"

enum { HISTOGRAM_BINS = 128, LOWEST_PICTURE = 64, HIGHEST_PICTURE = 420 };

static void write_verdict(FILE *page, const scenario *s, const outcome *found, const char *error) {
    bool passed = !error && !found->failures.count;
    html_verdict(page, passed ? TONE_GOOD : TONE_BAD,
                 error    ? "ERROR"
                 : passed ? "PASS"
                          : "FAIL",
                 "%s with %s at %.4g MHz, %d line%s of %d \u00d7 %d samples, seed %" PRIu64,
                 s->afe.part->name, s->sensor.part->name, 1e6 / (double)s->period_ps, s->lines,
                 s->lines == 1 ? "" : "s", s->channel_count, s->line.active, s->seed);
    if (*s->description)
        html_paragraph(page, TONE_PLAIN, "%s", s->description);
    if (error)
        html_paragraph(page, TONE_BAD, "The run did not finish: %s", error);
    for (int i = 0; i < found->failures.count; i++)
        html_paragraph(page, TONE_BAD, "\u2717 %s", found->failures.items[i]);
    if (*found->cause.text)
        html_printf(page, "<p><b>Likely cause:</b> %s.</p>\n", found->cause.text);
    for (int i = 0; i < s->note_count; i++)
        html_paragraph(page, TONE_WARNING, "Note: %s", s->notes[i]);
    for (int i = 0; i < found->notes.count; i++)
        html_paragraph(page, TONE_WARNING, "Note: %s", found->notes.items[i]);
    for (int i = 0; i < found->unchecked.count; i++)
        html_paragraph(page, TONE_WARNING, "Unchecked: %s", found->unchecked.items[i]);
}

static void write_figures(FILE *page, const scenario *s, const outcome *found) {
    html_table(page, (const char *[]){"Compared", "Mismatches", "Unknown", "Rules broken",
                                      "Analog error", "Digest", NULL});
    html_row(page);
    html_cell(page, TONE_PLAIN, "%" PRId64, found->compared);
    html_cell(page, found->mismatches ? TONE_BAD : TONE_PLAIN, "%" PRId64, found->mismatches);
    html_cell(page, TONE_PLAIN, "%" PRId64, found->unknown);
    html_cell(page, TONE_PLAIN, "%d", found->violations.count);
    if (found->analog.measured)
        html_cell(page, found->analog.codes > s->expect.max_error ? TONE_BAD : TONE_PLAIN,
                  "%d code%s; the limit is %g", found->analog.codes,
                  found->analog.codes == 1 ? "" : "s", s->expect.max_error);
    else
        html_cell(page, TONE_WARNING, "not measured");
    html_cell(page, TONE_PLAIN, "%016" PRIx64, found->digest);
    html_table_end(page);
}

/* Colours a cell. A mark is blended with the picture, so that the picture still shows when every
 * cell is marked. */
static void paint(const pixel_layout *layout, const preview_cell *cell, uint8_t *rgb) {
    static const uint8_t mismatch_mark[3] = {255, 0, 110};
    static const uint8_t unknown_mark[3] = {0, 150, 255};
    const uint8_t *mark = cell->mismatch ? mismatch_mark : cell->unknown ? unknown_mark : NULL;
    for (int i = 0; i < 3; i++) {
        int colour = layout->colours == 1 ? 0 : i;
        uint64_t mean = cell->count[colour] ? cell->sum[colour] / cell->count[colour] : 0;
        unsigned level = (unsigned)(mean >> (layout->code_bits - 8));
        rgb[i] = (uint8_t)(mark ? (level + 2U * mark[i]) / 3 : level);
    }
}

static void write_picture(FILE *page, const report_data *seen, const char *what, double width) {
    const pixel_layout *layout = &seen->layout;
    size_t count = (size_t)seen->width * (size_t)seen->height;
    uint8_t *rgb = NEW(uint8_t, 3 * count);
    bool differs = false;
    bool unknown = false;
    for (size_t i = 0; i < count; i++) {
        paint(layout, &seen->cells[i], &rgb[3 * i]);
        differs |= seen->cells[i].mismatch;
        unknown |= seen->cells[i].unknown;
    }
    int columns = layout->pixels * layout->taps;
    char *caption = text_of("%s, %d \u00d7 %d, stretched to fit.%s%s", what, columns, layout->lines,
                            differs ? " Mismatches are pink." : "",
                            unknown ? " Codes that the golden stream does not know are blue." : "");
    double height = width * layout->lines / columns;
    html_picture(page, rgb, seen->width, seen->height,
                 (int)fmin(HIGHEST_PICTURE, fmax(LOWEST_PICTURE, height)), caption);
    free(caption);
    free(rgb);
}

/* Orders the rules: times within a pixel first (rank 0), and the serial port's rules last. */
static int rank_of(const afe_rule *rule) {
    return 2 * rule_is_serial(rule) + (rule->unit != AFE_UNIT_SECOND);
}

static int by_tightness(const void *a, const void *b) {
    const afe_slack *first = &((const logged_slack *)a)->least;
    const afe_slack *second = &((const logged_slack *)b)->least;
    if ((first->slack < 0) != (second->slack < 0))
        return first->slack < 0 ? -1 : 1;
    if (rank_of(first->rule) != rank_of(second->rule))
        return rank_of(first->rule) - rank_of(second->rule);
    if (first->slack != second->slack)
        return first->slack < second->slack ? -1 : 1;
    return strcmp(first->rule->name, second->rule->name);
}

static void figure_cell(FILE *page, tone how, double value, afe_unit unit) {
    html_cell(page, how, "%s",
              show_quantity(unit == AFE_UNIT_VOLT ? round(value * 1e3) / 1e3 : value, unit).text);
}

static void rule_row(FILE *page, const scenario *s, const outcome *found, const afe_rule *rule,
                     const char *source, const afe_slack *least) {
    const logged_violation *broken = violation_log_find(&found->violations, rule->name);
    bool broke = broken && broken->first.rule == rule;
    tone how = !broke ? TONE_PLAIN : is_allowed(s, found, rule) ? TONE_WARNING : TONE_BAD;
    html_row(page);
    html_cell(page, how, "%s", rule->name);
    html_cell(page, TONE_PLAIN, "%s", source);
    if (least) {
        figure_cell(page, broke ? how : TONE_GOOD, least->slack, rule->unit);
        figure_cell(page, TONE_PLAIN, least->measured, rule->unit);
        figure_cell(page, TONE_PLAIN, least->limit, rule->unit);
    } else {
        fputs("<td></td><td></td><td></td>", page);
    }
    html_cell(page, how, "%" PRId64 "%s", broke ? broken->count : 0,
              how == TONE_WARNING ? ", as expected" : "");
    html_cell(page, TONE_PLAIN, "%s", rule->about);
}

/* Writes one of the two tables of rules. The first, beside the timing diagram, has the times within
 * a pixel and every rule that broke. With `others`, it writes the rest. */
static void write_rules(FILE *page, const scenario *s, const outcome *found, bool others) {
    const violation_log *log = &found->violations;
    logged_slack sorted[MAX_LOGGED_RULES];
    memcpy(sorted, log->slacks, sizeof sorted);
    qsort(sorted, (size_t)log->slack_count, sizeof *sorted, by_tightness);
    html_table(page, (const char *[]){"Rule", "In", "Least slack", "Measured", "Limit", "Broke",
                                      "About", NULL});
    for (const logged_violation *broken = log->rules; broken < log->rules + log->count; broken++) {
        bool measured = false;
        for (int i = 0; i < log->slack_count; i++)
            measured |= sorted[i].least.rule == broken->first.rule;
        if (!measured && !others)
            rule_row(page, s, found, broken->first.rule, broken->source, NULL);
    }
    for (const logged_slack *one = sorted; one < sorted + log->slack_count; one++)
        if (others == (one->least.slack >= 0 && rank_of(one->least.rule) > 0))
            rule_row(page, s, found, one->least.rule, one->source, &one->least);
    html_table_end(page);
}

static const char *channel_colour(const pixel_layout *layout, int index) {
    static const char *const colours[3][2] = {
        {"#d62728", "#f08a8a"}, {"#1a9641", "#7fcf8f"}, {"#0072b2", "#74b9e6"}};
    const afe_channel *channel = &layout->channels[index];
    return layout->colours == 1 ? chart_colour(index) : colours[channel->colour][channel->tap % 2];
}

static void write_black(FILE *page, const pixel_layout *layout, const black_trend *black) {
    if (!black->measured) {
        html_paragraph(page, TONE_PLAIN, "The black level was not measured.");
        return;
    }
    enum { SERIES = 2 * AFE_MAX_CHANNELS };
    double(*x)[BLACK_POINTS] = must_have(calloc(SERIES, sizeof *x));
    double(*y)[BLACK_POINTS] = must_have(calloc(SERIES, sizeof *y));
    chart_series series[SERIES];
    for (int i = 0; i < 2 * layout->channel_count; i++) {
        int channel = i / 2;
        bool perfect = i % 2;
        for (int at = 0; at < black->point_count; at++) {
            const black_point *point = &black->points[at][channel];
            x[i][at] = point->measured ? (double)point->line : NAN;
            y[i][at] = perfect ? point->perfect : point->got;
        }
        series[i] = (chart_series){perfect ? NULL : layout->channels[channel].name,
                                   x[i],
                                   y[i],
                                   black->point_count,
                                   perfect ? SERIES_DASHED : SERIES_LINE,
                                   channel_colour(layout, channel)};
    }
    char *caption = text_of(
        "With the lamp off and no noise, each line's worst code; true black is dashed. Here %s.%s",
        describe_black(black).text,
        black->clipped ? " It lies at an end of the range, which hides any error beyond." : "");
    chart_curves(
        page,
        (chart){
            caption, {"line", .whole = true}, {"black level, codes", .whole = true}, CHART_HALF},
        series, 2 * layout->channel_count);
    free(caption);
    free(x);
    free(y);
}

static void write_histogram(FILE *page, const report_data *seen) {
    const pixel_layout *layout = &seen->layout;
    int low = 1 << layout->code_bits;
    int high = -1;
    for (int channel = 0; channel < layout->channel_count; channel++) {
        for (int code = 0; code < 1 << layout->code_bits; code++) {
            low = seen->histogram[channel][code] && code < low ? code : low;
            high = seen->histogram[channel][code] && code > high ? code : high;
        }
    }
    if (high < low)
        return;
    int step = (high - low) / HISTOGRAM_BINS + 1;
    double counts[AFE_MAX_CHANNELS][HISTOGRAM_BINS] = {{0}};
    double most = 1;
    for (int channel = 0; channel < layout->channel_count; channel++)
        for (int code = low; code <= high; code++)
            most = fmax(most, counts[channel][(code - low) / step] +=
                              (double)seen->histogram[channel][code]);

    low -= seen->sign_bit;
    high -= seen->sign_bit;
    char *caption = text_of("Captured codes from %d to %d, in bins of %d.", low, high, step);
    chart frame = {caption,
                   {"code", low - step - 0.5, high + 2 * step - 0.5, .whole = true},
                   {"samples", 0.5, fmax(10, 1.5 * most), .whole = true, .logarithmic = true},
                   CHART_HALF};
    chart_series keys[AFE_MAX_CHANNELS];
    chart_begin(page, &frame);
    for (int channel = 0; channel < layout->channel_count; channel++) {
        keys[channel] = (chart_series){layout->channels[channel].name,
                                       .colour = channel_colour(layout, channel)};
        fputs("<g opacity=\"0.55\">\n", page);
        for (int bin = 0; bin < HISTOGRAM_BINS; bin++)
            if (counts[channel][bin] > 0)
                chart_box(page, &frame, low + bin * step - 0.5, frame.y.low,
                          low + (bin + 1) * step - 0.5, counts[channel][bin], keys[channel].colour,
                          NULL);
        fputs("</g>\n", page);
    }
    chart_legend(page, &frame, keys, layout->channel_count);
    chart_end(page, &frame);
    free(caption);
}

static void write_pictures(FILE *page, const report_data *seen) {
    const char *raw = "The AFE's codes as the ASIC captured them";
    html_heading(page, "Picture");
    if (!seen->corrected) {
        write_picture(page, seen, raw, CHART_WIDE);
        return;
    }
    html_columns(page);
    write_picture(page, seen, raw, CHART_WIDE / 2.0);
    write_picture(page, seen->corrected, "The picture that left the image path", CHART_WIDE / 2.0);
    html_columns_end(page);
}

static void write_calibration(FILE *page, const scenario *s, const calibration_report *report) {
    html_heading(page, "Calibration");
    html_table(page, (const char *[]){"Channel", "Codes", "Gain", "Black", "White", NULL});
    for (int i = 0; i < s->channel_count; i++) {
        const channel_trim *trim = &report->channels[i];
        html_row(page);
        html_cell(page, TONE_PLAIN, "%s", s->channels[i].as_shown.name);
        html_cell(page, TONE_PLAIN, "%s", describe_trim(trim).text);
        html_cell(page, TONE_PLAIN, "%.3g", trim->gain);
        html_cell(page, TONE_PLAIN, "%.0f", trim->black);
        html_cell(page, TONE_PLAIN, "%.0f", trim->white);
    }
    html_table_end(page);
}

void write_run_page(FILE *page, const scan_schedule *schedule, const outcome *found,
                    const report_data *seen, const char *command, const char *error) {
    const scenario *s = schedule->s;
    html_begin(page, s->path);
    write_verdict(page, s, found, error);
    html_code(page, command);
    write_figures(page, s, found);
    write_pictures(page, seen);
    if (s->calibrate)
        write_calibration(page, s, &found->calibration);
    html_heading(page, "One pixel, and each rule's least slack in the whole run");
    draw_timing_diagram(page, schedule, &seen->screen);
    write_rules(page, s, found, false);
    html_heading(page, "Black level and histogram");
    html_columns(page);
    write_black(page, &seen->layout, &found->black);
    write_histogram(page, seen);
    html_columns_end(page);
    html_heading(page, "Other rules");
    write_rules(page, s, found, true);
    html_end(page);
}
