/* The pins, register fields and parameters of the TLV990-40.
 *
 * Each list gives the indices here, and the tables and roles in tables.c (see core/rows.h). The
 * rules and the notes on what is assumed are in tables.c. */
#ifndef AFE_TLV990_TABLES_H
#define AFE_TLV990_TABLES_H

#include "core/rows.h"

/* clang-format off */
/* Datasheet, "Terminal Functions", which lacks VIDEOIN (note "Video mode"). Rest levels are ours.
 * Simultaneous edges act in row order. A clock's edge precedes a window's, as it does when the chip
 * delays that clock. CS precedes SCLK because t_csf lets both move at once. */
#define TLV990_PINS(ROW) \
    ROW(PIN_CCDIN, TAKES_SIGNAL, "ccdin", AFE_PIN_ANALOG_IN, 1, 0, "CCD signal") \
    ROW(PIN_VIDEOIN, TAKES_SIGNAL, "videoin", AFE_PIN_ANALOG_IN, 1, 0, \
        "Video signal (assumed pin)") \
    ROW(PIN_RESET, RESETS, "reset", AFE_PIN_STRAP, 1, 1, \
        "Low holds the registers at their defaults") \
    ROW(PIN_STBY, SUSPENDS, "stby", AFE_PIN_STRAP, 1, 1, "Low for standby") \
    ROW(PIN_SCKP, SERIAL_POLARITY, "sckp", AFE_PIN_STRAP, 1, 1, \
        "High if SCLK idles low, low if it idles high") \
    ROW(PIN_OE, FLOATS_OUTPUTS, "oe", AFE_PIN_STRAP, 1, 0, "High turns the data outputs off") \
    ROW(PIN_ADCCLK, CONVERTS, "adcclk", AFE_PIN_IN, 1, 0, "Conversion and output clock") \
    ROW(PIN_SR, SAMPLES_REFERENCE, "sr", AFE_PIN_IN, 1, 1, "Samples the reference level") \
    ROW(PIN_SV, SAMPLES_DATA, "sv", AFE_PIN_IN, 1, 1, "Samples the data level") \
    ROW(PIN_CLCCD, CLAMPS, "clccd", AFE_PIN_IN, 1, 1, "Low closes the input clamp") \
    ROW(PIN_BLKG, BLANKS, "blkg", AFE_PIN_IN, 1, 1, "Low blanks the input") \
    ROW(PIN_OBCLP, MARKS_BLACK, "obclp", AFE_PIN_IN, 1, 1, \
        "Its fall starts the count of black pixels") \
    ROW(PIN_CS, SERIAL_SELECT, "cs", AFE_PIN_IN, 1, 1, \
        "Low during a serial word; its rise latches") \
    ROW(PIN_SDIN, SERIAL_IN, "sdin", AFE_PIN_IN, 1, 0, "Serial data in") \
    ROW(PIN_SCLK, SERIAL_CLOCK, "sclk", AFE_PIN_IN, 1, 0, "Serial clock; its leading edge shifts") \
    ROW(PIN_D, SENDS_CODES, "d", AFE_PIN_OUT, CODE_BITS, 0, "Codes, or an offset DAC's value") \
    ROW(PIN_DACO1, PLAIN, "daco1", AFE_PIN_ANALOG_OUT, 1, 0, "User DAC 1") \
    ROW(PIN_DACO2, PLAIN, "daco2", AFE_PIN_ANALOG_OUT, 1, 0, "User DAC 2")

/* Datasheet, "REGISTER DEFINITION": addresses from "serial input data format", bits and defaults
 * from each register's own tables. Self-clearing is assumed. Errata: notes "Gain" (pga),
 * "SOF weight" (sofw), "Filter weight" (wt and its default) and "Blanking data" (bdta). */
