/* The VSP3200 and VSP3210 as data: their tables, rules and notes. */
#include "core/line_rules.h"
#include "vsp32x0/vsp32x0.h"

static const afe_channel channels[] = {
    {"red", PIN_RINP, 0, 0}, {"green", PIN_GINP, 1, 0}, {"blue", PIN_BINP, 2, 0}};

/* Datasheet, Table V, "Configuration Register Design". It lists D4, the lower bit, ahead of D5. */
static const char *const channel_choices[] = {"red", "blue", "green", NULL};

static const afe_field fields[] = {VSP32X0_FIELDS(AFE_FIELD_ROW)};
const afe_roles vsp32x0_roles = {{VSP32X0_PINS(AFE_PIN_ROLE, 0, 0, 0)},
                                 {VSP32X0_PARAMS(AFE_PARAM_ROLE)}};

/* Assumed: the word is A2 to A0, then D9 to D0 (see the note "Serial word"). */
const afe_frame_format vsp32x0_frame = {WORD_BITS, DATA_BITS, ADDRESS_BITS};

/* clang-format off */
static const afe_pin vsp3200_pins[] = {VSP32X0_PINS(AFE_ROW, AFE_PIN_INOUT, CODE_BITS,
    "Codes; register data on 9:0, address on 12:10") VSP3200_PINS(AFE_ROW)};
static const afe_pin vsp3210_pins[] = {VSP32X0_PINS(AFE_ROW, AFE_PIN_OUT, BYTE_BITS,
    "Codes, high byte first")};

#define SERIAL_PARAM(name, ns, from, to, about) {ASSUMED_LIMIT(name, ns)}
#define PARAMS VSP32X0_PARAMS(AFE_ROW) AFE_VSP_SERIAL_TIMING(SERIAL_PARAM)
static const afe_param vsp3200_params[] = {PARAMS, VSP3200_PARAMS(AFE_ROW) AFE_CLAMP_LINES};
static const afe_param vsp3210_params[] = {PARAMS, AFE_CLAMP_LINES};

/* A spacing whose limit is the parameter of the same name. */
#define ADJUSTABLE(name, from, to, modes, about) \
    AFE_ADJUSTABLE(name, name, from, to, 0, modes, about)
#define SERIAL_RULE(name_, ns, from_, to_, about_) ADJUSTABLE(name_, from_, to_, 0, about_)

/* One row of the one-channel table, then its twin in the three-channel table. */
#define TWINS(name_, one_ns, three_ns, from_, to_, opens_, about_) \
    AFE_SPACING(name_ "_1", one_ns, from_, to_, opens_, MODE_ONE_CHANNEL, \
        about_ ", in one-channel mode"), \
    AFE_SPACING(name_ "_3", three_ns, from_, to_, opens_, MODE_THREE_CHANNEL, \
        about_ ", in three-channel mode")
#define ADJUSTABLE_TWINS(name_, from_, to_, about_) \
    ADJUSTABLE(name_ "_1", from_, to_, MODE_ONE_CHANNEL, about_ ", in one-channel mode"), \
    ADJUSTABLE(name_ "_3", from_, to_, MODE_THREE_CHANNEL, about_ ", in three-channel mode")

/* Unless a row says otherwise: the minima of the datasheet's "VSP3200 and VSP3210 1-Channel CCD
 * Mode Timing" and "VSP3200 and VSP 3210 3-Channel CCD Mode Timing". Ours: the misuse rules that
 * cite nothing. Assumed: the serial limits (see the note "Serial word"). */
