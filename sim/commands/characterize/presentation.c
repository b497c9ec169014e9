/* Presents the results of `characterize`: as text for tables, as result.json and as report.html. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "check/result.h"
#include "commands/characterize/characterize.h"
#include "formats/pages/chart.h"

/* Rounds to about the precision that the numbers of samples support. */
static shown show_number(double value) {
    shown number;
    double size = fabs(value);
    int decimals = value == floor(value) || size >= 1000 ? 0 : size >= 20 ? 1 : 2;
    snprintf(number.text, sizeof number.text, "%.*f", decimals, size < 0.005 ? 0 : value);
    return number;
}

shown show_measured(const measurement *result) {
    double low = INFINITY, high = -INFINITY;
    for (int c = 0; c < result->channels; c++) {
        if (isnan(result->value[c]))
            return (shown){"no answer in"};
        low = fmin(low, result->value[c]);
        high = fmax(high, result->value[c]);
    }
    shown first = show_number(low), last = show_number(high), range;
    snprintf(range.text, sizeof range.text, "%.20s to %.20s", first.text, last.text);
    return strcmp(first.text, last.text) == 0 ? first : range;
}

shown show_limits(const afe_figure *figure) {
    const afe_limits *limits = &figure->limits;
    const char *whose = limits->kind == AFE_OUR_LIMIT ? " (ours)" : "";
    shown words = {"none"};
    if (limits->kind == AFE_NO_LIMIT)
        return words;
    if (limits->low == limits->high)
        snprintf(words.text, sizeof words.text, "%g%s", limits->low, whose);
    else if (isinf(limits->high))
        snprintf(words.text, sizeof words.text, "min %g%s", limits->low, whose);
    else if (limits->low == 0)
        snprintf(words.text, sizeof words.text, "max %g%s", limits->high, whose);
    else
        snprintf(words.text, sizeof words.text, "%g to %g%s", limits->low, limits->high, whose);
    return words;
}

shown show_verdict(const measurement *result) {
    static const shown words[] = {
        [FIGURE_SHOWN] = {"not judged"}, [FIGURE_MET] = {"met"}, [FIGURE_MISSED] = {"MISSED"}};
    shown verdict = words[result->verdict];
    if (result->verdict == FIGURE_ERRATUM)
        snprintf(verdict.text, sizeof verdict.text, "erratum: %s", result->figure->erratum);
    return verdict;
}

const char *show_stated(const afe_figure *figure) {
    return figure->stated ? figure->stated : "not stated";
}

char *describe_conditions(const characterization *job) {
    const afe_figures *sheet = job->bench.part->figures;
    return text_of("The model is measured at its pins, at %s with DC coupling and seed %" PRIu64
                   ". An LSB is one of %d bits, and a range covers the channels. Noise is off for "
                   "linearity and crosstalk. Limits marked (ours) are a tolerance around a figure "
                   "for which the datasheet gives none.",
                   show_quantity(sheet->pixel_hz, AFE_UNIT_HERTZ).text, job->s.seed,
                   sheet->lsb_bits);
}

