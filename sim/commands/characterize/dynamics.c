/* Measures the figures that depend on individual samples: latency, noise and crosstalk. */
#include "commands/characterize/measurement.h"

enum { STEP_AT = 32, NOISE_SAMPLES = 4096 };

typedef struct {
    double full_scale_v;
    int aggressor;
} step_setup;

static double common_step(const rig_trial *test, int channel, int sample) {
    (void)channel;
    return ((const step_setup *)test->context)->full_scale_v * (sample < STEP_AT ? 0.2 : 0.7);
}

/* Applies a step to the input. The receiver reads the pins a known number of clocks after edge 0,
 * so the step's position in the stream shows how far the chip's latency is from that number. */
void measure_latency(rig *bench, measurement *result) {
    step_setup setup = {.full_scale_v = bench->part->figures->full_scale_v};
    rig_trial test = {.figure = result->figure,
                      .lines = 1,
                      .pixels = 2 * STEP_AT,
                      .signal = common_step,
                      .context = &setup};
    readings got = rig_run(bench, &test);
    result->unit = "clocks";
    result->channels = 1;
    result->names[0] = "all";
    result->value[0] = NAN;
    for (int i = 0; i < got.count * got.channels && isnan(result->value[0]); i++) {
        const double *codes = got.codes[got.order[i % got.channels]];
        if (codes[i / got.channels] - codes[STEP_AT / 2] > code_span(bench->part) / 4)
            result->value[0] = got.latency + (double)(i - STEP_AT * got.channels) *
                                                 got.clocks_per_pixel / got.channels;
    }
    readings_free(&got);
}

void measure_noise(rig *bench, measurement *result) {
    rig_trial test = {
        .figure = result->figure, .lines = 1, .pixels = NOISE_SAMPLES, .signal = steady_signal};
    readings got = rig_run(bench, &test);
    name_channels(result, &got);
    bool ratio = result->figure->method == AFE_MEASURE_SNR;
    double span = code_span(bench->part);
    result->unit = ratio ? "dB" : "LSB rms";
    for (int c = 0; c < got.channels; c++) {
        double mean = mean_of(got.codes[c], got.count), power = 0;
        for (int i = 0; i < got.count; i++) {
            double code = got.codes[c][i];
            /* A clipped output would look quiet. */
            power += code > 0 && code < span - 1 ? (code - mean) * (code - mean) : NAN;
        }
        double rms = sqrt(power / (got.count - 1));
        result->value[c] = !ratio     ? rms / codes_per_lsb(bench->part)
                           : rms == 0 ? INFINITY
                                      : 20 * log10(span / rms);
    }
    readings_free(&got);
}

static double lone_pulse(const rig_trial *test, int channel, int sample) {
    const step_setup *setup = test->context;
    return setup->full_scale_v * (channel != setup->aggressor ? 0.5 : sample / STEP_AT == 1);
}

/* Each channel in turn steps up and down, while the others stay at mid-scale. */
void measure_crosstalk(rig *bench, measurement *result) {
    step_setup setup = {.full_scale_v = bench->part->figures->full_scale_v};
    rig_trial test = {.figure = result->figure,
                      .quiet = true,
                      .lines = 1,
                      .pixels = 3 * STEP_AT,
                      .signal = lone_pulse,
                      .context = &setup};
    result->unit = "LSB";
    do {
        readings got = rig_run(bench, &test);
        name_channels(result, &got);
        for (int c = 0; c < got.channels; c++) {
            const double *codes = got.codes[c] + STEP_AT / 2;
            for (int i = 1; c != setup.aggressor && i < got.count - STEP_AT / 2; i++)
                result->value[c] = larger_error(result->value[c], fabs(codes[i] - codes[0]) /
                                                                      codes_per_lsb(bench->part));
        }
        readings_free(&got);
    } while (++setup.aggressor < result->channels);
}
