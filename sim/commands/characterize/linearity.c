/* INL, DNL and missing codes, from the histogram of a slow ramp.
 *
 * The chip's noise is off. It does not change a code's width, but a histogram would need thousands
 * of samples per code to average it away. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "commands/characterize/measurement.h"

enum { LINE_PIXELS = 8192 };

/* The ramp runs past both ends of the range by this share. */
static const double OVERDRIVE = 0.01;

typedef struct {
    straight_line transfer[AFE_MAX_CHANNELS];
    double first_code;
    double codes_per_sample;
} ramp;

static double ramp_signal(const rig_trial *test, int channel, int sample) {
    const ramp *self = test->context;
    const straight_line *transfer = &self->transfer[channel];
    double code = self->first_code + sample * self->codes_per_sample;
    return isnan(transfer->slope) ? 0 : (code - transfer->intercept) / transfer->slope;
}

void code_histogram_free(code_histogram *kept) {
    for (int c = 0; c < AFE_MAX_CHANNELS; c++) {
        free(kept->hits[c]);
        kept->hits[c] = NULL;
    }
}

static bool same_ramp(const afe_figure *a, const afe_figure *b) {
    for (int i = 0; i < AFE_MAX_SETTINGS; i++) {
        const afe_setting *x = &a->setup[i], *y = &b->setup[i];
        if (x->value != y->value || strcmp(x->name ? x->name : "", y->name ? y->name : "") != 0)
            return false;
    }
    return a->count == b->count;
}

static void take_histogram(rig *bench, const afe_figure *figure, code_histogram *kept) {
    code_histogram_free(kept);
    kept->taken_for = kept->channels_of.figure = figure;
    int bins = 1 << bench->part->figures->lsb_bits;
    double lsb = codes_per_lsb(bench->part);
    ramp slope = {.first_code = -OVERDRIVE * bins * lsb, .codes_per_sample = lsb / figure->count};
    find_transfer(bench, &kept->channels_of, slope.transfer);
    int samples = (int)(bins * (1 + 2 * OVERDRIVE)) * figure->count;
    int lines = (samples + LINE_PIXELS - 1) / LINE_PIXELS;
    rig_trial test = {.figure = figure,
                      .quiet = true,
                      .lines = lines,
                      .pixels = samples / lines,
                      .signal = ramp_signal,
                      .context = &slope};
    readings got = rig_run(bench, &test);
    name_channels(&kept->channels_of, &got);
    for (int c = 0; c < got.channels; c++) {
        kept->hits[c] = NEW(double, bins);
        for (int i = 0; i < got.count; i++) /* codes round to the datasheet's resolution */
            if (!isnan(got.codes[c][i]))
                kept->hits[c][(int)fmin(got.codes[c][i] / lsb + 0.5, bins - 1)]++;
    }
    readings_free(&got);
}

/* Each stretch of codes becomes two points, its lowest and highest error, so no spike is lost. */
static void draw_errors(lab_curve *curve, int channel, const double *error, int count) {
    curve->count = MAX_CURVE_POINTS;
    for (int point = 0; point < MAX_CURVE_POINTS; point += 2) {
        int first = point * count / MAX_CURVE_POINTS, end = (point + 2) * count / MAX_CURVE_POINTS;
        int low = first, high = first;
        for (int i = first; i < end; i++) {
            low = error[i] < error[low] ? i : low;
            high = error[i] > error[high] ? i : high;
        }
        curve->x[point] = curve->x[point + 1] = first + 1;
        curve->y[channel][point] = error[low < high ? low : high];
        curve->y[channel][point + 1] = error[low < high ? high : low];
    }
}

static double peak_error(const double *hits, int count, int channel, measurement *result) {
    afe_method method = result->figure->method;
    double *error = NEW(double, count), width = mean_of(hits, count), peak = 0;
    for (int i = 0; i < count; i++) {
        error[i] = width > 0 ? hits[i] / width - 1 : NAN;
        if (method != AFE_MEASURE_DNL && i > 0)
            error[i] += error[i - 1];
    }
    straight_line best = fit_line(error, count);
    for (int i = 0; i < count; i++) {
        if (method == AFE_MEASURE_INL_BEST_FIT)
            error[i] -= best.intercept + best.slope * i;
        peak = larger_error(peak, error[i]);
    }
    result->curve.x_label = "Code";
    result->curve.y_label = method == AFE_MEASURE_DNL ? "DNL (LSB)" : "INL (LSB)";
    draw_errors(&result->curve, channel, error, count);
    free(error);
    return fabs(peak);
}

/* The two end codes collect all of the ramp's overdrive, so their widths cannot be measured, and
 * INL and DNL leave them out. */
void measure_linearity(rig *bench, code_histogram *kept, measurement *result) {
    if (!kept->taken_for || !same_ramp(kept->taken_for, result->figure))
        take_histogram(bench, result->figure, kept);
    bool missing = result->figure->method == AFE_MEASURE_MISSING_CODES;
    int inner = (1 << bench->part->figures->lsb_bits) - 2;
    result->unit = missing ? "codes" : "LSB";
    result->channels = kept->channels_of.channels;
    for (int c = 0; c < result->channels; c++) {
        result->names[c] = kept->channels_of.names[c];
        if (!missing)
            result->value[c] = peak_error(kept->hits[c] + 1, inner, c, result);
        for (int code = 0; missing && code < inner + 2; code++)
            result->value[c] += kept->hits[c][code] == 0;
    }
}