static json_t *finite_or_null(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *figure_as_json(const afe_part *part, const measurement *result) {
    static const char *const verdicts[] = {"shown", "pass", "erratum", "fail"};
    static const char *const sources[] = {NULL, "datasheet", "ours"};
    const afe_figure *figure = result->figure;
    const afe_limits *limits = &figure->limits;
    const afe_note *erratum = result->verdict == FIGURE_ERRATUM ? erratum_of(part, figure) : NULL;
    json_t *values = json_object();
    for (int c = 0; c < result->channels; c++)
        json_object_set_new(values, result->names[c], finite_or_null(result->value[c]));
    return json_pack(
        "{s:s, s:s, s:s, s:o, s:s?, s:o, s:o, s:s?, s:s, s:s?}", "name", figure->name, "group",
        method_name(figure->method), "unit", result->unit, "measured", values, "datasheet",
        figure->stated, "min", finite_or_null(limits->kind ? limits->low : NAN), "max",
        finite_or_null(limits->kind ? limits->high : NAN), "limits_from", sources[limits->kind],
        "status", verdicts[result->verdict], "erratum", erratum ? erratum->text : NULL);
}

void characterization_write_result(FILE *stream, const characterization *job, const char *error) {
    json_t *root = result_of_chip(&job->s, &job->found, error);
    json_t *figures = json_array();
    for (int i = 0; i < job->count; i++)
        json_array_append_new(figures, figure_as_json(job->bench.part, &job->results[i]));
    json_object_set_new(root, "figures", figures);
    result_dump(stream, root);
}

static void write_table(FILE *page, const characterization *job) {
    static const tone tones[] = {TONE_PLAIN, TONE_GOOD, TONE_WARNING, TONE_BAD};
    static const char *const headings[] = {"Figure", "Measured", "Datasheet",
                                           "Limits", "Verdict",  NULL};
    html_table(page, headings);
    for (const measurement *m = job->results; m < job->results + job->count; m++) {
        html_row(page);
        html_cell(page, TONE_PLAIN, "%s", m->figure->name);
        html_cell(page, TONE_PLAIN, "%s %s", show_measured(m).text, m->unit);
        html_cell(page, TONE_PLAIN, "%s", show_stated(m->figure));
        html_cell(page, TONE_PLAIN, "%s", show_limits(m->figure).text);
        html_cell(page, tones[m->verdict], "%s", show_verdict(m).text);
    }
    html_table_end(page);
    for (const measurement *m = job->results; m < job->results + job->count; m++)
        if (m->verdict == FIGURE_ERRATUM)
            html_paragraph(page, TONE_WARNING, "%s: %s", m->figure->name,
                           erratum_of(job->bench.part, m->figure)->text);
}

static void draw_curve(FILE *page, const measurement *result) {
    const lab_curve *curve = &result->curve;
    chart_series series[AFE_MAX_CHANNELS + 1];
    int count = 0;
    for (; count < result->channels; count++)
        series[count] =
            (chart_series){result->names[count], curve->x, curve->y[count], curve->count};
    double law[MAX_CURVE_POINTS];
    if (result->figure->law) {
        for (int i = 0; i < curve->count; i++)
            law[i] = result->figure->law((int)curve->x[i]);
        series[count++] =
            (chart_series){"datasheet", curve->x, law, curve->count, SERIES_DASHED, "black"};
    }
    char *caption =
        text_of("%s: %s %s", result->figure->name, show_measured(result).text, result->unit);
    chart_curves(
        page,
        (chart){
            .caption = caption, .x = {curve->x_label}, .y = {curve->y_label}, .width = CHART_HALF},
        series, count);
    free(caption);
}

void characterization_write_report(FILE *page, const characterization *job, const char *command) {
    const afe_part *part = job->bench.part;
    const outcome *found = &job->found;
    char *title = text_of("Characterization of the %s model", part->name);
    char *conditions = describe_conditions(job);
    html_begin(page, title);
    html_verdict(page, found->failures.count ? TONE_BAD : TONE_GOOD,
                 found->failures.count ? "FAIL" : "PASS", "%d figures from %" PRId64 " samples",
                 job->count, found->samples);
    for (int i = 0; i < found->failures.count; i++)
        html_paragraph(page, TONE_BAD, "%s", found->failures.items[i]);
    html_code(page, command);
    html_paragraph(page, TONE_PLAIN, "%s The model has not been compared with silicon.",
                   conditions);
    html_heading(page, "Figures");
    write_table(page, job);
    html_columns(page);
    for (int i = 0; i < job->count; i++)
        if (job->results[i].curve.count)
            draw_curve(page, &job->results[i]);
    html_columns_end(page);
    html_end(page);
    free(conditions);
    free(title);
}
