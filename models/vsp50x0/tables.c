/* The two variants as data. */
#include "core/line_rules.h"
#include "vsp50x0/vsp50x0.h"

static const afe_pin pins[] = {
    [PIN_CCDIN_EV] = {"ccdin_ev", AFE_PIN_ANALOG_IN, 1, 0, "Even CCD signal"},
    [PIN_CCDIN_OD] = {"ccdin_od", AFE_PIN_ANALOG_IN, 1, 0, "Odd CCD signal"},
    [PIN_RESET] = {"reset", AFE_PIN_STRAP, 1, 1, "Low holds the registers at their defaults"},
    [PIN_CDS_SEL] = {"cds_sel", AFE_PIN_STRAP, 1, 1, "High for CDS, low for sample-and-hold"},
    [PIN_CA0] = {"ca0", AFE_PIN_STRAP, 1, 0, "Chip address, bit 0"},
    [PIN_CA1] = {"ca1", AFE_PIN_STRAP, 1, 0, "Chip address, bit 1"},
    [PIN_OUTENB] = {"outenb", AFE_PIN_STRAP, 1, 0, "High turns the data outputs off"},
    [PIN_INPUTCLP] = {"inputclp", AFE_PIN_IN, 1, 1, "Input clamp window"},
    [PIN_CLPOB] = {"clpob", AFE_PIN_IN, 1, 1, "Optical black window"},
    [PIN_SHP] = {"shp", AFE_PIN_IN, 1, 1, "Samples the reference level"},
    [PIN_SHD] = {"shd", AFE_PIN_IN, 1, 1, "Samples the data level"},
    [PIN_SYSCLK] = {"sysclk", AFE_PIN_IN, 1, 0, "Conversion and output clock"},
    [PIN_SDI] = {"sdi", AFE_PIN_IN, 1, 0, "Serial data in"},
    [PIN_SCLK] = {"sclk", AFE_PIN_IN, 1, 0, "Serial clock; its rise shifts"},
    [PIN_WRT] = {"wrt", AFE_PIN_IN, 1, 1, "Low during a serial word; its rise latches"},
    [PIN_RDO] = {"rdo", AFE_PIN_OUT, 1, 0, "Serial data out"},
    [PIN_B] = {"b", AFE_PIN_OUT, CODE_BITS, 0, "Codes of both channels in turn"},
    [PIN_COB_EV] = {"cob_ev", AFE_PIN_ANALOG_OUT, 1, 0, "Even OB loop capacitor"},
    [PIN_COB_OD] = {"cob_od", AFE_PIN_ANALOG_OUT, 1, 0, "Odd OB loop capacitor"},
};

static const afe_channel channels[] = {{"even", PIN_CCDIN_EV, 0, 0}, {"odd", PIN_CCDIN_OD, 0, 1}};

static const afe_field fields[] = {
    [FIELD_INPUTCLP_POL] = {"inputclp_pol", 0, 0, 1, 0, "1 makes INPUTCLP active high"},
    [FIELD_CLPOB_POL] = {"clpob_pol", 0, 1, 1, 0, "1 makes CLPOB active high"},
    [FIELD_SH_POL] = {"sh_pol", 0, 2, 1, 0, "1 makes SHP and SHD active high"},
    [FIELD_ORDER] = {"order", 0, 4, 1, 0, "0 sends even first, 1 odd first"},
    [FIELD_OUTPUT_DELAY] = {"output_delay", 0, 6, 2, 0, "Delay steps added to the outputs"},
    [FIELD_STANDBY] = {"standby", 1, 0, 1, 0, "1 suspends everything but the serial port"},
    [FIELD_GAIN_EVEN] = {"gain_even", 2, 0, 10, 64, "Gain is this / 64"},
    [FIELD_GAIN_ODD] = {"gain_odd", 3, 0, 10, 64, "Gain is this / 64"},
    [FIELD_OB_LEVEL_EVEN] = {"ob_level_even", 4, 0, 8, 80, "Black comes out as twice this"},
    [FIELD_OB_LEVEL_ODD] = {"ob_level_odd", 5, 0, 8, 80, "Black comes out as twice this"},
    [FIELD_TEST_ENABLE] = {"test_enable", 6, 0, 1, 0, "1 sends a test pattern"},
    [FIELD_TEST_PATTERN] = {"test_pattern", 6, 2, 1, 0, "0 gradation, 1 stripes"},
    [FIELD_TEST_INTERVAL] = {"test_interval", 6, 4, 2, 0,
                             "2, 4, 8 or 16 pixels per gradation step; 8 to 64 per stripe"},
    [FIELD_DLYEDGE1] = {"dlyedge1", 1, 6, 4, 8, "MPX edge 1: -2.4 ns plus 0.3 ns per step"},
    [FIELD_DLYEDGE2] = {"dlyedge2", 1, 2, 4, 8, "MPX edge 2: 1.6 ns plus 0.8 ns per step"},
    [FIELD_ADCK_MONITOR] = {"adck_monitor", 7, 1, 1, 0, "1 puts the converter's clock on B0"},
};

