/* The datasheet's figures, at the 40 MHz of its electrical characteristics. Full scale and gain are
 * from "correlated double sample (CDS) and programmable gain amplifier (PGA)"; latency and
 * linearity from "total device"; the DACs and Vb from "automatic optical black and offset
 * correction". No noise or slew rate is stated. AFE_OURS limits and the stimuli are ours. */
#include "afe/figures.h"

#include "core/chip.h"
#include "core/maths.h"

static double gain(int code) {
    return afe_exp(0.045 * code / 20 * AFE_LN10); /* Datasheet, "CCD mode operation" */
}

/* clang-format off */
#define MANUAL {"acd", 1}, {"afd", 1}
#define GAIN .setup = {MANUAL}, .knob = "pga", .from = 0, .law = gain
#define FINE .setup = {MANUAL}, .knob = "fdac" /* erratum: note "Fine DAC range" */
#define COARSE(pga) .setup = {MANUAL, {"pga", pga}}, .knob = "cdac", .from = -40, .to = 40
#define RAMP .setup = {MANUAL}, .count = 64

static const afe_figure figures[] = {
    {"Latency", AFE_MEASURE_LATENCY, "6", AFE_STATED(6, 6)},
    {"Full scale at 0 dB", AFE_MEASURE_FULL_SCALE, "1000, gain max 1 dB", AFE_OURS(891, 1010)},
    {"Gain at code 767", AFE_MEASURE_GAIN_DB, "35 to 37", AFE_STATED(35, 37),
        "Gain", AFE_OURS(34.4, 34.6), GAIN, .to = 767},
    /* With gain_step set to reach 36 dB, the model misses the equation by 1.4 dB (18 %) instead. */
    {"Gain law, worst error", AFE_MEASURE_GAIN_LAW, "0.045 dB x code", AFE_OURS(-1, 1),
        "Gain", AFE_OURS(17, 19), GAIN, .to = 767},
    {"Fine DAC at 255", AFE_MEASURE_OFFSET_CODES, "255", AFE_OURS(250, 260), FINE, .to = 255},
    {"Fine DAC at -255", AFE_MEASURE_OFFSET_CODES, "-255", AFE_OURS(-260, -250), FINE, .to = -255},
    {"Coarse DAC step at 0 dB", AFE_MEASURE_OFFSET_STEP, "4", AFE_OURS(3.92, 4.08), COARSE(0)},
    {"Coarse DAC step at 6 dB", AFE_MEASURE_OFFSET_STEP, "8", AFE_OURS(7.84, 8.16), COARSE(134),
        .signal_v = -0.25}, /* erratum: note "Coarse DAC step" */
    {"Noise at 0 dB", AFE_MEASURE_NOISE},
    {"Noise at code 767", AFE_MEASURE_NOISE, .setup = {{"pga", 767}}},
    {"INL, best fit", AFE_MEASURE_INL_BEST_FIT, "typ 1.75, max 2.15", AFE_STATED(0, 2.15), RAMP},
    {"DNL", AFE_MEASURE_DNL, "typ 0.5, max 0.99", AFE_STATED(0, 0.99), RAMP},
    {"Missing codes", AFE_MEASURE_MISSING_CODES, "none", AFE_STATED(0, 0), RAMP},
    {"Black at the default Vb", AFE_MEASURE_BLACK_LEVEL, "64", AFE_OURS(63, 65),
        .setup = {{"wt", 2}, {"hys", 1}}, .count = 48},
    /* "control register 2 description": WT 4 leaves 15/16 of an error; -1 / ln(15/16) is 15.5. */
    {"Loop time constant, weight 1/16", AFE_MEASURE_TIME_CONSTANT, "15.5, from the weight",
        AFE_OURS(14.7, 16.3), .setup = {{"wt", 4}, {"hys", 1}}, .signal_v = 0.2, .count = 40},
    {"Loop slew rate, coarse DAC", AFE_MEASURE_SLEW, .setup = {{"wt", 0}}, .signal_v = 0.7,
        .count = 40},
};
/* clang-format on */

const afe_figures tlv990_figures = {.pixel_hz = 40e6,
                                    .full_scale_v = 1,
                                    .lsb_bits = 10,
                                    .sensor = "ccd-mono",
                                    .loop_pin = "obclp",
                                    .loop_per_line = true,
                                    .figures = figures,
                                    .count = AFE_COUNT(figures)};