#define TLV990_FIELDS(ROW) \
    ROW(FIELD_STBY, "stby", 0, 9, 1, 0, "1 for standby") \
    ROW(FIELD_PDD1, "pdd1", 0, 8, 1, 0, "1 powers user DAC 1 down") \
    ROW(FIELD_PDD2, "pdd2", 0, 7, 1, 0, "1 powers user DAC 2 down") \
    ROW(FIELD_ACD, "acd", 0, 6, 1, 0, "1 takes the coarse DAC from cdac") \
    ROW(FIELD_AFD, "afd", 0, 5, 1, 0, \
        "1 stops the loop, and takes both DACs from their registers") \
    ROW(FIELD_OBM, "obm", 0, 4, 1, 0, "0 starts with the coarse DAC, 1 with the fine one") \
    ROW(FIELD_SRSV, "srsv", 0, 2, 1, 0, "1 makes SR and SV active high") \
    ROW(FIELD_RTOB, "rtob", 0, 1, 1, 0, "1 resets the black-level loop", .self_clearing = true) \
    ROW(FIELD_RTSY, "rtsy", 0, 0, 1, 0, \
        "1 resets the loop and every register, this one included", \
        .self_clearing = true, .resets_part = true) \
    ROW(FIELD_PGA, "pga", 1, 0, 10, 0, "Gain in steps of 0.045 dB, up to 767") \
    ROW(FIELD_DAC1, "dac1", 2, 0, 8, 0, "User DAC 1, from 0 V to the supply") \
    ROW(FIELD_DAC2, "dac2", 3, 0, 8, 0, "User DAC 2, from 0 V to the supply") \
    ROW(FIELD_CDAC, "cdac", 4, 0, 9, 0, "Manual offset before the gain", AFE_SIGN_MAGNITUDE) \
    ROW(FIELD_FDAC, "fdac", 5, 0, 9, 0, \
        "Manual offset after the gain, in codes", AFE_SIGN_MAGNITUDE) \
    ROW(FIELD_VB, "vb", 6, 0, 10, 64, "The code that the loop gives to black") \
    ROW(FIELD_OMUX, "omux", 7, 8, 2, 0, "0 and 1 send codes, 2 the coarse DAC, 3 the fine DAC") \
    ROW(FIELD_HYS, "hys", 7, 7, 1, 0, "1 turns the fine DAC's hysteresis off") \
    ROW(FIELD_SOFW, "sofw", 7, 4, 2, 0, "A frame's first line has the weight 1 / 2^this") \
    ROW(FIELD_MP, "mp", 7, 3, 1, 0, "1 triples the number of black pixels") \
    ROW(FIELD_PN, "pn", 7, 0, 3, 3, "2^this black pixels are averaged, and at most 64") \
    ROW(FIELD_HFIT, "hfit", 8, 0, 1, 1, "0 replaces hot and cold black pixels") \
    ROW(FIELD_SOF, "sof", 10, 9, 1, 0, \
        "1 makes the next line a frame's first", .self_clearing = true) \
    ROW(FIELD_NOS, "nos", 10, 8, 1, 0, "Test: 1 adds 255 codes to the black pixels") \
    ROW(FIELD_ASOF, "asof", 10, 7, 1, 0, "1 lets a major gain change act as sof") \
    ROW(FIELD_VGND, "vgnd", 10, 6, 1, 0, "1 grounds VIDEOIN") \
    ROW(FIELD_INM, "inm", 10, 5, 1, 0, "0 for CCD mode, 1 for video mode") \
    ROW(FIELD_ACL, "acl", 10, 4, 1, 0, "Video clamp: 0 automatic, 1 by CLCCD") \
    ROW(FIELD_WT, "wt", 10, 0, 4, 7, "A line has the weight 1 / 2^this, up to 8") \
    ROW(FIELD_BDTA, "bdta", 11, 5, 1, 0, "Blanked pixels come out as 0, or with 1 as vb") \
    ROW(FIELD_ADL, "adl", 12, 0, 4, 0, "Internal delay of ADCCLK, 0 to 10 ns") \
    ROW(FIELD_SVL, "svl", 13, 4, 4, 0, "Internal delay of SV, 0 to 10 ns") \
    ROW(FIELD_SRL, "srl", 13, 0, 4, 0, "Internal delay of SR, 0 to 10 ns") \
    ROW(FIELD_BIAS, "bias", 14, 6, 4, 6, "TB9 to TB6: bias current; 40 MSPS needs 11") \
    ROW(FIELD_TB3, "tb3", 14, 3, 1, 0, "1 takes an external reference") \
    ROW(FIELD_TB2, "tb2", 14, 2, 1, 0, "Test: 1 makes the CDS take CCDIN minus VIDEOIN")

/* Unless a row says otherwise: Datasheet, "correlated double sample (CDS) and programmable gain
 * amplifier (PGA)". Values are typical where the datasheet gives one. The ranges are ours. */