static const char *const launch_choices[] = {"first", "second", NULL};
static const char *const gradation_choices[] = {"pixels_per_code", "codes_per_pixel", NULL};
static const char *const standby_choices[] = {"unknown", "low", NULL};

/* clang-format off */
#define PARAMS(valid_s, hold_s, step_s) { \
    [PARAM_FULL_SCALE] = {"full_scale", AFE_UNIT_VOLT, 1.4, 0.1, 5, AFE_NOMINAL, \
        "Signal that spans the converter"}, \
    [PARAM_CLAMP_LEVEL] = {"clamp_level", AFE_UNIT_VOLT, 1.5, 0, 3.3, AFE_NOMINAL, \
        "Level that the input clamp restores"}, \
    [PARAM_CLAMP_RESISTANCE] = {"clamp_resistance", AFE_UNIT_OHM, 400, 1, 1e6, AFE_NOMINAL, \
        "Resistance of the clamp switch"}, \
    [PARAM_INPUT_CAPACITANCE] = {"input_capacitance", AFE_UNIT_FARAD, 15e-12, 0, 1e-9, AFE_FLAW, \
        "Divides the signal with the coupling capacitor"}, \
    [PARAM_LEAKAGE] = {"leakage", AFE_UNIT_AMPERE, 10e-9, -1e-3, 1e-3, AFE_FLAW, \
        "Current that makes an input droop (assumed)"}, \
    [PARAM_SAMPLING_DELAY] = {"sampling_delay", AFE_UNIT_SECOND, 3.5e-9, 0, 10e-9, AFE_NOMINAL, \
        "t_s: from a pulse's trailing edge to its sample"}, \
    [PARAM_SETTLING] = {"settling", AFE_UNIT_SECOND, 8.3e-9, 0, 1e-6, AFE_FLAW, \
        "Pulse width that settles full scale to 1 LSB"}, \
    [PARAM_NOISE] = {"noise", AFE_UNIT_NONE, 2.06, 0, 1000, AFE_NOISE, \
        "Converter noise, rms in 14-bit codes"}, \
    [PARAM_INL] = {"inl", AFE_UNIT_NONE, 2, 0, 32, AFE_FLAW, "Peak INL in CDS mode, in LSB"}, \
    [PARAM_INL_SH] = {"inl_sh", AFE_UNIT_NONE, 4, 0, 32, AFE_FLAW, \
        "Peak INL in S/H mode, in LSB"}, \
    [PARAM_DNL] = {"dnl", AFE_UNIT_NONE, 0.5, 0, 4, AFE_FLAW, "Peak DNL, in LSB"}, \
    [PARAM_MISMATCH] = {"mismatch", AFE_UNIT_RATIO, 0.03, 0, 0.5, AFE_FLAW, \
        "Largest gain difference of the channels; the seed draws each within half of it"}, \
    [PARAM_GAIN_ERROR] = {"gain_error", AFE_UNIT_DECIBEL, 0, -6, 6, AFE_FLAW, \
        "Gain error that both channels share"}, \
    [PARAM_OVERLOAD_RESIDUE] = {"overload_residue", AFE_UNIT_RATIO, 0.02, 0, 1, AFE_FLAW, \
        "Share of a signal's excess over full scale that the next pixel gets (assumed)"}, \
    [PARAM_LOOP_CURRENT] = {"loop_current", AFE_UNIT_AMPERE, 0.15e-6, 0, 1e-3, AFE_NOMINAL, \
        "OB loop current per code of error"}, \
    [PARAM_LOOP_GAIN] = {"loop_gain", AFE_UNIT_NONE, 16384, 1, 1e6, AFE_NOMINAL, \
        "Codes by which 1 V on COB moves the converter (assumed)"}, \
    [PARAM_LOOP_RANGE] = {"loop_range", AFE_UNIT_VOLT, 0.3, 0, 2, AFE_NOMINAL, \
        "Input offset that the loop can remove, either way"}, \
    [PARAM_LATENCY] = {"latency", AFE_UNIT_COUNT, 9, 1, MAX_LATENCY, AFE_NOMINAL, \
        "DL: SYSCLK rises from edge 0 to the output"}, \
    [PARAM_RISE_LAUNCHES] = {"rise_launches", AFE_UNIT_COUNT, 0, 0, 1, AFE_NOMINAL, \
        "Which channel of the chosen order SYSCLK's rise launches (assumed)", launch_choices}, \
    [PARAM_ENABLE_DELAY] = {"enable_delay", AFE_UNIT_SECOND, 10e-9, 0, 1e-6, AFE_NOMINAL, \
        "From OUTENB to outputs on or off (assumed)"}, \
    [PARAM_READ_DELAY] = {"read_delay", AFE_UNIT_SECOND, 30e-9, 0, 1e-6, AFE_NOMINAL, \
        "t_rs: from SCLK's rise to a valid RDO"}, \
    [PARAM_GRADATION] = {"gradation", AFE_UNIT_COUNT, 0, 0, 1, AFE_NOMINAL, \
        "What test_interval means in the gradation pattern", gradation_choices}, \
    [PARAM_STANDBY_OUTPUT] = {"standby_output", AFE_UNIT_COUNT, 0, 0, 1, AFE_NOMINAL, \
        "The data outputs in standby (assumed)", standby_choices}, \
    [PARAM_STANDBY_DISCHARGE] = {"standby_discharge", AFE_UNIT_SECOND, 0.1, 0, 1e3, AFE_NOMINAL, \
        "Time constant with which standby drains the capacitors (assumed)"}, \
    [PARAM_CLOCK_STOP] = {"clock_stop", AFE_UNIT_SECOND, 25e-6, 1e-9, 1, AFE_NOMINAL, \
        "Pause after which SYSCLK counts as suspended in standby (assumed)"}, \
    [PARAM_T_ADC] = {"t_adc", AFE_UNIT_SECOND, 16e-9, 0, 1e-6, AFE_NOMINAL, \
        "Limit of the rules t_adc and t_adc_low"}, \
    [PARAM_OUTPUT_VALID] = {"output_valid", AFE_UNIT_SECOND, valid_s, 0, 100e-9, AFE_NOMINAL, \
        "t_od: from a SYSCLK edge to its valid word"}, \
    [PARAM_OUTPUT_HOLD] = {"output_hold", AFE_UNIT_SECOND, hold_s, 0, 100e-9, AFE_NOMINAL, \
        "t_oh: how long the old word outlasts a SYSCLK edge"}, \
    [PARAM_DELAY_STEP] = {"delay_step", AFE_UNIT_SECOND, step_s, 0, 10e-9, AFE_NOMINAL, \
        "One step of output_delay"}, \
    [PARAM_DELAY_STEP_MAX] = {"delay_step_max", AFE_UNIT_SECOND, 4e-9, 0, 10e-9, AFE_NOMINAL, \
        "One step of output_delay at the max corner"}, \
    AFE_CLAMP_LINES, \
}

