/* The part as data. */
#include "core/line_rules.h"
#include "tlv990/tlv990.h"

static const afe_pin pins[] = {
    [PIN_CCDIN] = {"ccdin", AFE_PIN_ANALOG_IN, 1, 0, "CCD signal"},
    [PIN_VIDEOIN] = {"videoin", AFE_PIN_ANALOG_IN, 1, 0, "Video signal (assumed pin)"},
    [PIN_RESET] = {"reset", AFE_PIN_STRAP, 1, 1, "Low holds the registers at their defaults"},
    [PIN_STBY] = {"stby", AFE_PIN_STRAP, 1, 1, "Low for standby"},
    [PIN_SCKP] = {"sckp", AFE_PIN_STRAP, 1, 1, "High if SCLK idles low, low if it idles high"},
    [PIN_OE] = {"oe", AFE_PIN_STRAP, 1, 0, "High turns the data outputs off"},
    [PIN_ADCCLK] = {"adcclk", AFE_PIN_IN, 1, 0, "Conversion and output clock"},
    [PIN_SR] = {"sr", AFE_PIN_IN, 1, 1, "Samples the reference level"},
    [PIN_SV] = {"sv", AFE_PIN_IN, 1, 1, "Samples the data level"},
    [PIN_CLCCD] = {"clccd", AFE_PIN_IN, 1, 1, "Low closes the input clamp"},
    [PIN_BLKG] = {"blkg", AFE_PIN_IN, 1, 1, "Low blanks the input"},
    [PIN_OBCLP] = {"obclp", AFE_PIN_IN, 1, 1, "Its fall starts the count of black pixels"},
    [PIN_CS] = {"cs", AFE_PIN_IN, 1, 1, "Low during a serial word; its rise latches"},
    [PIN_SDIN] = {"sdin", AFE_PIN_IN, 1, 0, "Serial data in"},
    [PIN_SCLK] = {"sclk", AFE_PIN_IN, 1, 0, "Serial clock; its leading edge shifts"},
    [PIN_D] = {"d", AFE_PIN_OUT, CODE_BITS, 0, "Codes, or an offset DAC's value"},
    [PIN_DACO1] = {"daco1", AFE_PIN_ANALOG_OUT, 1, 0, "User DAC 1"},
    [PIN_DACO2] = {"daco2", AFE_PIN_ANALOG_OUT, 1, 0, "User DAC 2"},
};

static const afe_channel channels[] = {{"ccd", PIN_CCDIN, 0, 0}};

