/* The pins, register fields and parameters of the VSP3200 and VSP3210.
 *
 * Each list gives the indices here, and the tables and roles in tables.c (see core/rows.h). The
 * rules, and the notes on errata and assumptions, are in tables.c. */
#ifndef AFE_VSP32X0_TABLES_H
#define AFE_VSP32X0_TABLES_H

#include "core/rows.h"

/* clang-format off */
/* Datasheet, "Pin Descriptions" (VSP3200Y, VSP3210Y). Assumed: the polarities of SCLK, WRT and RD.
 * Ours: simultaneous edges act in the order of the rows, so that a tie breaks the timing rule. CK1
 * acts before the ADCCK rise that it must follow, and the bus before the strobe that latches it. */
#define VSP32X0_PINS(ROW, bus_kind, bus_bits, bus_about) \
    ROW(PIN_RINP, TAKES_SIGNAL, "rinp", AFE_PIN_ANALOG_IN, 1, 0, "Red signal") \
    ROW(PIN_GINP, TAKES_SIGNAL, "ginp", AFE_PIN_ANALOG_IN, 1, 0, "Green signal") \
    ROW(PIN_BINP, TAKES_SIGNAL, "binp", AFE_PIN_ANALOG_IN, 1, 0, "Blue signal") \
    ROW(PIN_VREF, GIVES_REFERENCE, "vref", AFE_PIN_ANALOG_IN, 1, 0, \
        "External reference: half of full scale") \
    ROW(PIN_CLP, CLAMPS, "clp", AFE_PIN_STRAP, 1, 0, \
        "High lets CK1 clamp; tie it high for bit clamp") /* "Input Clamp" */ \
    ROW(PIN_CK1, SAMPLES_REFERENCE, "ck1", AFE_PIN_IN, 1, 0, \
        "Its fall samples the reference level") /* CK1 and CK2: "1-Channel CCD Mode" */ \
    ROW(PIN_CK2, SAMPLES_DATA, "ck2", AFE_PIN_IN, 1, 0, "Its fall samples the data level") \
    ROW(PIN_ADCCK, CONVERTS, "adcck", AFE_PIN_IN, 1, 0, "Conversion and output clock") \
    ROW(PIN_B, SENDS_CODES, "b", bus_kind, bus_bits, 0, bus_about) \
    ROW(PIN_OE, FLOATS_OUTPUTS, "oe", AFE_PIN_STRAP, 1, 0, \
        "High turns the codes off") /* Table IV, "Access Mode for Serial and Parallel Port" */ \
    ROW(PIN_SD, SERIAL_IN, "sd", AFE_PIN_IN, 1, 0, "Serial data") \
    ROW(PIN_SCLK, SERIAL_CLOCK, "sclk", AFE_PIN_IN, 1, 0, "Serial clock; its rise shifts") \
    ROW(PIN_WRT, SERIAL_SELECT, "wrt", AFE_PIN_IN, 1, 1, "Low during a write; its rise latches")

#define VSP3200_PINS(ROW) \
    ROW(PIN_PS, PLAIN, "ps", AFE_PIN_STRAP, 1, 0, \
        "High selects the parallel port, and needs OE high") /* Table IV */ \
    ROW(PIN_RD, PLAIN, "rd", AFE_PIN_IN, 1, 0, "High reads a register on the parallel port")

/* Datasheet, Table III, "On-Chip Registers": addresses, widths and power-on values. Table V,
 * "Configuration Register Design": the bits of register 0. The laws are in channel.c. */