#define SYSCLK_WIDTH(name_, from_, to_, about_) \
    {.name = (name_), .kind = AFE_RULE_MIN, .unit = AFE_UNIT_SECOND, .about = (about_), \
     .limit_param = "t_adc", .from = (from_), .to = (to_)}

#define RULES(period_ns, input_top_v) \
    [RULE_T_PD] = AFE_SPACING("t_pd", 8, EVENT_SHP_TRAIL, EVENT_SHD_LEAD, EVENT_SHP_LEAD, \
        MODE_CDS, "SHP trailing edge to SHD leading edge"), \
    [RULE_T_DP] = AFE_SPACING("t_dp", 8, EVENT_SHD_TRAIL, EVENT_SHP_LEAD, EVENT_SHD_LEAD, \
        MODE_CDS, "SHD trailing edge to SHP leading edge"), \
    [RULE_T_INHIBIT] = AFE_SPACING("t_inhibit", 10, EVENT_SHP_TRAIL, EVENT_SYSCLK_RISE, 0, \
        MODE_CDS, "SHP trailing edge to SYSCLK rise"), \
    [RULE_T_DS] = {"t_ds", AFE_RULE_RANGE, AFE_UNIT_SECOND, -8e-9, 6e-9, \
        "SHD trailing edge to the nearest SYSCLK rise, in S/H mode", .role = AFE_ROLE_CLOCK_COUNT}, \
    [RULE_INPUT_LIMIT] = {"input_limit", AFE_RULE_RANGE, AFE_UNIT_VOLT, -0.3, input_top_v, \
        "Voltage at a CCDIN pin when it is sampled", .role = AFE_ROLE_INPUT_LIMIT}, \
    [RULE_SERIAL_LENGTH] = {"serial_length", AFE_RULE_MIN, AFE_UNIT_COUNT, SERIAL_WORD_BITS, 0, \
        "Bits in a serial word", .role = AFE_ROLE_BIT_COUNT}, \
    [RULE_SERIAL_RESERVED] = AFE_MISUSE("serial_reserved", \
        "A write sets a bit that the register table shows as 0"), \
    [RULE_SERIAL_IN_RESET] = AFE_MISUSE("serial_in_reset", \
        "A serial word comes while RESET is low, and is lost"), \
    [RULE_SERIAL_WAKE] = {"serial_wake", AFE_RULE_MIN, AFE_UNIT_COUNT, 3, 0, \
        "SYSCLK rises between a pause in standby and the next command"}, \
    [RULE_T_CKP] = AFE_SPACING("t_ckp", period_ns, EVENT_SYSCLK_RISE, EVENT_SYSCLK_RISE, 0, 0, \
        "SYSCLK period"), \
    [RULE_T_WP] = AFE_SPACING("t_wp", 6, EVENT_SHP_LEAD, EVENT_SHP_TRAIL, 0, MODE_CDS, \
        "SHP pulse width"), \
    [RULE_T_WD] = AFE_SPACING("t_wd", 6, EVENT_SHD_LEAD, EVENT_SHD_TRAIL, 0, 0, \
        "SHD pulse width"), \
    SYSCLK_WIDTH("t_adc", EVENT_SYSCLK_RISE, EVENT_SYSCLK_FALL, "SYSCLK high width"), \
    SYSCLK_WIDTH("t_adc_low", EVENT_SYSCLK_FALL, EVENT_SYSCLK_RISE, "SYSCLK low width"), \
    AFE_VSP_SERIAL_RULES, \
    AFE_SPACING("serial_t_wrw", 10, AFE_SELECT_RISE, AFE_SELECT_FALL, 0, 0, "WRT high width"), \
    AFE_SPACING("serial_t_wrw_low", 10, AFE_SELECT_FALL, AFE_SELECT_RISE, 0, 0, "WRT low width")

