/* The electrical characteristics, which the two parts share. Unless a row says otherwise, figures
 * and test conditions are from the datasheet's "Specifications". Ours: every AFE_OURS tolerance. */
#include "afe/figures.h"

#include "core/chip.h"

static double gain(int code) {
    return 80.0 / (80 - code); /* Datasheet, "Programmable Gain Amplifier (PGA)" */
}

/* clang-format off */
#define GAIN .knob = "gain_*", .from = 0, .law = gain
#define OFFSET .knob = "offset_*", .from = 512 /* Datasheet, "Offset Register": 0x200 is 0 mV */
/* The channels share one converter, so one channel shows its linearity. Ours: 12 samples a code. */
#define RAMP .setup = {{"one_channel", 1}}, .count = 12

static const afe_figure figures[] = {
    {"Latency", AFE_MEASURE_LATENCY, "8", AFE_STATED(8, 8)}, /* "Timing Specifications": DL */
    {"Gain error, 2 V range", AFE_MEASURE_GAIN_ERROR, "typ 1.5", AFE_OURS(-2.25, 2.25), GAIN},
    {"Full scale, 1.5 V reference", AFE_MEASURE_FULL_SCALE, "3000", AFE_OURS(2932, 3068),
        .setup = {{"vref", 1}}}, /* "Setting for Full-Scale Input Range" */
    {"Zero error", AFE_MEASURE_ZERO_ERROR, "typ 0.8", AFE_OURS(-1.2, 1.2)},
    {"Gain at code 63", AFE_MEASURE_GAIN, "4.8", AFE_OURS(4.75, 4.85), "Gain", AFE_OURS(4.68, 4.73),
        GAIN, .to = 63}, /* "Programmable Gain Amplifier (PGA)"; erratum: see the note "Gain" */
    /* The same section and erratum: a model that is set to reach 4.8 misses the equation by 2 %. */
    {"Gain law, worst error", AFE_MEASURE_GAIN_LAW, "80 / (80 - code)", AFE_OURS(-0.5, 0.5),
        "Gain", AFE_OURS(1.8, 2.2), GAIN, .to = 63},
    {"Offset at code 0", AFE_MEASURE_OFFSET, "-500", AFE_OURS(-505, -495), OFFSET, .to = 0},
    {"Offset at code 1023", AFE_MEASURE_OFFSET, "500", AFE_OURS(495, 505), OFFSET, .to = 1023},
    /* The input is grounded. Ours: the offset is raised, so that no zero error clips the noise. */
    {"Noise at 0 dB", AFE_MEASURE_NOISE, "typ 8", AFE_OURS(0, 8.8), .setup = {{"offset_*", 612}}},
    {"INL", AFE_MEASURE_INL, "typ 8", AFE_OURS(0, 12), RAMP},
    {"DNL", AFE_MEASURE_DNL, "typ 1.5", AFE_OURS(0, 2.25), RAMP},
    {"Missing codes", AFE_MEASURE_MISSING_CODES, "none", AFE_STATED(0, 0), RAMP},
    {"Crosstalk", AFE_MEASURE_CROSSTALK}, /* The datasheet states none */
};
/* clang-format on */

const afe_figures vsp32x0_figures = {.pixel_hz = 2e6,
                                     .full_scale_v = 2, /* "Setting for Full-Scale Input Range" */
                                     .lsb_bits = 16,
                                     .setup = {{"offset_*", 512}},
                                     .figures = figures,
                                     .count = AFE_COUNT(figures)};