#define RULES \
    [RULE_T_CK1P_1] = TWINS("t_ck1p", 125, 375, EVENT_CK1_RISE, EVENT_CK1_RISE, 0, "CK1 period"), \
    [RULE_T_CK1W_1] = TWINS("t_ck1w", 20, 20, EVENT_CK1_RISE, EVENT_CK1_FALL, 0, "CK1 width"), \
    [RULE_T_CK2W_1] = TWINS("t_ck2w", 20, 20, EVENT_CK2_RISE, EVENT_CK2_FALL, 0, "CK2 width"), \
    [RULE_T_CK1CK2_1] = TWINS("t_ck1ck2", 15, 15, EVENT_CK1_FALL, EVENT_CK2_RISE, EVENT_CK1_RISE, \
        "CK1 fall to CK2 rise"), \
    [RULE_T_CK2CK1_1] = TWINS("t_ck2ck1", 50, 112, EVENT_CK2_FALL, EVENT_CK1_RISE, EVENT_CK2_RISE, \
        "CK2 fall to CK1 rise"), \
    [RULE_T_ADCCK2_1] = TWINS("t_adcck2", 15, 5, EVENT_ADCCK_FALL, EVENT_CK2_FALL, 0, \
        "ADCCK fall to CK2 fall"), \
    [RULE_T_SET_1] = ADJUSTABLE_TWINS("t_set", EVENT_ADCCK_RISE, EVENT_CK1_RISE, \
        "ADCCK rise to CK1 rise"), /* Assumed: these edges (see the note "t_cnv and t_set") */ \
    [RULE_T_CNV_1] = ADJUSTABLE_TWINS("t_cnv", EVENT_CK2_FALL, EVENT_ADCCK_RISE, \
        "CK2 fall to ADCCK rise"), /* Assumed: these edges, as in the same note */ \
    [RULE_T_CK1ADC] = AFE_SPACING("t_ck1adc", 10, EVENT_CK1_RISE, EVENT_ADCCK_FALL, 0, \
        MODE_ONE_CHANNEL, "CK1 rise to ADCCK fall, in one-channel mode"), \
    [RULE_T_ADCP] = AFE_SPACING("t_adcp", 125, EVENT_ADCCK_RISE, EVENT_ADCCK_RISE, 0, 0, \
        "ADCCK period"), \
    [RULE_T_ADCW] = AFE_SPACING("t_adcw", 62, EVENT_ADCCK_RISE, EVENT_ADCCK_FALL, 0, 0, \
        "ADCCK high width"), \
    [RULE_T_ADCW_LOW] = ADJUSTABLE("t_adcw_low", EVENT_ADCCK_FALL, EVENT_ADCCK_RISE, 0, \
        "ADCCK low width"), /* Assumed: see the note "t_adcw" */ \
    /* Datasheet, "1-Channel CCD Mode" and "3-Channel CCD Mode": both phases and the MUX reset. */ \
    [RULE_CK1_PHASE] = AFE_MISUSE_IN_ROLE("ck1_phase", AFE_ROLE_CLOCK_COUNT, \
        "CK1 rises while ADCCK is low, in one-channel mode; the pixel is unknown"), \
    [RULE_CK2_PHASE] = AFE_MISUSE_IN_ROLE("ck2_phase", AFE_ROLE_CLOCK_COUNT, \
        "CK2 falls while ADCCK is high; the pixel is unknown"), \
    [RULE_MUX_RESET] = AFE_MISUSE_IN_ROLE("mux_reset", AFE_ROLE_PULSE_COUNT, \
        "CK1 falls before the previous pixel's third conversion has begun"), \
    [RULE_CK1_MISSING] = AFE_MISUSE_IN_ROLE("ck1_missing", AFE_ROLE_PULSE_COUNT, \
        "CK2 falls twice with no CK1 fall between, in CCD mode; the pixel is unknown"), \
    [RULE_SAMPLE_LOST] = AFE_MISUSE_IN_ROLE("sample_lost", AFE_ROLE_PULSE_COUNT, \
        "CK2 falls before ADCCK has converted all of the previous pixel"), \
    [RULE_INPUT_LIMIT] = AFE_INPUT_LIMIT_RULE(-0.3, 5.3, /* "Specifications", at VCC = 5 V */ \
        "Voltage at an input when it is sampled"), \
    [RULE_VREF_RANGE] = {"vref_range", AFE_RULE_RANGE, AFE_UNIT_VOLT, 0.25, 1.75, /* Likewise */ \
        "External reference during a conversion; outside it the code is unknown"}, \
    [RULE_CHANNEL_SELECT] = AFE_MISUSE("channel_select", /* Table V omits this code */ \
        "D4 and D5 are both set in one-channel mode; the codes are unknown"), \
    [RULE_RESERVED_ADDRESS] = AFE_MISUSE("reserved_address", "Register 7 is written or read"), \
    [RULE_RESERVED_BITS] = AFE_MISUSE("reserved_bits", /* Table III: widths, and register 7 */ \
        "A write sets a bit above the register's width"), \
    [RULE_SERIAL_LENGTH] = AFE_SERIAL_LENGTH_RULE(AFE_RULE_MIN, WORD_BITS, 0), \
    [RULE_SERIAL_TIMING] = AFE_VSP_SERIAL_TIMING(SERIAL_RULE)