#define LINE_RULES \
    AFE_INPUT_RULES, AFE_BLACK_LOOP_RULES, AFE_SAMPLE_LOST_RULE, AFE_SAMPLE_MISSING_RULE

#define NOTES \
    {AFE_ASSUMED, "serial_t_wrw", "The table of read timing asks for a WRT width of 10 ns, and " \
        "does not say of which phase. Both are held to it, in a write too."}, \
    {AFE_ERRATUM, "OB level table", "508 is the level of code 1111 1110, not of 1011 1111."}, \
    {AFE_ERRATUM, "Gradation pattern", \
        "The register table steps by one code every 2 to 16 pixels, and the prose by that many " \
        "codes per pixel. The table is the default; `gradation` selects the other."}, \
    {AFE_ASSUMED, "Edge 0", \
        "In CDS mode, the first SYSCLK rise after SHP's trailing edge. In S/H mode, the rise " \
        "nearest to SHD's trailing edge. A clock with no new sample gives an unknown code."}, \
    {AFE_ASSUMED, "Sampling", \
        "A sample is the pin's voltage `sampling_delay` after the pulse's trailing edge. The " \
        "capacitor starts at the clamp level and settles for the pulse's width."}, \
    {AFE_ASSUMED, "t_inhibit", "It is the time after SHP's trailing edge with no SYSCLK rise."}, \
    {AFE_ASSUMED, "Output order", \
        "SYSCLK's rise launches the first channel and its fall the second (`rise_launches`)."}, \
    {AFE_ASSUMED, "Transfer", \
        "With OB twice the level register, the loop holds black at 4 x OB in the converter, and " \
        "the output is OB + (code - 4 x OB) x gain / 256, rounded with ties upward."}, \
    {AFE_ASSUMED, "OB loop", \
        "CLPOB's level at SHD's trailing edge marks a pixel. One latency later its error, " \
        "limited to 1023 codes, charges COB for one clock period. `loop_range` is centred on " \
        "the OB level. This gives the printed 40.7 us and 1530 V/s, in CLPOB-active time."}, \
    {AFE_ASSUMED, "Noise", "78 dB is 2.06 codes rms at 14 bits, added before the converter."}, \
    {AFE_ASSUMED, "Non-linearity", \
        "INL is a smooth curve, and DNL sits at 32 sub-range borders. The seed picks both."}, \
    {AFE_ASSUMED, "Gain error", \
        "The datasheet's typical 0.5 dB has no sign, so `gain_error` is 0 until it is set."}, \
    {AFE_ASSUMED, "Overload", \
        "The first pixel after an overload carries `overload_residue`; the second is right."}, \
    {AFE_ASSUMED, "Leakage", "None is stated. The figure is that of the VSP3200."}, \
    {AFE_ASSUMED, "Serial word", \
        "WRT idles high and is low during a word. The last 16 bits before its rise count, even " \
        "if some are left from an earlier word. The timing figures are lost, so the edges that " \
        "serial_t_xs, serial_t_xh and serial_t_xw join are read from their names."}, \
    {AFE_ASSUMED, "Read-back", \
        "After a word with A3 set, the next frame's ten SCLK rises shift D9 to D0 out. RDO is " \
        "high-impedance otherwise. No chip on the bus takes that frame as a write."}, \
    {AFE_ASSUMED, "Test patterns", \
        "Both count SYSCLK rises from the write that enables them, and are the same on both " \
        "channels. Stripes alternate OB and OB + 128, beginning with OB."}, \
    {AFE_ASSUMED, "Standby", \
        "The outputs are unknown (`standby_output`), the pipeline is lost, and the capacitors " \
        "drain with `standby_discharge`. SYSCLK counts as suspended after `clock_stop`."}, \
    {AFE_ASSUMED, "Output enable", "No time is stated; the outputs take `enable_delay`."}, \
    {AFE_NOT_MODELLED, "Supplies and references", \
        "Power, temperature, logic thresholds, the bypass pins and output switching noise."}, \
    {AFE_NOT_MODELLED, "Feed-through limit", \
        "The typical 1 V of allowable feed-through is not checked. Inputs clip at input_limit " \
        "when they are sampled, and no protection diode charges the coupling capacitor."}
