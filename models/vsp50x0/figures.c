/* The figures of "Electrical Characteristics", which are the same in both datasheets. AFE_OURS
 * tolerances, test signals and counts are ours. Neither datasheet states a crosstalk. */
#include "afe/figures.h"

#include "core/chip.h"

static double gain(int code) {
    return code / 64.0; /* "Register Definition": G[9:0] */
}

/* clang-format off */
#define GAIN .knob = "gain_*", .from = 64, .law = gain
#define RAMP .count = 16
#define SAMPLE_AND_HOLD .setup = {{"cds_sel", 0}}

static const afe_figure figures[] = {
    {"Latency", AFE_MEASURE_LATENCY, "9", AFE_STATED(9, 9)},
    /* The table has 1400 mV in its first column. Our limits add its typical gain error, 0.5 dB. */
    {"Full scale", AFE_MEASURE_FULL_SCALE, "1400, gain error typ 0.5 dB", AFE_OURS(1322, 1483)},
    {"Channel mismatch", AFE_MEASURE_MISMATCH, "max 3", AFE_STATED(0, 3)},
    {"Gain at code 512", AFE_MEASURE_GAIN, "8", AFE_OURS(7.92, 8.08), GAIN, .to = 512},
    {"Gain at code 1023", AFE_MEASURE_GAIN, "16", AFE_OURS(15.84, 16.16), GAIN, .to = 1023},
    {"Gain law, worst error", AFE_MEASURE_GAIN_LAW, "code / 64", AFE_OURS(-1, 1), GAIN,
        .first = 16, .to = 1023},
    {"SNR at 0 dB", AFE_MEASURE_SNR, "typ 78", AFE_OURS(76, INFINITY)},
    {"SNR at 24 dB", AFE_MEASURE_SNR, "typ 54", AFE_OURS(52, INFINITY),
        .setup = {{"gain_*", 1023}}},
    {"INL, CDS mode", AFE_MEASURE_INL, "typ 2, max 4", AFE_STATED(0, 4), RAMP},
    {"DNL, CDS mode", AFE_MEASURE_DNL, "typ 0.5, max 1", AFE_STATED(0, 1), RAMP},
    {"Missing codes", AFE_MEASURE_MISSING_CODES, "none", AFE_STATED(0, 0), RAMP},
    {"INL, S/H mode", AFE_MEASURE_INL, "typ 4", AFE_OURS(0, 6), RAMP, SAMPLE_AND_HOLD},
    {"DNL, S/H mode", AFE_MEASURE_DNL, "typ 0.5, max 1", AFE_STATED(0, 1), RAMP, SAMPLE_AND_HOLD},
    {"Black at level code 80", AFE_MEASURE_BLACK_LEVEL, "160", AFE_OURS(159.5, 160.5),
        .count = 12000},
    {"Black at level code 255", AFE_MEASURE_BLACK_LEVEL, "510", AFE_OURS(509.5, 510.5),
        .setup = {{"ob_level_*", 255}}, .count = 14000},
    {"Offset range, upward", AFE_MEASURE_LOOP_RANGE, "300", AFE_OURS(297, 303),
        .signal_v = 0.4, .count = 6000},
    {"Offset range, downward", AFE_MEASURE_LOOP_RANGE, "-300", AFE_OURS(-303, -297),
        .setup = {{"ob_level_*", 255}}, .signal_v = -0.4, .count = 6000},
    {"Loop time constant", AFE_MEASURE_TIME_CONSTANT, "typ 40.7", AFE_OURS(38.7, 42.7),
        .signal_v = 0.07, .count = 3000},
    {"Loop slew rate", AFE_MEASURE_SLEW, "typ 1530", AFE_OURS(1454, 1606),
        .signal_v = 0.28, .count = 2000},
    {"Crosstalk", AFE_MEASURE_CROSSTALK},
};
/* clang-format on */

/* 30 MHz is the table's conversion rate. `loop_scale_v` is assumed: T = C / (16384 x Imin), the
 * VSP5010's Equation 1 and unnumbered for the VSP5000, holds if 1 V on COB spans the converter. */
const afe_figures vsp50x0_figures = {.pixel_hz = 30e6,
                                     .full_scale_v = 1.4,
                                     .lsb_bits = 12,
                                     .loop_pin = "clpob",
                                     .loop_scale_v = 1,
                                     .figures = figures,
                                     .count = AFE_COUNT(figures)};