static const afe_field fields[] = {
    [FIELD_STBY] = {"stby", 0, 9, 1, 0, "1 for standby"},
    [FIELD_PDD1] = {"pdd1", 0, 8, 1, 0, "1 powers user DAC 1 down"},
    [FIELD_PDD2] = {"pdd2", 0, 7, 1, 0, "1 powers user DAC 2 down"},
    [FIELD_ACD] = {"acd", 0, 6, 1, 0, "1 takes the coarse DAC from cdac"},
    [FIELD_AFD] = {"afd", 0, 5, 1, 0, "1 stops the loop, and takes both DACs from their registers"},
    [FIELD_OBM] = {"obm", 0, 4, 1, 0, "0 starts with the coarse DAC, 1 with the fine one"},
    [FIELD_SRSV] = {"srsv", 0, 2, 1, 0, "1 makes SR and SV active high"},
    [FIELD_RTOB] = {"rtob", 0, 1, 1, 0, "1 resets the black-level loop", .self_clearing = true},
    [FIELD_RTSY] = {"rtsy", 0, 0, 1, 0, "1 resets the loop and every register, this one included",
                    .self_clearing = true, .resets_part = true},
    [FIELD_PGA] = {"pga", 1, 0, 10, 0, "Gain in steps of 0.045 dB, up to 767"},
    [FIELD_DAC1] = {"dac1", 2, 0, 8, 0, "User DAC 1, from 0 V to the supply"},
    [FIELD_DAC2] = {"dac2", 3, 0, 8, 0, "User DAC 2, from 0 V to the supply"},
    [FIELD_CDAC] = {"cdac", 4, 0, 9, 0, "Manual offset before the gain", AFE_SIGN_MAGNITUDE},
    [FIELD_FDAC] = {"fdac", 5, 0, 9, 0, "Manual offset after the gain, in codes",
                    AFE_SIGN_MAGNITUDE},
    [FIELD_VB] = {"vb", 6, 0, 10, 64, "The code that the loop gives to black"},
    [FIELD_OMUX] = {"omux", 7, 8, 2, 0, "0 and 1 send codes, 2 the coarse DAC, 3 the fine DAC"},
    [FIELD_HYS] = {"hys", 7, 7, 1, 0, "1 turns the fine DAC's hysteresis off"},
    [FIELD_SOFW] = {"sofw", 7, 4, 2, 0, "A frame's first line has the weight 1 / 2^this"},
    [FIELD_MP] = {"mp", 7, 3, 1, 0, "1 triples the number of black pixels"},
    [FIELD_PN] = {"pn", 7, 0, 3, 3, "2^this black pixels are averaged, and at most 64"},
    [FIELD_HFIT] = {"hfit", 8, 0, 1, 1, "0 replaces hot and cold black pixels"},
    [FIELD_SOF] = {"sof", 10, 9, 1, 0, "1 makes the next line a frame's first",
                   .self_clearing = true},
    [FIELD_NOS] = {"nos", 10, 8, 1, 0, "Test: 1 adds 255 codes to the black pixels"},
    [FIELD_ASOF] = {"asof", 10, 7, 1, 0, "1 lets a major gain change act as sof"},
    [FIELD_VGND] = {"vgnd", 10, 6, 1, 0, "1 grounds VIDEOIN"},
    [FIELD_INM] = {"inm", 10, 5, 1, 0, "0 for CCD mode, 1 for video mode"},
    [FIELD_ACL] = {"acl", 10, 4, 1, 0, "Video clamp: 0 automatic, 1 by CLCCD"},
    [FIELD_WT] = {"wt", 10, 0, 4, 7, "A line has the weight 1 / 2^this, up to 8"},
    [FIELD_BDTA] = {"bdta", 11, 5, 1, 0, "Blanked pixels come out as 0, or with 1 as vb"},
    [FIELD_ADL] = {"adl", 12, 0, 4, 0, "Internal delay of ADCCLK, 0 to 10 ns"},
    [FIELD_SVL] = {"svl", 13, 4, 4, 0, "Internal delay of SV, 0 to 10 ns"},
    [FIELD_SRL] = {"srl", 13, 0, 4, 0, "Internal delay of SR, 0 to 10 ns"},
    [FIELD_BIAS] = {"bias", 14, 6, 4, 6, "TB9 to TB6: bias current; 40 MSPS needs 11"},
    [FIELD_TB3] = {"tb3", 14, 3, 1, 0, "1 takes an external reference"},
    [FIELD_TB2] = {"tb2", 14, 2, 1, 0, "Test: 1 makes the CDS take CCDIN minus VIDEOIN"},
};

static const char *const gate_choices[] = {"clccd", "clccd_and_sample", NULL};
static const char *const sof_choices[] = {"one_line", "until_cleared", NULL};
static const char *const rtob_choices[] = {"dacs", "history", NULL};
static const char *const standby_choices[] = {"unknown", "low", NULL};

