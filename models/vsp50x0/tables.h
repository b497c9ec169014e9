/* The pins, register fields and parameters of the VSP5000 and VSP5010.
 *
 * Each list gives the indices here, and the tables and roles in tables.c (see core/rows.h). The
 * rules and the notes on what is assumed are in tables.c. */
#ifndef AFE_VSP50X0_TABLES_H
#define AFE_VSP50X0_TABLES_H

#include "core/rows.h"

/* clang-format off */
/* "Terminal Functions" (VSP5010: Table 1). The levels of undriven inputs are ours. */
#define VSP50X0_PINS(ROW) \
    ROW(PIN_CCDIN_EV, TAKES_SIGNAL, "ccdin_ev", AFE_PIN_ANALOG_IN, 1, 0, "Even CCD signal") \
    ROW(PIN_CCDIN_OD, TAKES_SIGNAL, "ccdin_od", AFE_PIN_ANALOG_IN, 1, 0, "Odd CCD signal") \
    ROW(PIN_RESET, RESETS, "reset", AFE_PIN_STRAP, 1, 1, \
        "Low holds the registers at their defaults") \
    ROW(PIN_CDS_SEL, PLAIN, "cds_sel", AFE_PIN_STRAP, 1, 1, \
        "High for CDS, low for sample-and-hold") \
    ROW(PIN_CA0, CHIP_ADDRESS, "ca0", AFE_PIN_STRAP, 1, 0, "Chip address, bit 0") \
    ROW(PIN_CA1, CHIP_ADDRESS, "ca1", AFE_PIN_STRAP, 1, 0, "Chip address, bit 1") \
    ROW(PIN_OUTENB, FLOATS_OUTPUTS, "outenb", AFE_PIN_STRAP, 1, 0, \
        "High turns the data outputs off") \
    ROW(PIN_INPUTCLP, CLAMPS, "inputclp", AFE_PIN_IN, 1, 1, "Input clamp window") \
    ROW(PIN_CLPOB, MARKS_BLACK, "clpob", AFE_PIN_IN, 1, 1, "Optical black window") \
    ROW(PIN_SHP, SAMPLES_REFERENCE, "shp", AFE_PIN_IN, 1, 1, "Samples the reference level") \
    ROW(PIN_SHD, SAMPLES_DATA, "shd", AFE_PIN_IN, 1, 1, "Samples the data level") \
    ROW(PIN_SYSCLK, CONVERTS, "sysclk", AFE_PIN_IN, 1, 0, "Conversion and output clock") \
    ROW(PIN_SDI, SERIAL_IN, "sdi", AFE_PIN_IN, 1, 0, "Serial data in") \
    ROW(PIN_SCLK, SERIAL_CLOCK, "sclk", AFE_PIN_IN, 1, 0, "Serial clock; its rise shifts") \
    ROW(PIN_WRT, SERIAL_SELECT, "wrt", AFE_PIN_IN, 1, 1, \
        "Low during a serial word; its rise latches") \
    ROW(PIN_RDO, SERIAL_OUT, "rdo", AFE_PIN_OUT, 1, 0, "Serial data out") \
    ROW(PIN_B, SENDS_CODES, "b", AFE_PIN_OUT, CODE_BITS, 0, "Codes of both channels in turn") \
    ROW(PIN_COB_EV, PLAIN, "cob_ev", AFE_PIN_ANALOG_OUT, 1, 0, "Even OB loop capacitor") \
    ROW(PIN_COB_OD, PLAIN, "cob_od", AFE_PIN_ANALOG_OUT, 1, 0, "Odd OB loop capacitor")

/* Address, lowest bit and width: Table 2, "Serial Interface Data Format" (VSP5010: Table 3, with
 * the erratum "Configuration word"). Defaults and meanings: "Register Definition". */