/* clang-format on */

static const afe_param vsp5000_params[] = PARAMS(9e-9, 6e-9, 3e-9);
static const afe_param vsp5010_params[] = PARAMS(13e-9, 10e-9, 2e-9);

/* The VSP5010's own two follow those that both have. */
enum { RULE_DLYEDGE_ORDER = AFE_COUNT(((const afe_rule[]){RULES(0, 0)})) + 1 };

static const afe_rule vsp5000_rules[] = {RULES(33, 3.3), LINE_RULES};
static const afe_rule vsp5010_rules[] = {
    RULES(32, 3.6),
    {"t_ckp_max", AFE_RULE_MAX, AFE_UNIT_SECOND, 0, 100e-9,
     "SYSCLK period, from the recommended 10 MHz", .from = EVENT_SYSCLK_RISE,
     .to = EVENT_SYSCLK_RISE, .modes = MODE_AWAKE, .role = AFE_ROLE_CLOCK_COUNT},
    [RULE_DLYEDGE_ORDER] = {"dlyedge_order", AFE_RULE_MIN, AFE_UNIT_SECOND, 0, 0,
                            "MPX edge 1 to edge 2; the outputs are unknown if they cross"},
    LINE_RULES,
};

static const afe_note vsp5000_notes[] = {
    {AFE_ERRATUM, "Output delay",
     "A step is 3 ns in the register table and 4 ns in the timing table. Each step adds 3 ns to "
     "the hold and valid times, and at the max corner 4 ns to the valid time."},
    {AFE_ASSUMED, "t_adc",
     "Only a typical 16.7 ns is stated. The limit is the VSP5010's 16 ns, for both phases."},
    {AFE_ASSUMED, "Power-on", "The registers hold their defaults without a reset."},
    NOTES,
};