/* clang-format off */
static const afe_param params[] = {
    [PARAM_FULL_SCALE] = {"full_scale", AFE_UNIT_VOLT, 1, 0.1, 5, AFE_NOMINAL,
        "Signal that spans the converter at 0 dB (assumed)"},
    [PARAM_EXTERNAL_REFERENCE] = {"external_reference", AFE_UNIT_VOLT, 1, 0.25, 3, AFE_NOMINAL,
        "RPD minus RMD while tb3 is set (assumed)"},
    [PARAM_CDS_SPAN] = {"cds_span", AFE_UNIT_VOLT, 1, 0, 5, AFE_FLAW,
        "Signal at which the sampler clips, either way; 0 for never"},
    [PARAM_CLAMP_LEVEL] = {"clamp_level", AFE_UNIT_VOLT, 1.2, 0, 3.3, AFE_NOMINAL,
        "Level that the input clamps restore"},
    [PARAM_CLAMP_RESISTANCE] = {"clamp_resistance", AFE_UNIT_OHM, 400, 1, 1e6, AFE_NOMINAL,
        "Resistance of a clamp switch (assumed)"},
    [PARAM_CLAMP_GATE] = {"clamp_gate", AFE_UNIT_COUNT, 0, 0, 1, AFE_NOMINAL,
        "Whether CLCCD alone closes the clamp, or only with SR (SV for video) (assumed)",
        gate_choices},
    [PARAM_INPUT_CAPACITANCE] = {"input_capacitance", AFE_UNIT_FARAD, 4e-12, 0, 1e-9, AFE_FLAW,
        "Divides the signal with the coupling capacitor"},
    [PARAM_LEAKAGE] = {"leakage", AFE_UNIT_AMPERE, 10e-9, -1e-3, 1e-3, AFE_FLAW,
        "Current that makes an input droop (assumed)"},
    [PARAM_SR_DELAY] = {"sr_delay", AFE_UNIT_SECOND, 6e-9, 0, 10e-9, AFE_NOMINAL,
        "t_srd: from SR's trailing edge to its sample"},
    [PARAM_SV_DELAY] = {"sv_delay", AFE_UNIT_SECOND, 6e-9, 0, 10e-9, AFE_NOMINAL,
        "t_svd: from SV's trailing edge to its sample"},
    [PARAM_DELAY_RANGE] = {"delay_range", AFE_UNIT_SECOND, 10e-9, 0, 20e-9, AFE_NOMINAL,
        "The internal delay that code 15 of adl, srl or svl gives"},
    [PARAM_SETTLING] = {"settling", AFE_UNIT_SECOND, 10e-9, 0, 1e-6, AFE_FLAW,
        "Pulse width that settles full scale to 1 LSB (assumed)"},
    [PARAM_GAIN_STEP] = {"gain_step", AFE_UNIT_DECIBEL, 0.045, 0.01, 0.06, AFE_NOMINAL,
        "Gain per code of pga"},
    [PARAM_GAIN_ERROR] = {"gain_error", AFE_UNIT_DECIBEL, 0, -6, 6, AFE_FLAW,
        "Added to the gain at every code"},
    [PARAM_CHANNEL_OFFSET] = {"channel_offset", AFE_UNIT_VOLT, 0, -1, 1, AFE_FLAW,
        "The chip's own offset, added to the signal before the gain"},
    [PARAM_NOISE] = {"noise", AFE_UNIT_NONE, 0.3, 0, 100, AFE_NOISE,
        "Converter noise, rms in codes (assumed)"},
    [PARAM_INPUT_NOISE] = {"input_noise", AFE_UNIT_VOLT, 100e-6, 0, 0.1, AFE_NOISE,
        "Noise before the gain, rms (assumed)"},
    [PARAM_INL] = {"inl", AFE_UNIT_NONE, 1.75, 0, 16, AFE_FLAW, "Peak INL, in LSB"},
    [PARAM_DNL] = {"dnl", AFE_UNIT_NONE, 0.5, 0, 4, AFE_FLAW, "Peak DNL, in LSB"},
    [PARAM_COARSE_DIVISOR] = {"coarse_divisor", AFE_UNIT_COUNT, 4, 1, 16, AFE_NOMINAL,
        "Divides the gain code before it selects the coarse DAC's step"},
    [PARAM_COARSE_RATE] = {"coarse_rate", AFE_UNIT_COUNT, 1, 1, 255, AFE_NOMINAL,
        "Most steps that the coarse DAC takes in one line (assumed)"},
    [PARAM_FINE_RANGE] = {"fine_range", AFE_UNIT_COUNT, 255, 64, 255, AFE_NOMINAL,
        "Codes that the loop can remove with the fine DAC, either way"},
    [PARAM_HYSTERESIS] = {"hysteresis", AFE_UNIT_NONE, 1, 0, 64, AFE_NOMINAL,
        "Filtered error, in codes, below which the fine DAC holds (assumed)"},
    [PARAM_HOT_LIMIT] = {"hot_limit", AFE_UNIT_NONE, 8, 0, 1023, AFE_NOMINAL,
        "Codes from vb beyond which a black pixel is hot or cold"},
    [PARAM_MAJOR_GAIN_CHANGE] = {"major_gain_change", AFE_UNIT_COUNT, 32, 1, 1023, AFE_NOMINAL,
        "Least change of pga that asof answers (assumed)"},
    [PARAM_SOF_LASTS] = {"sof_lasts", AFE_UNIT_COUNT, 0, 0, 1, AFE_NOMINAL,
        "How long a written sof acts (assumed)", sof_choices},
    [PARAM_RTOB_CLEARS] = {"rtob_clears", AFE_UNIT_COUNT, 0, 0, 1, AFE_NOMINAL,
        "Whether rtob zeroes the automatic DACs, or only forgets past lines (assumed)",
        rtob_choices},
    [PARAM_LATENCY] = {"latency", AFE_UNIT_COUNT, 6, 1, MAX_LATENCY, AFE_NOMINAL,
        "ADCCLK rises from edge 0 to the output"},
    [PARAM_OUTPUT_VALID] = {"output_valid", AFE_UNIT_SECOND, 6e-9, 0, 100e-9, AFE_NOMINAL,
        "t_od: from ADCCLK's rise to its valid word"},
    [PARAM_OUTPUT_HOLD] = {"output_hold", AFE_UNIT_SECOND, 2e-9, 0, 100e-9, AFE_NOMINAL,
        "How long the old word outlasts ADCCLK's rise (assumed)"},
    [PARAM_ENABLE_DELAY] = {"enable_delay", AFE_UNIT_SECOND, 10e-9, 0, 1e-6, AFE_NOMINAL,
        "From OE to outputs on or off (assumed)"},
    [PARAM_STANDBY_OUTPUT] = {"standby_output", AFE_UNIT_COUNT, 0, 0, 1, AFE_NOMINAL,
        "The data outputs in standby (assumed)", standby_choices},
    [PARAM_WAKE_TIME] = {"wake_time", AFE_UNIT_SECOND, 0, 0, 1, AFE_NOMINAL,
        "Time after standby in which samples are unknown (assumed)"},
    [PARAM_SUPPLY] = {"supply", AFE_UNIT_VOLT, 3, 2.7, 3.3, AFE_NOMINAL,
        "The top of the user DACs' range"},
    [PARAM_USER_DAC_STEPS] = {"user_dac_steps", AFE_UNIT_COUNT, 255, 255, 256, AFE_NOMINAL,
        "Steps of a user DAC that make up the supply (assumed)"},
    [PARAM_USER_DAC_SETTLING] = {"user_dac_settling", AFE_UNIT_SECOND, 4e-6, 0, 1, AFE_FLAW,
        "Time in which a user DAC settles to 1 mV"},
    [PARAM_USER_DAC_INL] = {"user_dac_inl", AFE_UNIT_NONE, 0.75, 0, 16, AFE_FLAW,
        "Largest INL of a user DAC, in its LSB; the seed draws each within it"},
    [PARAM_T_SV_ADC] = {"t_sv_adc", AFE_UNIT_SECOND, -1e-9, -10e-9, 100e-9, AFE_NOMINAL,
        "Limit of the rule t_sv_adc"},
    [PARAM_SAMPLE_GAP] = {"sample_gap", AFE_UNIT_SECOND, 0, -10e-9, 100e-9, AFE_NOMINAL,
        "Limit of the rules t_sr_sv and t_sv_sr (assumed)"},
    [PARAM_SERIAL_SETUP] = {"serial_setup", AFE_UNIT_SECOND, 2e-9, 0, 1e-6, AFE_NOMINAL,
        "Limit of the rule serial_setup (assumed)"},
    [PARAM_SERIAL_HOLD] = {"serial_hold", AFE_UNIT_SECOND, 2e-9, 0, 1e-6, AFE_NOMINAL,
        "Limit of the rule serial_hold (assumed)"},
    [PARAM_BIAS_RATE] = {"bias_rate", AFE_UNIT_HERTZ, 30e6, 1e3, 1e9, AFE_NOMINAL,
        "Rate above which the rule bias applies (assumed)"},
    [PARAM_FAST_BIAS] = {"fast_bias", AFE_UNIT_COUNT, 11, 0, 15, AFE_NOMINAL,
        "Limit of the rule bias"},
    AFE_CLAMP_LINES,
};

