/* The figures of the three speed grades that `afesim characterize` measures. Each comes from the
 * datasheet's "Electrical Characteristics" table for that grade, unless its comment says
 * otherwise. */
#include "afe/figures.h"

#include "core/chip.h"

/* Datasheet, "Electrical Characteristics", APG: 0.5 to 3.5 V/V in 63 steps. Assumed: the steps are
 * equal. The model takes the step of 3/64 from "Analog Programmable Gain (APG)" instead. */
static double analog_gain(int code) {
    return 0.5 + 3.0 * code / 63;
}

/* Datasheet, "Digital Programmable Gain (DPG)", Equation 2. */
static double digital_gain(int code) {
    return 1 + code / 256.0;
}

/* clang-format off */
#define ANALOG .knob = "apg_*", .law = analog_gain
#define DIGITAL .knob = "dpg_*", .from = 0, .law = digital_gain
#define OFFSET .knob = "ofdac_*", .from = 0
#define RAMP .count = 12

/* The rows of "Electrical Characteristics" that these figures come from:
 *
 *   Latency          none: the datasheet states no latency
 *   Gain errors      "Total absolute gain error"
 *   Analog gain      APG, "Gain range", "Gain step" and "Gain relative error"
 *   Digital gain     DPG, "Gain range"
 *   Offsets          offset DAC, "Setting tolerance", around Table 8, "Offset DAC Setting Code"
 *   SNR              "Signal-to-noise ratio"
 *   INL, DNL         "Maximum integral nonlinearity", "Maximum differential nonlinearity"
 *   Missing codes    "No missing codes"
 *   Crosstalk        "Analog channel crosstalk"
 *
 * Limits in AFE_OURS are our tolerance around a figure for which the datasheet gives none. */
#define FIGURES(snr_db, crosstalk_lsb) { \
    {"Latency", AFE_MEASURE_LATENCY}, \
    {"Gain error near 1 V/V", AFE_MEASURE_GAIN_ERROR, "-10 to 10", AFE_STATED(-10, 10), ANALOG, \
        .from = 11}, \
    {"Gain error at 0.5 V/V", AFE_MEASURE_GAIN_ERROR, "-10 to 10", AFE_STATED(-10, 10), ANALOG}, \
    {"Analog gain at code 63", AFE_MEASURE_GAIN, "3.5, within 10 %", AFE_STATED(3.15, 3.85), \
        ANALOG, .to = 63}, \
    {"Analog gain law, worst error", AFE_MEASURE_GAIN_LAW, "0.5 to 3.5 in 63 steps", \
        AFE_STATED(-10, 10), ANALOG, .to = 63}, \
    {"Digital gain at code 255", AFE_MEASURE_GAIN, "2", AFE_OURS(1.98, 2.02), DIGITAL, .to = 255}, \
    {"Offset at code -128", AFE_MEASURE_OFFSET, "-250, within 10 %", AFE_STATED(-275, -225), \
        OFFSET, .to = -128}, \
    {"Offset at code 127", AFE_MEASURE_OFFSET, "248.05, within 10 %", AFE_STATED(223.2, 272.9), \
        OFFSET, .to = 127}, \
    {"SNR", AFE_MEASURE_SNR, "min 72, typ " #snr_db, AFE_STATED(72, INFINITY), .signal_v = 0.1}, \
    {"INL", AFE_MEASURE_INL, "typ 2", AFE_OURS(0, 3), RAMP}, \
    {"DNL", AFE_MEASURE_DNL, "typ 0.5", AFE_OURS(0, 0.75), RAMP}, \
    {"Missing codes", AFE_MEASURE_MISSING_CODES, "none", AFE_STATED(0, 0), RAMP}, \
    {"Crosstalk", AFE_MEASURE_CROSSTALK, "typ " #crosstalk_lsb, \
        AFE_OURS(0, 1.5 * (crosstalk_lsb))}, \
}
/* clang-format on */

/* Datasheet, "Electrical Characteristics": each grade's typical SNR in dB and crosstalk in LSB. */
static const afe_figure vsp5610[] = FIGURES(76, 3);
static const afe_figure vsp5611[] = FIGURES(76, 6.5);
static const afe_figure vsp5612[] = FIGURES(75, 15);

/* Datasheet, "Electrical Characteristics": the full-scale range is 1 V at a gain of 1, the test
 * conditions count LSB at 12 bits, and `hz` is the conversion rate in each table's heading. Offset
 * binary is selected so that the codes rise with the signal. */
#define SHEET(id, hz)                                                                              \
    {                                                                                              \
        .pixel_hz = (hz), .full_scale_v = 1, .lsb_bits = 12, .setup = {{"adc_dat_frm", 1}},        \
        .figures = (id), .count = AFE_COUNT(id)                                                    \
    }

const afe_figures vsp5610_figures = SHEET(vsp5610, 8.75e6);
const afe_figures vsp5611_figures = SHEET(vsp5611, 12.5e6);
const afe_figures vsp5612_figures = SHEET(vsp5612, 17.5e6);