static const afe_note vsp5010_notes[] = {
    {AFE_ERRATUM, "Configuration word",
     "The table's row has slipped one column. The bits stand as on the VSP5000."},
    {AFE_ERRATUM, "Latency", "It is 9 clocks. One table prints 13 ns."},
    {AFE_ERRATUM, "Top rate", "The period is 32 ns, although some tables say 30 MHz."},
    {AFE_ERRATUM, "Full scale", "It is 1.4 V. One table says 1 V."},
    {AFE_ERRATUM, "Data settling", "It is 8.3 ns. The table prints 83."},
    {AFE_ERRATUM, "Output delay",
     "A step is 2 ns in the register table, 3 in the prose and 4 in the timing table. The model "
     "takes 2 ns, and 4 at the max corner."},
    {AFE_ASSUMED, "Output hold",
     "None is stated; it ends 3 ns before the word is valid. t_d1 and t_d2 are part of the 13 ns "
     "in both modes."},
    {AFE_ASSUMED, "t_adc", "The pulse width limits both phases of SYSCLK."},
    {AFE_ASSUMED, "MPX edges",
     "dlyedge1 moves the output transitions, and dlyedge2 only has to lie later. Register 1 "
     "powers on as 0x220, so writing 0 or 1 to it, as on a VSP5000, moves the outputs by 2.4 ns."},
    {AFE_ASSUMED, "Clock monitor", "B0 follows SYSCLK with the timing of the data bits."},
    NOTES,
};

static const vsp50x0_variant vsp5000 = {.hold_follows_valid = false};
static const vsp50x0_variant vsp5010 = {
    .hold_follows_valid = true,
    .edge_order = &vsp5010_rules[RULE_DLYEDGE_ORDER],
};

#define PART(variant_, about_, field_count_)                                                       \
    {                                                                                              \
        .name = #variant_, .about = (about_), .code_bits = CODE_BITS, .pins = pins,                \
        .pin_count = AFE_COUNT(pins), .channels = channels, .channel_count = CHANNELS,             \
        .fields = fields, .field_count = (field_count_), .params = variant_##_params,              \
        .param_count = AFE_COUNT(variant_##_params), .rules = variant_##_rules,                    \
        .rule_count = AFE_COUNT(variant_##_rules), .notes = variant_##_notes,                      \
        .note_count = AFE_COUNT(variant_##_notes), .figures = &vsp50x0_figures,                    \
        .ops = &vsp50x0_ops, .variant = &(variant_)                                                \
    }

const afe_part afe_vsp5000 =
    PART(vsp5000, "12-bit, 30 MSPS, two-channel front end for copiers", FIELD_DLYEDGE1);
const afe_part afe_vsp5010 =
    PART(vsp5010, "12-bit, 31 MSPS, two-channel front end for copiers", AFE_COUNT(fields));