#define ADJUSTABLE_SPACING(name_, param_, from_, to_, opens_, modes_, about_) \
    {.name = (name_), .kind = AFE_RULE_MIN, .unit = AFE_UNIT_SECOND, .about = (about_), \
     .limit_param = (param_), .from = (from_), .to = (to_), .opens = (opens_), .modes = (modes_)}

static const afe_rule rules[] = {
    [RULE_T_SRW] = AFE_SPACING("t_srw", 10, EVENT_SR_LEAD, EVENT_SR_TRAIL, 0, MODE_CCD,
        "SR pulse width"),
    [RULE_T_SVW] = AFE_SPACING("t_svw", 10, EVENT_SV_LEAD, EVENT_SV_TRAIL, 0, MODE_AWAKE,
        "SV pulse width"),
    [RULE_T_ADC_SV] = AFE_SPACING("t_adc_sv", 3, EVENT_INNER_ADCCLK_FALL, EVENT_INNER_SV_LEAD,
        EVENT_INNER_ADCCLK_RISE, MODE_AWAKE, "ADCCLK fall to SV leading edge, inside the chip"),
    [RULE_T_W_MCLKH] = AFE_SPACING("t_w_mclkh", 12.5, EVENT_ADCCLK_RISE, EVENT_ADCCLK_FALL, 0, 0,
        "ADCCLK high width"),
    [RULE_BIAS] = {"bias", AFE_RULE_MIN, AFE_UNIT_COUNT, 0, 0,
        "The bias code, while ADCCLK is faster than bias_rate", "fast_bias"},
    [RULE_INPUT_LIMIT] = {"input_limit", AFE_RULE_RANGE, AFE_UNIT_VOLT, -0.3, 3.3,
        "Voltage at an input pin when it is sampled", .role = AFE_ROLE_INPUT_LIMIT},
    [RULE_OBCLP_WIDTH] = AFE_MISUSE_IN_ROLE("obclp_width", AFE_ROLE_CLOCK_COUNT,
        "An OBCLP pulse covers no whole high half of ADCCLK"),
    [RULE_OBCLP_REPEAT] = {"obclp_repeat", AFE_RULE_MIN, AFE_UNIT_COUNT, 0, 0,
        "Pixels from the end of the black count to OBCLP's next fall (assumed)",
        .role = AFE_ROLE_CLOCK_COUNT},
    [RULE_BLKG_TO_OBCLP] = {"blkg_to_obclp", AFE_RULE_MIN, AFE_UNIT_COUNT, 4, 0,
        "Pixels from BLKG's rise to OBCLP's fall",
        .role = AFE_ROLE_CLOCK_COUNT},
    [RULE_OBCLP_TO_BLKG] = {"obclp_to_blkg", AFE_RULE_MIN, AFE_UNIT_COUNT, 4, 0,
        "Pixels from OBCLP's fall to BLKG's fall, less the black count",
        .role = AFE_ROLE_CLOCK_COUNT},
    [RULE_PGA_RANGE] = {"pga_range", AFE_RULE_MAX, AFE_UNIT_COUNT, 0, TOP_GAIN_CODE,
        "The gain code; a higher one acts as the limit"},
    [RULE_WT_RANGE] = {"wt_range", AFE_RULE_MAX, AFE_UNIT_COUNT, 0, TOP_WEIGHT_CODE,
        "The filter's weight code; a higher one acts as the limit"},
    [RULE_MANUAL_ORDER] = AFE_MISUSE("manual_order",
        "An offset DAC becomes manual with a value that was written while it was automatic"),
    [RULE_SERIAL_LENGTH] = {"serial_length", AFE_RULE_RANGE, AFE_UNIT_COUNT, SERIAL_WORD_BITS,
        SERIAL_WORD_BITS, "Bits in a serial word", .role = AFE_ROLE_BIT_COUNT},
    [RULE_SERIAL_RESERVED] = AFE_MISUSE("serial_reserved",
        "A write to address 9 or 15, or of a bit that the blanking register shows as 0"),
    [RULE_SERIAL_IN_RESET] = AFE_MISUSE("serial_in_reset",
        "A serial word comes while RESET is low, and is lost"),
    [RULE_SERIAL_IDLE] = AFE_MISUSE("serial_idle",
        "CS falls while SCLK is not at the idle level that SCKP selects"),
    [RULE_SERIAL_T_CSF] = {"serial_t_csf", AFE_RULE_MIN, AFE_UNIT_SECOND, 0, 0,
        "CS fall to SCLK leading edge"},
    [RULE_SERIAL_T_W_SCLKH] = AFE_SPACING("serial_t_w_sclkh", 12.5, EVENT_SCLK_RISE,
        EVENT_SCLK_FALL, 0, 0, "SCLK high width"),
    AFE_SPACING("serial_t_w_sclkl", 12.5, EVENT_SCLK_FALL, EVENT_SCLK_RISE, 0, 0,
        "SCLK low width"),
    AFE_SPACING("serial_t_csr", 5, AFE_SCLK_TRAIL, AFE_SELECT_RISE, AFE_SCLK_LEAD, 0,
        "SCLK trailing edge to CS rise"),
    ADJUSTABLE_SPACING("serial_setup", "serial_setup", AFE_SDATA_CHANGE, AFE_SCLK_SHIFT, 0, 0,
        "SDIN setup before SCLK's leading edge (assumed)"),
    ADJUSTABLE_SPACING("serial_hold", "serial_hold", AFE_SCLK_SHIFT, AFE_SDATA_CHANGE, 0, 0,
        "SDIN hold after SCLK's leading edge (assumed)"),
    AFE_SPACING("t_w_mclkl", 12.5, EVENT_ADCCLK_FALL, EVENT_ADCCLK_RISE, 0, 0,
        "ADCCLK low width"),
    ADJUSTABLE_SPACING("t_sv_adc", "t_sv_adc", EVENT_INNER_SV_TRAIL, EVENT_INNER_ADCCLK_RISE,
        EVENT_INNER_SV_LEAD, MODE_AWAKE, "SV trailing edge to ADCCLK rise, inside the chip"),
    ADJUSTABLE_SPACING("t_sr_sv", "sample_gap", EVENT_INNER_SR_TRAIL, EVENT_INNER_SV_LEAD,
        EVENT_INNER_SR_LEAD, MODE_CCD,
        "SR trailing edge to SV leading edge, inside the chip (assumed)"),
    ADJUSTABLE_SPACING("t_sv_sr", "sample_gap", EVENT_INNER_SV_TRAIL, EVENT_INNER_SR_LEAD,
        EVENT_INNER_SV_LEAD, MODE_CCD,
        "SV trailing edge to SR leading edge, inside the chip (assumed)"),
    AFE_INPUT_RULES, AFE_BLACK_LOOP_RULES, AFE_SAMPLE_LOST_RULE, AFE_SAMPLE_MISSING_RULE,
};
/* clang-format on */