#define VSP50X0_FIELDS(ROW) \
    ROW(FIELD_INPUTCLP_POL, "inputclp_pol", 0, 0, 1, 0, "1 makes INPUTCLP active high") \
    ROW(FIELD_CLPOB_POL, "clpob_pol", 0, 1, 1, 0, "1 makes CLPOB active high") \
    ROW(FIELD_SH_POL, "sh_pol", 0, 2, 1, 0, "1 makes SHP and SHD active high") \
    ROW(FIELD_ORDER, "order", 0, 4, 1, 0, "0 sends even first, 1 odd first") \
    ROW(FIELD_OUTPUT_DELAY, "output_delay", 0, 6, 2, 0, "Delay steps added to the outputs") \
    ROW(FIELD_STANDBY, "standby", 1, 0, 1, 0, "1 suspends everything but the serial port") \
    ROW(FIELD_GAIN_EVEN, "gain_even", 2, 0, 10, 64, "Gain is this / 64") \
    ROW(FIELD_GAIN_ODD, "gain_odd", 3, 0, 10, 64, "Gain is this / 64") \
    ROW(FIELD_OB_LEVEL_EVEN, "ob_level_even", 4, 0, 8, 80, "Black comes out as twice this") \
    ROW(FIELD_OB_LEVEL_ODD, "ob_level_odd", 5, 0, 8, 80, "Black comes out as twice this") \
    ROW(FIELD_TEST_ENABLE, "test_enable", 6, 0, 1, 0, "1 sends a test pattern") \
    ROW(FIELD_TEST_PATTERN, "test_pattern", 6, 2, 1, 0, "0 gradation, 1 stripes") \
    ROW(FIELD_TEST_INTERVAL, "test_interval", 6, 4, 2, 0, \
        "2, 4, 8 or 16 pixels per gradation step; 8 to 64 per stripe") \
    /* VSP5010 only, from here on: "Standby Mode and MPX Clock Edge Phase Description" and \
     * "Internal ADCK Monitor Description". */ \
    ROW(FIELD_DLYEDGE1, "dlyedge1", 1, 6, 4, 8, "MPX edge 1: -2.4 ns plus 0.3 ns per step") \
    ROW(FIELD_DLYEDGE2, "dlyedge2", 1, 2, 4, 8, "MPX edge 2: 1.6 ns plus 0.8 ns per step") \
    ROW(FIELD_ADCK_MONITOR, "adck_monitor", 7, 1, 1, 0, "1 puts the converter's clock on B0")

/* Unless a row says otherwise: "Electrical Characteristics", typical where it gives a choice.
 * "Timing" is "Timing Specification" (VSP5010: the tables under Figures 1 to 4). Ranges are ours.
 * tables.c gives each part's three output times, and the notes that rows refer to. */
