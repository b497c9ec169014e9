/* The measurement of one datasheet figure, and the methods that make it.
 *
 * characterize.c zeroes a measurement, sets its `figure`, and calls the measure_ function for that
 * figure's method. The function runs trials on the rig (rig.h), and fills in the unit, the
 * channels, their values and any curve. afe/figures.h defines what each method measures. The
 * verdict is left to characterize.c. */
#ifndef SIM_COMMANDS_CHARACTERIZE_MEASUREMENT_H
#define SIM_COMMANDS_CHARACTERIZE_MEASUREMENT_H

#include "commands/characterize/rig.h"

enum { MAX_CURVE_POINTS = 512 };

/* The data behind a figure, for the report's chart. `count` is 0 if there is nothing to draw. */
typedef struct {
    const char *x_label;
    const char *y_label;
    int count;
    double x[MAX_CURVE_POINTS];
    double y[AFE_MAX_CHANNELS][MAX_CURVE_POINTS];
} lab_curve;

/* SHOWN: the figure has no limits. MET: it is within them. ERRATUM: it is outside them in the way
 * that a known erratum explains. MISSED: it is outside them otherwise, or has no value. */
typedef enum { FIGURE_SHOWN, FIGURE_MET, FIGURE_ERRATUM, FIGURE_MISSED } figure_verdict;

typedef struct {
    const afe_figure *figure;
    const char *unit;
    int channels;
    const char *names[AFE_MAX_CHANNELS];
    double value[AFE_MAX_CHANNELS]; /* NaN if the codes allow no answer */
    lab_curve curve;
    figure_verdict verdict;
} measurement;

/* Codes per LSB of the datasheet's figures. */
static inline double codes_per_lsb(const afe_part *part) {
    return 1 << (part->code_bits - part->figures->lsb_bits);
}

static inline double code_span(const afe_part *part) {
    return 1 << part->code_bits;
}

/* Statistics (fit.c). NaN in gives NaN out. */

typedef struct {
    double slope;
    double intercept;
} straight_line;

double mean_of(const double *values, int count);

/* The least-squares line through the points (i, values[i]). */
straight_line fit_line(const double *values, int count);

/* Whichever of the two lies farther from 0, with its sign. */
double larger_error(double a, double b);

/* Copies the number of channels and their names into the result. */
void name_channels(measurement *result, const readings *got);

/* Measures each channel's code against input volts, as a line through two levels (transfer.c).
 * `transfer` has AFE_MAX_CHANNELS entries; a slope is NaN if the codes clip or do not rise. Also
 * names the result's channels. */
void find_transfer(rig *bench, measurement *result, straight_line *transfer);

/* A trial's signal that stays at its figure's `signal_v`. */
double steady_signal(const rig_trial *test, int channel, int sample);

/* The methods, by the file that defines them. */

/* transfer.c */
void measure_scale(rig *bench, measurement *result);
void measure_gain(rig *bench, measurement *result);
void measure_gain_law(rig *bench, measurement *result);
void measure_offset(rig *bench, measurement *result);

/* dynamics.c */
void measure_latency(rig *bench, measurement *result);
void measure_noise(rig *bench, measurement *result);
void measure_crosstalk(rig *bench, measurement *result);

/* loop.c */
void measure_black_level(rig *bench, measurement *result);
void measure_loop_range(rig *bench, measurement *result);
void measure_time_constant(rig *bench, measurement *result);
void measure_slew(rig *bench, measurement *result);

/* linearity.c. The histogram of the last ramp is kept, so that consecutive figures with the same
 * set-up share one ramp. A zeroed histogram is empty. */
typedef struct {
    const afe_figure *taken_for;
    measurement channels_of;        /* holds only the number of channels and their names */
    double *hits[AFE_MAX_CHANNELS]; /* samples in each bin; a bin is one LSB of the datasheet */
} code_histogram;

void measure_linearity(rig *bench, code_histogram *kept, measurement *result);
void code_histogram_free(code_histogram *kept);

#endif