#define VSP32X0_FIELDS(ROW) \
    ROW(FIELD_CIS, "cis", 0, 0, 1, 0, "0 samples a CCD twice, 1 a contact sensor once") \
    ROW(FIELD_VREF, "vref", 0, 1, 1, 0, "Internal reference: 0 is 1 V, 1 is 1.5 V") \
    ROW(FIELD_EXT_REF, "ext_ref", 0, 2, 1, 0, "1 takes the reference from the VREF pin") \
    ROW(FIELD_ONE_CHANNEL, "one_channel", 0, 3, 1, 0, "1 converts only `channel`") \
    ROW(FIELD_CHANNEL, "channel", 0, 4, 2, 0, \
        "The input of one-channel mode", .choices = channel_choices) \
    ROW(FIELD_MUX_BGR, "mux_bgr", 0, 6, 1, 0, "0 converts red first, 1 blue first") \
    ROW(FIELD_DEMUX, "demux", 0, 7, 1, 0, "1 sends each code as two bytes, the high one first") \
    ROW(FIELD_OFFSET_RED, "offset_red", 1, 0, 10, 0, "512 adds nothing, and 0 adds -500 mV") \
    ROW(FIELD_OFFSET_GREEN, "offset_green", 2, 0, 10, 0, "512 adds nothing, and 0 adds -500 mV") \
    ROW(FIELD_OFFSET_BLUE, "offset_blue", 3, 0, 10, 0, "512 adds nothing, and 0 adds -500 mV") \
    ROW(FIELD_GAIN_RED, "gain_red", 4, 0, 6, 0, "Gain is 80 / (80 - this)") \
    ROW(FIELD_GAIN_GREEN, "gain_green", 5, 0, 6, 0, "Gain is 80 / (80 - this)") \
    ROW(FIELD_GAIN_BLUE, "gain_blue", 6, 0, 6, 0, "Gain is 80 / (80 - this)")

#define ASSUMED_LIMIT(name, ns) \
    AFE_TIME_NS(name, ns, 1000, "Limit of the rule of this name (assumed)")

/* Unless a row says otherwise: the typical column of the datasheet's "Specifications". The clamp
 * level is from "Choosing the AC Input Coupling Capacitors". t_s, DL and the last five limits are
 * from the CCD mode timing tables (see RULES in tables.c). Ours: every parameter's range. */
#define VSP32X0_PARAMS(ROW) \
    ROW(PARAM_FULL_SCALE_RATIO, PLAIN, "full_scale_ratio", AFE_UNIT_NONE, 2, 0.5, 4, AFE_NOMINAL, \
        "Full scale divided by the reference") /* "Setting for Full-Scale Input Range" */ \
    ROW(PARAM_GAIN_CONSTANT, PLAIN, "gain_constant", AFE_UNIT_NONE, 80, 64, 1000, AFE_NOMINAL, \
        "Gain is this / (this - code)") /* "Programmable Gain Amplifier (PGA)" */ \
    ROW(PARAM_OFFSET_STEP, PLAIN, "offset_step", AFE_UNIT_VOLT, 1.0 / 1024, -0.01, 0.01, \
        AFE_NOMINAL, "What one offset code adds to the signal (assumed)") /* "Offset Register" */ \
    ROW(PARAM_CIS_ZERO, PLAIN, "cis_zero", AFE_UNIT_VOLT, 0, -3, 3, AFE_NOMINAL, \
        "How far above the clamp level CIS mode measures from (assumed)") \
    ROW(PARAM_CLAMP_ABOVE_VREF, PLAIN, "clamp_above_vref", AFE_UNIT_VOLT, 1.5, 0, 3.5, \
        AFE_NOMINAL, "Clamp level minus the reference (assumed for an external one)") \
    /* Datasheet, "Choosing CMAX and CMIN": RSW, without the driver's impedance. */ \
    AFE_CLAMP_RESISTANCE(ROW, 4000, "Resistance of the clamp switch") \
    AFE_INPUT_CAPACITANCE(ROW, 10e-12, \
        "C1, which divides the signal with the coupling capacitor (assumed)") \
    /* Datasheet, "Choosing CMAX and CMIN". Assumed: the direction of the current. */ \
    AFE_LEAKAGE(ROW, 10e-9, "Current out of an input, which makes it droop") \
    AFE_NOISE(ROW, 8, 1000, "Output noise at a gain of 1, rms in codes") \
    ROW(PARAM_NOISE_SOURCE, PLAIN, AFE_CHOICE("noise_source", \
        "Where the noise enters (assumed)", "after_gain", "before_gain")) \
    AFE_INL(ROW, 8, 128, "Peak INL, in LSB") \
    AFE_DNL(ROW, 1.5, 8, "Peak DNL, in LSB") \
    ROW(PARAM_ZERO_ERROR, PLAIN, "zero_error", AFE_UNIT_RATIO, 0.008, 0, 0.2, AFE_FLAW, \
        "Share of full scale within which the seed draws each channel's zero error") \
    ROW(PARAM_GAIN_ERROR, PLAIN, "gain_error", AFE_UNIT_RATIO, 0.015, 0, 0.2, AFE_FLAW, \
        "Bound within which the seed draws each channel's gain error") \
    ROW(PARAM_SAMPLING_DELAY, SAMPLING_DELAY, AFE_TIME_NS("sampling_delay", 10, 30, \
        "t_s: from the fall of CK1 or CK2 to its sample (assumed)")) \
    AFE_LATENCY(ROW, 8, "DL: ADCCK rises from edge 0 to the output") \
    ROW(PARAM_EARLY_RESET, PLAIN, AFE_CHOICE("early_reset", \
        "What a CK1 fall does to conversions that remain (assumed)", "first_channel", "harmless")) \
    ROW(PARAM_OUTPUT_VALID, OUTPUT_VALID, AFE_TIME_NS("output_valid", 12, 40, \
        "From an ADCCK edge to its valid word (assumed)")) \
    ROW(PARAM_OUTPUT_HOLD, OUTPUT_HOLD, AFE_TIME_NS("output_hold", 3, 40, \
        "How long the old word outlasts an ADCCK edge (assumed)")) \
    ROW(PARAM_ENABLE_DELAY, ENABLE_DELAY, AFE_TIME_NS("enable_delay", 40, 200, \
        "From OE's fall to valid outputs (assumed)")) \
    ROW(PARAM_DISABLE_DELAY, PLAIN, AFE_TIME_NS("disable_delay", 10, 200, \
        "From OE's rise to floating outputs (assumed)")) \
    ROW(PARAM_T_SET_1, PLAIN, ASSUMED_LIMIT("t_set_1", 40)) \
    ROW(PARAM_T_SET_3, PLAIN, ASSUMED_LIMIT("t_set_3", 10)) \
    ROW(PARAM_T_CNV_1, PLAIN, ASSUMED_LIMIT("t_cnv_1", 10)) \
    ROW(PARAM_T_CNV_3, PLAIN, ASSUMED_LIMIT("t_cnv_3", 40)) \
    ROW(PARAM_T_ADCW_LOW, PLAIN, ASSUMED_LIMIT("t_adcw_low", 62))