/* RULE_SAMPLE_LOST is stricter than the shared rule: it covers each of a pixel's conversions, and
 * applies between lines too. */
#define LINE_RULES AFE_INPUT_RULES, AFE_SAMPLE_MISSING_RULE

#define NOTES \
    {AFE_ERRATUM, "Gain", \
        "The equation 80 / (80 - code) tops out at 4.71, or 13.5 dB. The text gives 4.8, 13 " \
        "dB and 14 dB. The equation rules; a `gain_constant` of 79.58 would reach 4.8."}, \
    {AFE_ERRATUM, "Calibration step 2", \
        "Its two codes are swapped. An offset of 0 mV is 0x200, and a gain of 1 is 0."}, \
    {AFE_ERRATUM, "Transfer", \
        "The code is (signal + offset) x gain x 65536 / (2 x VREF). So an external 0.5 V " \
        "spans 1 V, where one example says 0.5 V (`full_scale_ratio`)."}, \
    {AFE_ASSUMED, "Offset", \
        "It is (code - 512) x 1000 mV / 1024 (`offset_step`), and a higher code raises the " \
        "output. The top code then gives 499 mV against a stated 500. Power-on is -500 mV."}, \
    {AFE_ASSUMED, "Channel select", \
        "D5 alone selects green and D4 alone blue, as printed. Both together are not listed: " \
        "in one-channel mode that is reported, and the codes are unknown."}, \
    {AFE_ASSUMED, "Serial word", \
        "The figure is lost. A word is A2 to A0, then D9 to D0, shifted at SCLK's rise while " \
        "WRT is low. WRT idles high, and its rise latches the last 13 bits, even if some are " \
        "left from an earlier word. The limits are the VSP5000's, each with a parameter of " \
        "its name."}, \
    {AFE_ASSUMED, "Reserved bits", \
        "Bits above a register's width, and writes to register 7, are dropped and reported."}, \
    {AFE_ASSUMED, "Edge 0", \
        "The first ADCCK rise after CK2's fall converts the first channel, and in " \
        "three-channel mode the next two convert the others. A rise with nothing to convert " \
        "gives an unknown code. Offset, gain and reference count as they stand one ADCCK " \
        "period after that rise."}, \
    {AFE_ASSUMED, "Multiplexer reset", \
        "CK1 must fall after a pixel's third ADCCK rise. An earlier or simultaneous fall is " \
        "reported, and the conversions that remain all take the first channel (`early_reset`)."}, \
    {AFE_ASSUMED, "Sampling", \
        "A sample is the pin's voltage `sampling_delay` after the fall of CK1 or CK2. The " \
        "tables list these 10 ns as a minimum."}, \
    {AFE_ASSUMED, "t_cnv and t_set", \
        "t_cnv runs from CK2's fall to edge 0, and t_set from the last ADCCK rise to CK1's. " \
        "Their values change places between the two tables, and are kept as printed. Each has " \
        "a parameter of its name."}, \
    {AFE_ASSUMED, "t_adcw", "The pulse width limits ADCCK's low phase too (`t_adcw_low`)."}, \
    {AFE_ASSUMED, "Clock start", \
        "In one-channel mode, a CK1 pulse ahead of the first ADCCK pulse is not reported, but " \
        "its pixel is unknown. So is a pixel that is held while the mode or its input " \
        "changes."}, \
    {AFE_ASSUMED, "Output timing", \
        "The figures are lost. A word is valid `output_valid` after its ADCCK edge, and the " \
        "old one lasts for `output_hold`. OE acts within `enable_delay` and `disable_delay`. " \
        "All corners are alike."}, \
    {AFE_ASSUMED, "CIS mode", \
        "The datasheet only names it. There is one positive-going sample, at CK2's fall, " \
        "measured from the clamp level (`cis_zero`). CK1 still clamps and resets the " \
        "multiplexer, and may be left out. The CCD timing tables apply."}, \
    {AFE_ASSUMED, "Clamp level", \
        "Both stated levels lie 1.5 V above the reference, and so does the level for an " \
        "external one (`clamp_above_vref`). The switch closes on all three inputs in every " \
        "mode."}, \
    {AFE_ASSUMED, "Input divider", \
        "C1 is not stated, and is taken as the pin's 10 pF (`input_capacitance`). It divides " \
        "both samples. The leakage pulls the pin down; a negative `leakage` pulls it up."}, \
    {AFE_ASSUMED, "Reference range", \
        "An external reference outside its range makes the codes unknown."}, \
    {AFE_ASSUMED, "Noise", \
        "It is stated for a gain of 1 only, and is taken as that many codes at every gain and " \
        "reference. `noise_source` can make it follow the gain."}, \
    {AFE_ASSUMED, "Non-linearity", \
        "INL is a smooth curve, and DNL sits at 32 sub-range borders. The seed picks both, " \
        "and the channels share them. No code is missing, so negative DNL ends at -0.9 LSB."}, \
    {AFE_ASSUMED, "Zero and gain error", \
        "The typical figures have no sign. The seed draws each channel's errors evenly within " \
        "plus and minus `zero_error` and `gain_error`, and the zero error enters after the " \
        "gain."}, \
    {AFE_NOT_MODELLED, "Supplies and references", \
        "Power, supply rejection, temperature, logic thresholds, the pins CM, REFP, REFN and " \
        "TP0, VREF as an output, and the 800 ohm load that it is as an input. VCC is 5 V."}, \
    {AFE_NOT_MODELLED, "Analog limits", \
        "No settling time, crosstalk, clamp noise, overload recovery or bias range is stated, " \
        "and none is modelled. Inputs clip at input_limit when they are sampled."}