static const afe_note notes[] = {
    {AFE_ERRATUM, "Gain",
     "The equation's 0.045 dB per code reaches 34.5 dB at code 767, against a stated 36. The model "
     "follows the equation; a `gain_step` of 0.046875 dB is the likely other reading. Codes above "
     "767 act as 767 and are reported."},
    {AFE_ERRATUM, "Coarse DAC step",
     "The thresholds 64, 96 and 128 apply to the gain code divided by 4 (`coarse_divisor`). Only "
     "so does the example of 8 codes per step at 6 dB hold."},
    {AFE_ERRATUM, "Fine DAC range",
     "It is 255 codes either way (`fine_range`); one place has 225."},
    {AFE_ERRATUM, "Filter weight",
     "Code n gives 1 / 2^n, so code 2 is 1/4 and not the printed 1/2, and the least is 1/256 and "
     "not the prose's 1/128. Codes above 8 act as 8 and are reported. The default is 7, as the "
     "field has it; the register's summary has 0."},
    {AFE_ERRATUM, "Hot and cold limit",
     "It is 8 codes either side of Vb (`hot_limit`), printed as \".8\". The prose lets the user "
     "choose the limits, but the register has only the switch."},
    {AFE_ERRATUM, "SOF weight",
     "It is 1 / 2^sofw, so 1 by default. The table calls the exponent itself the weight."},
    {AFE_ERRATUM, "SV against ADCCLK",
     "12.5 ns high, 3 ns of margin and a 10 ns pulse exceed a 40 MHz period. So SV may end up to "
     "1 ns after ADCCLK rises (`t_sv_adc`)."},
    {AFE_ERRATUM, "Blanking data",
     "The register is said to appear at the output, but has one bit. Blanked pixels are 0, or Vb "
     "if that bit is set."},
    {AFE_ERRATUM, "DNL", "It is the table's 0.5 LSB (`dnl`). The list of features has 0.6."},
    {AFE_ASSUMED, "Transfer",
     "1 V of signal at 0 dB is 1024 codes (`full_scale`). The output is (signal + coarse steps) x "
     "gain + fine steps, so a positive DAC value raises it. The sampler clips at `cds_span`."},
    {AFE_ASSUMED, "Edge 0",
     "It is the first ADCCLK rise after SV's leading edge. The old word holds for `output_hold`. "
     "A clock that lacks either sample gives an unknown code. Only a typical t_od is stated, so "
     "all corners are alike."},
    {AFE_ASSUMED, "Sampling",
     "A sample follows its pulse's trailing edge, in either polarity. The capacitor starts at the "
     "clamp level and settles for the pulse's width (`settling`). No spacing of SR and SV is "
     "stated; the model reports an overlap (`sample_gap`)."},
    {AFE_ASSUMED, "Internal delays",
     "They are linear, code x 10 ns / 15 (`delay_range`). Widths are checked at the pins. Phase "
     "rules, edge 0, samples and windows count behind the delays, and adl delays the outputs too."},
    {AFE_ASSUMED, "Clamp",
     "CLCCD alone closes it (`clamp_gate`). No resistance or leakage is stated: "
     "`clamp_resistance` is that of the VSP5000, and `leakage` that of the VSP3200."},
    {AFE_ASSUMED, "Noise and offset",
     "None is stated. `noise` and `input_noise` are guesses, and `channel_offset` and "
     "`gain_error` are 0 until they are set."},
    {AFE_ASSUMED, "Non-linearity",
     "INL is a smooth curve, and DNL sits at 32 sub-range borders. The seed picks both."},
    {AFE_ASSUMED, "Black pixels",
     "The count begins with the first SV pulse that ends after OBCLP's fall, however soon OBCLP "
     "rises. The DACs move once, as its last pixel leaves the pipeline. A second fall during the "
     "count starts it again, and is reported. So is an active element that is counted, or that "
     "comes while OBCLP is low."},
    {AFE_ASSUMED, "Filter",
     "It averages the fine value that each line asks for. Hysteresis holds the fine DAC while it "
     "is less than one code from that average (`hysteresis`). Codes saturate first, so a black "
     "level below code 0 shows an error of only Vb."},
    {AFE_ASSUMED, "Start order",
     "The coarse DAC takes one step per line (`coarse_rate`), and only for an error that the fine "
     "DAC cannot remove. With obm 0 it does so first, after a reset, rtob or a change of acd, afd "
     "or obm. Otherwise it waits until the fine DAC is at its end."},
    {AFE_ASSUMED, "Hot and cold pixels",
     "They are replaced in the average only, and Vb stands in before a line's first pixel. So "
     "the loop ignores a black level that lies outside the limits, until a start of frame."},
    {AFE_ASSUMED, "Start of frame",
     "sof acts on the first OBCLP fall after the next ADCCLK rise, for one line (`sof_lasts`). "
     "With asof, one write that changes pga by 32 or more does the same (`major_gain_change`)."},
    {AFE_ASSUMED, "Averager reset",
     "rtob drops the count and the filter, and zeroes the automatic DACs (`rtob_clears`)."},
    {AFE_ASSUMED, "Manual mode",
     "A DAC takes its register's value as soon as it is manual, and the loop starts from there "
     "when it is automatic again. The loop never writes the registers. A value that was written "
     "before the mode, against the stated order, is used and reported."},
    {AFE_ASSUMED, "Settled start",
     "The loop rests with the fewest coarse steps that keep the fine DAC 8 codes from its ends, "
     "and has found black. Where hot and cold limits would need a start of frame for that, and the "
     "first line is none, that breaks start_unreachable. "
     "A loop or a clamp that never gets its pulse stays as it powers on."},
    {AFE_ASSUMED, "DAC read-out",
     "It follows each ADCCLK rise without the latency, also during blanking. D9 is 0 if the "
     "coarse DAC moved last or is to start, and otherwise 1."},
    {AFE_ASSUMED, "Blanking",
     "BLKG blanks a pixel if it is low at the trailing edge of its SR or SV, or at an edge 0 with "
     "no sample, and shows one latency later. The loop sees such a pixel as a zero signal. Its "
     "spacing rules count ADCCLK periods and their fractions."},
    {AFE_ASSUMED, "Bias",
     "Above 30 MHz (`bias_rate`), a code below 1011 is reported (`fast_bias`). The code has no "
     "other modelled effect."},
    {AFE_ASSUMED, "Serial word",
     "SCLK's leading edge shifts, and CS's rise applies the word. t_csf and t_csr follow SCLK's "
     "polarity. A short word is lost, and of a long one the last 16 bits count. No data timing "
     "is stated (`serial_setup`, `serial_hold`). sof, rtob and rtsy clear themselves."},
    {AFE_ASSUMED, "Reset",
     "RESET and rtsy restore every register and the loop. The pipeline and the coupling "
     "capacitors keep their contents."},
    {AFE_ASSUMED, "Standby",
     "The outputs are unknown (`standby_output`), the pipeline is lost, the clamps open and the "
     "user DACs give 0 V. The loop keeps its values. No wake-up time is stated (`wake_time`)."},
    {AFE_ASSUMED, "Output enable", "No time is stated; the outputs take `enable_delay`."},
    {AFE_ASSUMED, "User DACs",
     "Code 255 gives the supply (`user_dac_steps`), and a DAC that is powered down 0 V. They "
     "settle exponentially, and their INL is one bow."},
    {AFE_ASSUMED, "Video mode",
     "The registers name a VIDEOIN pin that the pin table lacks. The model samples it at SV, "
     "positive-going from the clamp level, and runs the black-level loop as for a CCD. The "
     "automatic clamp lifts a sample that lies below that level at once, and at each OBCLP fall "
     "moves to the last line's lowest sample. With vgnd, the pin reads as 0 V."},
    {AFE_ASSUMED, "Test bits",
     "nos adds its 255 codes ahead of the converter. With tb2, CLCCD clamps both inputs. With "
     "tb3, the board is taken to supply `external_reference`, and full scale follows it."},
    {AFE_NOT_MODELLED, "Spare bits",
     "Bits shown as X, and a word's first two, are dropped and have no effect."},
    {AFE_NOT_MODELLED, "DAC flaws",
     "The offset DACs' INL, DNL and 80 ns of settling, and the user DACs' DNL and loading."},
    {AFE_NOT_MODELLED, "Supplies and references",
     "Power, temperature, logic thresholds, the reference pins and the 50 ohm limit on the source. "
     "input_limit is that of a 3 V supply, and no protection diode charges a coupling capacitor."},
};

const afe_part afe_tlv990_40 = {
    .name = "tlv990-40",
    .about = "10-bit, 40 MSPS front end for area CCDs and video",
    .code_bits = CODE_BITS,
    .pins = pins,
    .pin_count = AFE_COUNT(pins),
    .channels = channels,
    .channel_count = AFE_COUNT(channels),
    .fields = fields,
    .field_count = AFE_COUNT(fields),
    .params = params,
    .param_count = AFE_COUNT(params),
    .rules = rules,
    .rule_count = AFE_COUNT(rules),
    .notes = notes,
    .note_count = AFE_COUNT(notes),
    .figures = &tlv990_figures,
    .ops = &tlv990_ops,
};
