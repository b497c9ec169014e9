/* Measures the black-level loop. The loop's window is opened over the active pixels, so that the
 * loop treats the test signal as black, and the codes show how it responds. */
#include "commands/characterize/measurement.h"

/* For a loop that acts once per line: the line's length, and the samples before the loop acts. */
enum { LINE_PIXELS = 32, BEFORE_ACTION = 8 };

/* Runs the loop on the figure's signal. Returns one code for each update of the loop, which comes
 * every pixel or every line, and makes those codes the result's curve. */
static readings follow(rig *bench, measurement *result, bool cold) {
    bool per_line = bench->part->figures->loop_per_line;
    int turns = result->figure->count;
    rig_trial test = {.figure = result->figure,
                      .cold = cold,
                      .loop_open_to_signal = true,
                      .lines = per_line ? turns : 1,
                      .pixels = per_line ? LINE_PIXELS : turns,
                      .signal = steady_signal};
    readings got = rig_run(bench, &test);
    name_channels(result, &got);
    for (int c = 0; per_line && c < got.channels; c++)
        for (size_t i = 0; i < (size_t)turns; i++)
            got.codes[c][i] = mean_of(got.codes[c] + i * LINE_PIXELS, BEFORE_ACTION);
    got.count = turns;

    lab_curve *curve = &result->curve;
    curve->x_label = per_line ? "Line" : "Time with the loop running (\xc2\xb5s)";
    curve->y_label = "Code";
    curve->count = turns < MAX_CURVE_POINTS ? turns : MAX_CURVE_POINTS;
    for (int i = 0; i < curve->count; i++) {
        int turn = i * turns / curve->count;
        curve->x[i] = per_line ? turn : turn * got.period_s * 1e6;
        for (int c = 0; c < got.channels; c++)
            curve->y[c][i] = got.codes[c][turn];
    }
    return got;
}

static double final_code(const readings *got, int channel) {
    int tail = got->count / 8;
    return mean_of(got->codes[channel] + got->count - tail, tail);
}

static double no_signal(const rig_trial *test, int channel, int sample) {
    (void)test;
    (void)channel;
    (void)sample;
    return 0;
}

/* Measures each channel's mean code with no signal, which is the level where the loop holds
 * black. */
static void find_black(rig *bench, const afe_figure *figure, double *black) {
    rig_trial test = {.figure = figure, .lines = 1, .pixels = 512, .signal = no_signal};
    readings got = rig_run(bench, &test);
    for (int c = 0; c < AFE_MAX_CHANNELS; c++)
        black[c] = c < got.channels ? mean_of(got.codes[c], got.count) : NAN;
    readings_free(&got);
}

void measure_black_level(rig *bench, measurement *result) {
    readings got = follow(bench, result, true);
    result->unit = "LSB";
    for (int c = 0; c < got.channels; c++)
        result->value[c] = final_code(&got, c) / codes_per_lsb(bench->part);
    readings_free(&got);
}

void measure_loop_range(rig *bench, measurement *result) {
    straight_line transfer[AFE_MAX_CHANNELS];
    double black[AFE_MAX_CHANNELS];
    find_transfer(bench, result, transfer);
    find_black(bench, result->figure, black);
    readings got = follow(bench, result, false);
    result->unit = "mV";
    for (int c = 0; c < got.channels; c++) {
        double left_v = (final_code(&got, c) - black[c]) / transfer[c].slope;
        result->value[c] = 1e3 * (result->figure->signal_v - left_v);
    }
    readings_free(&got);
}

/* Fits a line to the logarithm of the error, until the error has fallen to a fifth of the step. */
void measure_time_constant(rig *bench, measurement *result) {
    double black[AFE_MAX_CHANNELS];
    find_black(bench, result->figure, black);
    readings got = follow(bench, result, false);
    bool per_line = bench->part->figures->loop_per_line;
    result->unit = per_line ? "lines" : "us";
    for (int c = 0; c < got.channels; c++) {
        double *codes = got.codes[c], least = fabs(codes[0] - black[c]) / 5;
        int count = 0;
        for (; count < got.count && codes[count] - black[c] > least; count++)
            codes[count] = log(codes[count] - black[c]);
        double slope = fit_line(codes, count).slope;
        result->value[c] = slope < 0 ? -(per_line ? 1 : got.period_s * 1e6) / slope : NAN;
    }
    readings_free(&got);
}

/* The fit leaves out the first eighth of the codes, which shows the pipeline's delay or the action
 * of a faster DAC. */
void measure_slew(rig *bench, measurement *result) {
    const afe_figures *sheet = bench->part->figures;
    readings got = follow(bench, result, false);
    result->unit = sheet->loop_per_line ? "LSB/line" : "V/s";
    for (int c = 0; c < got.channels; c++) {
        int skipped = got.count / 8;
        double fall = -fit_line(got.codes[c] + skipped, got.count - skipped).slope;
        result->value[c] = sheet->loop_per_line
                               ? fall / codes_per_lsb(bench->part)
                               : fall / code_span(bench->part) * sheet->loop_scale_v / got.period_s;
    }
    readings_free(&got);
}