#define VSP50X0_PARAMS(ROW, valid_s, hold_s, step_s) \
    ROW(PARAM_FULL_SCALE, PLAIN, "full_scale", AFE_UNIT_VOLT, 1.4, 0.1, 5, AFE_NOMINAL, \
        "Signal that spans the converter") /* VSP5010: erratum "Full scale" */ \
    AFE_CLAMP_LEVEL(ROW, 1.5, "Level that the input clamp restores") \
    AFE_CLAMP_RESISTANCE(ROW, 400, "Resistance of the clamp switch") \
    AFE_INPUT_CAPACITANCE(ROW, 15e-12, "Divides the signal with the coupling capacitor") \
    AFE_LEAKAGE(ROW, 10e-9, "Current that makes an input droop (assumed)") \
    ROW(PARAM_SAMPLING_DELAY, SAMPLING_DELAY, AFE_TIME("sampling_delay", 3.5e-9, 10e-9, \
        "t_s: from a pulse's trailing edge to its sample")) /* Timing: t_d(S) */ \
    /* The reference and data "sample settling time" rows. VSP5010: erratum "Data settling". */ \
    AFE_SETTLING(ROW, 8.3e-9, "Pulse width that settles full scale to 1 LSB") \
    AFE_NOISE(ROW, 2.06, 1000, "Converter noise, rms in 14-bit codes") /* note "Noise" */ \
    AFE_INL(ROW, 2, 32, "Peak INL in CDS mode, in LSB") \
    ROW(PARAM_INL_SH, PLAIN, "inl_sh", AFE_UNIT_NONE, 4, 0, 32, AFE_FLAW, \
        "Peak INL in S/H mode, in LSB") \
    AFE_DNL(ROW, 0.5, 4, "Peak DNL, in LSB") \
    ROW(PARAM_MISMATCH, PLAIN, "mismatch", AFE_UNIT_RATIO, 0.03, 0, 0.5, AFE_FLAW, /* maximum */ \
        "Largest gain difference of the channels; the seed draws each within half of it") \
    ROW(PARAM_GAIN_ERROR, PLAIN, "gain_error", AFE_UNIT_DECIBEL, 0, -6, 6, AFE_FLAW, \
        "Gain error that both channels share") /* ours: note "Gain error" */ \
    ROW(PARAM_OVERLOAD_RESIDUE, PLAIN, "overload_residue", AFE_UNIT_RATIO, 0.02, 0, 1, AFE_FLAW, \
        "Share of a signal's excess over full scale that the next pixel gets (assumed)") \
    ROW(PARAM_LOOP_CURRENT, PLAIN, "loop_current", AFE_UNIT_AMPERE, 0.15e-6, 0, 1e-3, AFE_NOMINAL, \
        "OB loop current per code of error") /* "Minimum DAC output current" */ \
    ROW(PARAM_LOOP_GAIN, PLAIN, "loop_gain", AFE_UNIT_NONE, 16384, 1, 1e6, AFE_NOMINAL, \
        "Codes by which 1 V on COB moves the converter (assumed)") \
    ROW(PARAM_LOOP_RANGE, PLAIN, "loop_range", AFE_UNIT_VOLT, 0.3, 0, 2, AFE_NOMINAL, \
        "Input offset that the loop can remove, either way") /* "CCD offset correction range" */ \
    AFE_LATENCY(ROW, 9, "DL: SYSCLK rises from edge 0 to the output") /* erratum "Latency" */ \
    ROW(PARAM_RISE_LAUNCHES, PLAIN, AFE_CHOICE("rise_launches", \
        "Which channel of the chosen order SYSCLK's rise launches (assumed)", "first", "second")) \
    AFE_ASSUMED_ENABLE_DELAY(ROW, 10e-9, "OUTENB") \
    ROW(PARAM_READ_DELAY, READ_DELAY, AFE_TIME("read_delay", 30e-9, 1e-6, \
        "t_rs: from SCLK's rise to a valid RDO")) /* Timing, read: t_su(R), maximum */ \
    ROW(PARAM_GRADATION, PLAIN, AFE_CHOICE("gradation", \
        "What test_interval means in the gradation pattern", "pixels_per_code", \
        "codes_per_pixel")) /* erratum "Gradation pattern" */ \
    AFE_ASSUMED_STANDBY_OUTPUT(ROW) \
    ROW(PARAM_STANDBY_DISCHARGE, PLAIN, AFE_TIME("standby_discharge", 0.1, 1e3, \
        "Time constant with which standby drains the capacitors (assumed)")) \
    ROW(PARAM_CLOCK_STOP, PLAIN, "clock_stop", AFE_UNIT_SECOND, 25e-6, 1e-9, 1, AFE_NOMINAL, \
        "Pause after which SYSCLK counts as suspended in standby (assumed)") \
    ROW(PARAM_T_ADC, PLAIN, AFE_TIME("t_adc", 16e-9, 1e-6, \
        "Limit of the rules t_adc and t_adc_low")) /* Timing, VSP5010: t_ADC; note "t_adc" */ \
    ROW(PARAM_OUTPUT_VALID, OUTPUT_VALID, AFE_TIME("output_valid", valid_s, 100e-9, \
        "t_od: from a SYSCLK edge to its valid word")) /* Timing: t_d(O) */ \
    ROW(PARAM_OUTPUT_HOLD, OUTPUT_HOLD, AFE_TIME("output_hold", hold_s, 100e-9, \
        "t_oh: how long the old word outlasts a SYSCLK edge")) /* Timing: t_h(O) */ \
    ROW(PARAM_DELAY_STEP, PLAIN, AFE_TIME("delay_step", step_s, 10e-9, \
        "One step of output_delay")) /* "Register Definition": C[7:6] */ \
    ROW(PARAM_DELAY_STEP_MAX, PLAIN, AFE_TIME("delay_step_max", 4e-9, 10e-9, \
        "One step of output_delay at the max corner")) /* erratum "Output delay" */
/* clang-format on */

enum { VSP50X0_PINS(AFE_INDEX) };
enum { VSP50X0_FIELDS(AFE_INDEX) };
enum { VSP50X0_PARAMS(AFE_INDEX, 0, 0, 0) };
enum { GRADATION_PIXELS_PER_CODE, GRADATION_CODES_PER_PIXEL };

#endif