/* clang-format on */

/* Datasheet: Table IV (prohibited_mode) and "Programming the VSP3200 and VSP3210" (serial_read,
 * parallel_demux); the other misuses are ours. The times are the minima of "VSP3200 Timing for
 * Parallel Port Writing" and "Reading"; their edges are assumed (see the notes below). */
static const afe_rule vsp3200_rules[] = {
    RULES,
    [RULE_PROHIBITED_MODE] =
        AFE_MISUSE("prohibited_mode", "P/S is high while OE is low; the outputs are unknown"),
    [RULE_BUS_CONTENTION] =
        AFE_MISUSE_IN_ROLE("bus_contention", AFE_ROLE_CONTENTION,
                           "Something else drives a data pin that the part drives"),
    [RULE_SERIAL_READ] = AFE_MISUSE("serial_read", "RD rises while the serial port is selected"),
    [RULE_PARALLEL_DEMUX] = AFE_MISUSE(
        "parallel_demux", "The parallel port is used while `demux` is set, and does not answer"),
    [RULE_PARALLEL_UNDRIVEN] = AFE_MISUSE(
        "parallel_undriven", "A pin that a parallel access needs is X or Z; the access is lost"),
    [RULE_PORT_SWITCH] = AFE_MISUSE("port_switch", "P/S changes during a write"),
    AFE_SPACING("t_pr", 20, EVENT_PS_RISE, EVENT_ACCESS_BEGIN, 0, MODE_PARALLEL,
                "P/S rise to WRT fall or RD rise"),
    AFE_SPACING("t_w", 30, EVENT_WRT_FALL, EVENT_WRT_RISE, 0, MODE_PARALLEL,
                "WRT low width on the parallel port"),
    ADJUSTABLE("t_w_high", EVENT_WRT_RISE, EVENT_WRT_FALL, MODE_PARALLEL,
               "WRT high width on the parallel port"),
    AFE_SPACING("t_rw", 20, EVENT_ADDRESS_CHANGE, EVENT_ADDRESS_USED, 0, MODE_PARALLEL,
                "Address setup before WRT or RD rises"),
    AFE_SPACING("t_da", 30, EVENT_DATA_CHANGE, EVENT_WRT_RISE, 0, MODE_PARALLEL,
                "Data setup before WRT rises"),
    AFE_SPACING("t_da_read", 30, EVENT_WRITE_STORED, EVENT_RD_RISE, EVENT_WRITE_TAKEN,
                MODE_PARALLEL, "From a register's new value to RD's rise"),
    LINE_RULES,
};

