/* Measures the figures that follow from the codes for steady signals: scale, gain and offset. */
#include "commands/characterize/measurement.h"

/* Samples at each level, of which the first few are left to settle. */
enum { DWELL = 136, SETTLING = 8 };

enum { MAX_LAW_POINTS = 64, MAX_RANGES = 6 };

typedef struct {
    double level_v[2];
    double code[2][AFE_MAX_CHANNELS];
} two_levels;

double steady_signal(const rig_trial *test, int channel, int sample) {
    (void)channel;
    (void)sample;
    return test->figure->signal_v;
}

static double stepped_signal(const rig_trial *test, int channel, int sample) {
    (void)channel;
    return ((const two_levels *)test->context)->level_v[sample / DWELL];
}

static void read_levels(rig *bench, measurement *result, const int *knob, two_levels *levels) {
    rig_trial test = {.figure = result->figure,
                      .turns_knob = knob,
                      .knob = knob ? *knob : 0,
                      .lines = 1,
                      .pixels = 2 * DWELL,
                      .signal = stepped_signal,
                      .context = levels};
    readings got = rig_run(bench, &test);
    name_channels(result, &got);
    for (int c = 0; c < got.channels; c++)
        for (size_t i = 0; i < 2; i++)
            levels->code[i][c] = mean_of(got.codes[c] + i * DWELL + SETTLING, DWELL - SETTLING);
    readings_free(&got);
}

/* As find_transfer, with the figure's knob set to `*knob` unless that is NULL. The two test levels
 * are divided by the expected gain, and halved while the upper one still clips. */
static void transfer_at(rig *bench, measurement *result, const int *knob, straight_line *transfer) {
    double gain = knob ? result->figure->law(*knob) : 1;
    double span_v = bench->part->figures->full_scale_v / (gain > 1 ? gain : 1);
    double top = code_span(bench->part) - 2;
    two_levels levels;
    for (int tries = 0, clipped = true; clipped && tries < MAX_RANGES; tries++) {
        levels = (two_levels){.level_v = {0.1 * span_v, 0.8 * span_v}};
        read_levels(bench, result, knob, &levels);
        span_v /= 2;
        clipped = false;
        for (int c = 0; c < result->channels; c++)
            clipped |= levels.code[1][c] > top;
    }
    for (int c = 0; c < AFE_MAX_CHANNELS; c++) {
        double slope =
            (levels.code[1][c] - levels.code[0][c]) / (levels.level_v[1] - levels.level_v[0]);
        slope = slope > 0 && levels.code[0][c] >= 1 && levels.code[1][c] <= top ? slope : NAN;
        transfer[c] = (straight_line){slope, levels.code[0][c] - slope * levels.level_v[0]};
    }
}

void find_transfer(rig *bench, measurement *result, straight_line *transfer) {
    transfer_at(bench, result, NULL, transfer);
}

static void find_mismatch(const straight_line *transfer, measurement *result) {
    double worst = 0;
    for (int a = 0; a < result->channels; a++)
        for (int b = 0; b < a; b++)
            worst = larger_error(worst, 200 * (transfer[a].slope - transfer[b].slope) /
                                            (transfer[a].slope + transfer[b].slope));
    result->channels = 1;
    result->names[0] = "all";
    result->value[0] = fabs(worst);
}

void measure_scale(rig *bench, measurement *result) {
    const afe_figure *figure = result->figure;
    straight_line transfer[AFE_MAX_CHANNELS];
    transfer_at(bench, result, figure->knob ? &figure->from : NULL, transfer);
    double span = code_span(bench->part);
    result->unit = figure->method == AFE_MEASURE_FULL_SCALE ? "mV" : "%";
    for (int c = 0; c < result->channels; c++) {
        double gain = transfer[c].slope * bench->part->figures->full_scale_v / span;
        if (figure->method == AFE_MEASURE_FULL_SCALE)
            result->value[c] = 1e3 * span / transfer[c].slope;
        else if (figure->method == AFE_MEASURE_GAIN_ERROR)
            result->value[c] = 100 * (gain / figure->law(figure->from) - 1);
        else
            result->value[c] = 100 * transfer[c].intercept / span;
    }
    if (figure->method == AFE_MEASURE_MISMATCH)
        find_mismatch(transfer, result);
}

static void find_gain(rig *bench, measurement *result, const straight_line *basis, int code,
                      double *gain) {
    straight_line transfer[AFE_MAX_CHANNELS];
    transfer_at(bench, result, &code, transfer);
    for (int c = 0; c < AFE_MAX_CHANNELS; c++)
        gain[c] = result->figure->law(result->figure->from) * transfer[c].slope / basis[c].slope;
}

void measure_gain(rig *bench, measurement *result) {
    straight_line basis[AFE_MAX_CHANNELS];
    transfer_at(bench, result, &result->figure->from, basis);
    find_gain(bench, result, basis, result->figure->to, result->value);
    bool decibels = result->figure->method == AFE_MEASURE_GAIN_DB;
    result->unit = decibels ? "dB" : "V/V";
    for (int c = 0; decibels && c < result->channels; c++)
        result->value[c] = 20 * log10(result->value[c]);
}

void measure_gain_law(rig *bench, measurement *result) {
    const afe_figure *figure = result->figure;
    straight_line basis[AFE_MAX_CHANNELS];
    transfer_at(bench, result, &figure->from, basis);
    int steps = figure->to - figure->first;
    lab_curve *curve = &result->curve;
    curve->x_label = "Gain code";
    curve->y_label = "Gain (V/V)";
    curve->count = steps < MAX_LAW_POINTS ? steps + 1 : MAX_LAW_POINTS;
    result->unit = "%";
    for (int i = 0; i < curve->count; i++) {
        int code = figure->first + steps * i / (curve->count - 1);
        double gain[AFE_MAX_CHANNELS];
        find_gain(bench, result, basis, code, gain);
        curve->x[i] = code;
        for (int c = 0; c < result->channels; c++) {
            curve->y[c][i] = gain[c];
            result->value[c] =
                larger_error(result->value[c], 100 * (gain[c] / figure->law(code) - 1));
        }
    }
}

void measure_offset(rig *bench, measurement *result) {
    const afe_figure *figure = result->figure;
    double middle_v = bench->part->figures->full_scale_v / 2 + figure->signal_v;
    two_levels before = {.level_v = {middle_v, middle_v}}, after = before;
    read_levels(bench, result, &figure->from, &before);
    read_levels(bench, result, &figure->to, &after);
    straight_line transfer[AFE_MAX_CHANNELS];
    bool at_input = figure->method == AFE_MEASURE_OFFSET;
    if (at_input)
        find_transfer(bench, result, transfer);
    int steps = figure->method == AFE_MEASURE_OFFSET_STEP ? figure->to - figure->from : 1;
    result->unit = at_input ? "mV" : "LSB";
    for (int c = 0; c < result->channels; c++) {
        double moved =
            (after.code[0][c] + after.code[1][c] - before.code[0][c] - before.code[1][c]) / 2;
        result->value[c] =
            at_input ? 1e3 * moved / transfer[c].slope : moved / codes_per_lsb(bench->part) / steps;
    }
}