/* Datasheet, "VSP3200 Timing for Parallel Port Writing" (tWD, tW) and "VSP3200 Timing for Parallel
 * Port Reading" (tRD, tRH). The three delays are maxima. Assumed: the edges that bound them. */
#define VSP3200_PARAMS(ROW) \
    ROW(PARAM_WRITE_DELAY, PLAIN, AFE_TIME_NS("write_delay", 30, 200, \
        "t_wd: from WRT's rise to the register's new value")) \
    ROW(PARAM_READ_DELAY, PLAIN, AFE_TIME_NS("read_delay", 20, 200, \
        "t_rd: from RD's rise to valid data")) \
    ROW(PARAM_READ_HOLD, PLAIN, AFE_TIME_NS("read_hold", 1, 200, \
        "t_rh: from RD's fall to a floating bus")) \
    ROW(PARAM_T_W_HIGH, PLAIN, ASSUMED_LIMIT("t_w_high", 30))
/* clang-format on */

/* One parameter for each row of AFE_VSP_SERIAL_TIMING lies between the two lists above. */
enum { SERIAL_LIMITS = 8 };

enum { VSP32X0_PINS(AFE_INDEX, 0, 0, 0) VSP3200_PINS(AFE_INDEX) };
enum { VSP32X0_FIELDS(AFE_INDEX) };
enum { VSP32X0_PARAMS(AFE_INDEX) PARAM_FIRST_SERIAL };
enum { PARAM_LAST_SERIAL = PARAM_FIRST_SERIAL + SERIAL_LIMITS - 1, VSP3200_PARAMS(AFE_INDEX) };
enum { NOISE_AFTER_GAIN, NOISE_BEFORE_GAIN };
enum { EARLY_RESET_FIRST_CHANNEL, EARLY_RESET_HARMLESS };

#endif
