/* The parameters of the VSP5610, VSP5611 and VSP5612.
 *
 * The list gives the indices here, and the tables and roles in tables.c (see core/rows.h). The
 * pins, rules and notes are in tables.c, and the register fields in map.c. */
#ifndef AFE_VSP561X_TABLES_H
#define AFE_VSP561X_TABLES_H

#include "core/rows.h"

/* clang-format off */
/* `noise_codes` and `crosstalk_lsb` differ between the speed grades, and tables.c gives them. The
 * datasheet does not state the value of a row that says "(assumed)" or "(ours)". */
#define VSP561X_PARAMS(ROW, noise_codes, crosstalk_lsb) \
    /* Datasheet, "Electrical Characteristics": "Full-scale range". */ \
    ROW(PARAM_FULL_SCALE, PLAIN, "full_scale", AFE_UNIT_VOLT, 1, 0.1, 4, AFE_NOMINAL, \
        "Signal that spans the codes at a gain of 1") \
    /* Datasheet, "Analog Programmable Gain (APG)". See "Analog gain" in tables.c's notes. */ \
    ROW(PARAM_GAIN_STEP, PLAIN, "gain_step", AFE_UNIT_NONE, 3.0 / 64, 0, 1, AFE_NOMINAL, \
        "What one code adds to the analog gain") \
    /* Datasheet, "Electrical Characteristics": "Clamp-on resistance", "Input capacitor". */ \
    AFE_CLAMP_RESISTANCE(ROW, 500, "Resistance of the clamp switch") \
    AFE_INPUT_CAPACITANCE(ROW, 5e-12, "Divides the signal with the coupling capacitor") \
    AFE_LEAKAGE(ROW, 10e-9, "Current out of an input, which makes it droop (assumed)") \
    /* Datasheet, "Electrical Characteristics": "Signal-to-noise ratio", "Maximum integral \
     * nonlinearity", "Maximum differential nonlinearity" and "Analog channel crosstalk". */ \
    AFE_NOISE(ROW, noise_codes, 1000, "Noise ahead of the digital gain, rms in codes") \
    AFE_INL(ROW, 2, 32, "Peak INL, in 12-bit LSB") \
    AFE_DNL(ROW, 0.5, 4, "Peak DNL, in 12-bit LSB") \
    ROW(PARAM_CROSSTALK, PLAIN, "crosstalk", AFE_UNIT_NONE, crosstalk_lsb, -400, 400, AFE_FLAW, \
        "What full scale on one channel adds to the next, in 12-bit LSB") \
    /* "Electrical Characteristics" gives these three only limits of 10 %: "Total absolute gain \
     * error", "Setting tolerance" and "Internal DAC output tolerance". */ \
    ROW(PARAM_GAIN_ERROR, PLAIN, "gain_error", AFE_UNIT_RATIO, 0.02, 0, 0.2, AFE_FLAW, \
        "Bound within which the seed draws each channel's gain error (assumed)") \
    ROW(PARAM_OFFSET_DAC_ERROR, PLAIN, "offset_dac_error", AFE_UNIT_RATIO, 0.02, 0, 0.2, AFE_FLAW, \
        "The same for the offset DAC's step (assumed)") \
    ROW(PARAM_REFERENCE_ERROR, PLAIN, "reference_error", AFE_UNIT_RATIO, 0, -0.2, 0.2, AFE_FLAW, \
        "Error of the reference DAC (assumed)") \
    ROW(PARAM_LATENCY, LATENCY, "latency", AFE_UNIT_COUNT, 8, 2, MAX_LATENCY, AFE_NOMINAL, \
        "MCLK periods from the one in which SHD ends to the output (ours)") \
    /* Datasheet, "Electrical Characteristics": "Maximum DLL and PLL lock-up time" is 10 ms at \
     * 1 MHz. Assumed: it is as many periods at every rate. */ \
    ROW(PARAM_LOCK_PERIODS, LOCK_PERIODS, "lock_periods", AFE_UNIT_COUNT, 10000, 1, 1e6, \
        AFE_NOMINAL, "MCLK periods that the DLL needs to lock (assumed)") \
    /* Datasheet, Table 12, "Timing Requirements for Figure 20": tMCKD. */ \
    ROW(PARAM_MCK_DELAY, PLAIN, AFE_TIME_NS("mck_delay", 2, 10, "t_mckd: from MCLK to tap 0")) \
    ROW(PARAM_LVDS_SKEW, PLAIN, AFE_TIME_NS("lvds_skew", 0.2, 2, \
        "An LVDS lane that changes is unknown for this long either side (assumed)")) \
    ROW(PARAM_CMOS_SKEW, PLAIN, AFE_TIME_NS("cmos_skew", 1, 10, \
        "The same for a CMOS pin (assumed)")) \
    ROW(PARAM_PORT_DELAY, PLAIN, AFE_TIME_NS("port_delay", 10, 200, \
        "From SCLK's fall to SDO, and from SEN's rise to the GPIO pins (assumed)")) \
    ROW(PARAM_SERIAL_SETUP, PLAIN, AFE_TIME_NS("serial_setup", 10, 1000, \
        "Limit of serial_t_ds and serial_t_xs (assumed)")) \
    ROW(PARAM_SERIAL_HOLD, PLAIN, AFE_TIME_NS("serial_hold", 10, 1000, \
        "Limit of serial_t_dh and serial_t_xh (assumed)"))
/* clang-format on */

enum { VSP561X_PARAMS(AFE_INDEX, 0, 0) };

#endif