#define TLV990_PARAMS(ROW) \
    ROW(PARAM_FULL_SCALE, PLAIN, "full_scale", AFE_UNIT_VOLT, 1, 0.1, 5, AFE_NOMINAL, \
        "Signal that spans the converter at 0 dB (assumed)") \
    ROW(PARAM_EXTERNAL_REFERENCE, PLAIN, "external_reference", AFE_UNIT_VOLT, 1, 0.25, 3, \
        AFE_NOMINAL, "RPD minus RMD while tb3 is set (assumed)") \
    ROW(PARAM_CDS_SPAN, PLAIN, "cds_span", AFE_UNIT_VOLT, 1, 0, 5, AFE_FLAW, \
        "Signal at which the sampler clips, either way; 0 for never") \
    AFE_CLAMP_LEVEL(ROW, 1.2, "Level that the input clamps restore") /* "CCD mode operation" */ \
    AFE_CLAMP_RESISTANCE(ROW, 400, "Resistance of a clamp switch (assumed)") \
    ROW(PARAM_CLAMP_GATE, PLAIN, AFE_CHOICE("clamp_gate", \
        "Whether CLCCD alone closes the clamp, or only with SR (SV for video) (assumed)", \
        "clccd", "clccd_and_sample")) \
    AFE_INPUT_CAPACITANCE(ROW, 4e-12, "Divides the signal with the coupling capacitor") \
    AFE_LEAKAGE(ROW, 10e-9, "Current that makes an input droop (assumed)") \
    ROW(PARAM_SR_DELAY, REFERENCE_DELAY, AFE_TIME("sr_delay", 6e-9, 10e-9, \
        "t_srd: from SR's trailing edge to its sample")) /* table of Figure 4 */ \
    ROW(PARAM_SV_DELAY, SAMPLING_DELAY, AFE_TIME("sv_delay", 6e-9, 10e-9, \
        "t_svd: from SV's trailing edge to its sample")) /* table of Figure 4 */ \
    /* "ADCCLK internal delay register description", and the same table for SR and SV */ \
    ROW(PARAM_DELAY_RANGE, PLAIN, AFE_TIME("delay_range", 10e-9, 20e-9, \
        "The internal delay that code 15 of adl, srl or svl gives")) \
    AFE_SETTLING(ROW, 10e-9, "Pulse width that settles full scale to 1 LSB (assumed)") \
    ROW(PARAM_GAIN_STEP, PLAIN, "gain_step", AFE_UNIT_DECIBEL, 0.045, 0.01, 0.06, AFE_NOMINAL, \
        "Gain per code of pga") /* erratum: note "Gain" */ \
    ROW(PARAM_GAIN_ERROR, PLAIN, "gain_error", AFE_UNIT_DECIBEL, 0, -6, 6, AFE_FLAW, \
        "Added to the gain at every code") /* assumed: note "Noise and offset" */ \
    ROW(PARAM_CHANNEL_OFFSET, PLAIN, "channel_offset", AFE_UNIT_VOLT, 0, -1, 1, AFE_FLAW, \
        "The chip's own offset, added to the signal before the gain") /* assumed */ \
    AFE_NOISE(ROW, 0.3, 100, "Converter noise, rms in codes (assumed)") \
    ROW(PARAM_INPUT_NOISE, PLAIN, "input_noise", AFE_UNIT_VOLT, 100e-6, 0, 0.1, AFE_NOISE, \
        "Noise before the gain, rms (assumed)") \
    AFE_INL(ROW, 1.75, 16, "Peak INL, in LSB") /* "total device" */ \
    AFE_DNL(ROW, 0.5, 4, "Peak DNL, in LSB") /* "total device"; erratum: note "DNL" */ \
    /* The loop: "automatic optical black and offset correction" and, for hot_limit, "hot/cold \
     * pixel limit register description". Errata: notes "Coarse DAC step" (coarse_divisor), \
     * "Fine DAC range" (fine_range) and "Hot and cold limit" (hot_limit). */ \
    ROW(PARAM_COARSE_DIVISOR, PLAIN, "coarse_divisor", AFE_UNIT_COUNT, 4, 1, 16, AFE_NOMINAL, \
        "Divides the gain code before it selects the coarse DAC's step") \
    ROW(PARAM_COARSE_RATE, PLAIN, "coarse_rate", AFE_UNIT_COUNT, 1, 1, 255, AFE_NOMINAL, \
        "Most steps that the coarse DAC takes in one line (assumed)") \
    ROW(PARAM_FINE_RANGE, PLAIN, "fine_range", AFE_UNIT_COUNT, 255, 64, 255, AFE_NOMINAL, \
        "Codes that the loop can remove with the fine DAC, either way") \
    ROW(PARAM_HYSTERESIS, PLAIN, "hysteresis", AFE_UNIT_NONE, 1, 0, 64, AFE_NOMINAL, \
        "Filtered error, in codes, below which the fine DAC holds (assumed)") \
    ROW(PARAM_HOT_LIMIT, PLAIN, "hot_limit", AFE_UNIT_NONE, 8, 0, 1023, AFE_NOMINAL, \
        "Codes from vb beyond which a black pixel is hot or cold") \
    ROW(PARAM_MAJOR_GAIN_CHANGE, PLAIN, "major_gain_change", AFE_UNIT_COUNT, 32, 1, 1023, \
        AFE_NOMINAL, "Least change of pga that asof answers (assumed)") \
    ROW(PARAM_SOF_LASTS, PLAIN, AFE_CHOICE("sof_lasts", \
        "How long a written sof acts (assumed)", "one_line", "until_cleared")) \
    ROW(PARAM_RTOB_CLEARS, PLAIN, AFE_CHOICE("rtob_clears", \
        "Whether rtob zeroes the automatic DACs, or only forgets past lines (assumed)", "dacs", \
        "history")) \
    AFE_LATENCY(ROW, 6, "ADCCLK rises from edge 0 to the output") /* "total device" */ \
    ROW(PARAM_OUTPUT_VALID, OUTPUT_VALID, AFE_TIME("output_valid", 6e-9, 100e-9, \
        "t_od: from ADCCLK's rise to its valid word")) /* "key timing requirements" */ \
    ROW(PARAM_OUTPUT_HOLD, OUTPUT_HOLD, AFE_TIME("output_hold", 2e-9, 100e-9, \
        "How long the old word outlasts ADCCLK's rise (assumed)")) \
    AFE_ASSUMED_ENABLE_DELAY(ROW, 10e-9, "OE") \
    AFE_ASSUMED_STANDBY_OUTPUT(ROW) \
    ROW(PARAM_WAKE_TIME, PLAIN, AFE_TIME("wake_time", 0, 1, \
        "Time after standby in which samples are unknown (assumed)")) \
    ROW(PARAM_SUPPLY, PLAIN, "supply", AFE_UNIT_VOLT, 3, 2.7, 3.3, AFE_NOMINAL, \
        "The top of the user DACs' range") /* "power supplies" */ \
    ROW(PARAM_USER_DAC_STEPS, PLAIN, "user_dac_steps", AFE_UNIT_COUNT, 255, 255, 256, AFE_NOMINAL, \
        "Steps of a user DAC that make up the supply (assumed)") \
    /* The next two rows: "user digital-to-analog converters (DAC)" */ \
    ROW(PARAM_USER_DAC_SETTLING, PLAIN, "user_dac_settling", AFE_UNIT_SECOND, 4e-6, 0, 1, \
        AFE_FLAW, "Time in which a user DAC settles to 1 mV") \
    ROW(PARAM_USER_DAC_INL, PLAIN, "user_dac_inl", AFE_UNIT_NONE, 0.75, 0, 16, AFE_FLAW, \
        "Largest INL of a user DAC, in its LSB; the seed draws each within it") \
    ROW(PARAM_T_SV_ADC, PLAIN, "t_sv_adc", AFE_UNIT_SECOND, -1e-9, -10e-9, 100e-9, AFE_NOMINAL, \
        "Limit of the rule t_sv_adc") /* erratum: note "SV against ADCCLK" */ \
    ROW(PARAM_SAMPLE_GAP, PLAIN, "sample_gap", AFE_UNIT_SECOND, 0, -10e-9, 100e-9, AFE_NOMINAL, \
        "Limit of the rules t_sr_sv and t_sv_sr (assumed)") \
    ROW(PARAM_SERIAL_SETUP, PLAIN, AFE_TIME("serial_setup", 2e-9, 1e-6, \
        "Limit of the rule serial_setup (assumed)")) \
    ROW(PARAM_SERIAL_HOLD, PLAIN, AFE_TIME("serial_hold", 2e-9, 1e-6, \
        "Limit of the rule serial_hold (assumed)")) \
    ROW(PARAM_BIAS_RATE, PLAIN, "bias_rate", AFE_UNIT_HERTZ, 30e6, 1e3, 1e9, AFE_NOMINAL, \
        "Rate above which the rule bias applies (assumed)") \
    ROW(PARAM_FAST_BIAS, PLAIN, "fast_bias", AFE_UNIT_COUNT, 11, 0, 15, AFE_NOMINAL, \
        "Limit of the rule bias") /* "test register description": 1011 for 40 MSPS */
/* clang-format on */

enum { TLV990_PINS(AFE_INDEX) };
enum { TLV990_FIELDS(AFE_INDEX) };
enum { TLV990_PARAMS(AFE_INDEX) };
enum { GATE_CLCCD, GATE_CLCCD_AND_SAMPLE };
enum { SOF_ONE_LINE, SOF_UNTIL_CLEARED };
enum { RTOB_DACS, RTOB_HISTORY };

#endif