/* Datasheet, note 1 to Table V: the VSP3210 needs D7 to be set after power-on. */
static const afe_rule vsp3210_rules[] = {
    RULES,
    [RULE_DEMUX_REQUIRED] = AFE_MISUSE(
        "demux_required", "A pixel is converted before `demux` is set; the outputs are unknown"),
    LINE_RULES,
};

static const afe_note vsp3200_notes[] = {
    {AFE_ERRATUM, "Demultiplexed output",
     "Table I has B13 twice, and the second is B12. The bytes leave on B15 to B8 with B7 to B0 "
     "low: the high one at ADCCK's rise and the low one at its fall."},
    {AFE_ERRATUM, "Pin table",
     "Its rows from pin 34 on are out of step. Register data is on B9 to B0 and the address on "
     "B12 to B10, as the section on programming has it."},
    {AFE_ASSUMED, "Parallel write",
     "The figure is lost. WRT idles high, and its rise takes all 13 pins, with no hold time. "
     "t_pr ends at its fall, t_rw and t_da at its rise, and t_w limits both phases (`t_w_high`). "
     "t_wd is the time until the register changes (`write_delay`)."},
    {AFE_ASSUMED, "Parallel read",
     "The figure is lost. B9 to B0 are driven while RD is high, and follow the address within "
     "`read_delay`. The read table's t_da runs from the last write's end, and is t_da_read here."},
    {AFE_ASSUMED, "Forbidden accesses",
     "With OE low or `demux` set, a parallel write is lost and a read is unknown. The parallel "
     "write that sets `demux` still works, and only the serial port can clear it."},
    NOTES,
};

static const afe_note vsp3210_notes[] = {
    {AFE_ERRATUM, "Output format",
     "The text calls it B13-based. The bytes are B15 to B8 and B7 to B0, as in Table II."},
    {AFE_ERRATUM, "Pin 14", "The pin table's ADCK is ADCCK."},
    {AFE_ASSUMED, "Before D7 is set",
     "The outputs are unknown, and each conversion of a sampled pixel is reported."},
    NOTES,
};

static const vsp32x0_variant vsp3200 = {.wide_bus = true};
static const vsp32x0_variant vsp3210 = {.wide_bus = false};

/* `usual_hz` is fCK1 in the test conditions of the datasheet's "Specifications". */
#define PART(id, about_)                                                                           \
    {                                                                                              \
        .name = #id, .about = (about_), .code_bits = CODE_BITS, .usual_hz = 2e6,                   \
        AFE_TABLES(id##_pins, channels, id##_params, id##_rules, id##_notes), .fields = fields,    \
        .field_count = AFE_COUNT(fields), .figures = &vsp32x0_figures, .ops = &vsp32x0_ops,        \
        .variant = &(id)                                                                           \
    }

const afe_part afe_vsp3200 = PART(vsp3200, "16-bit, 8 MSPS, three-channel front end for scanners");
const afe_part afe_vsp3210 =
    PART(vsp3210, "16-bit, 8 MSPS, three-channel front end for scanners, with a byte-wide bus");
