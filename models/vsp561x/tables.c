/* The VSP5610, VSP5611 and VSP5612 as data: pins, rules, notes and the three afe_part structs. The
 * speed grades differ only in their rate limits, noise and crosstalk. The parameters are listed in
 * tables.h, and the register fields in map.c. */
#include "core/line_rules.h"
#include "vsp561x/vsp561x.h"

static const afe_channel channels[] = {{"ain1", PIN_AIN1, 0, 0},
                                       {"ain2", PIN_AIN1 + 1, 0, 1},
                                       {"ain3", PIN_AIN1 + 2, 0, 2},
                                       {"ain4", PIN_AIN1 + 3, 0, 3}};

/* clang-format off */
#define AIN(n) {"ain" #n, AFE_PIN_ANALOG_IN, 1, 0, "Signal of channel " #n}
#define AINGND(n) \
    {"aingnd" #n, AFE_PIN_ANALOG_IN, 1, 0, "Its black level, if ain" #n "_clp_sel is 3"}
#define OUT(name, about) {name, AFE_PIN_OUT, 1, 0, about}

/* Datasheet, "Pin Assignments". `mclk` is RCLKP, and `d` is pins 33 to 40. Assumed: CK0 and CK1
 * move to GPIO0 and GPIO1 when all eight of those carry data. */
static const afe_pin pins[] = {
    [PIN_AIN1] = AIN(1), AIN(2), AIN(3), AIN(4),
    [PIN_AINGND1] = AINGND(1), AINGND(2), AINGND(3), AINGND(4),
    [PIN_REF_AIN] = {"ref_ain", AFE_PIN_ANALOG_IN, 1, 0, "External clamp level"},
    [PIN_XLSYNC] = {"xlsync", AFE_PIN_INOUT, 1, 0, "Line sync in, or LS or CLPDM out"},
    [PIN_MCLK] = {"mclk", AFE_PIN_IN, 1, 0, "Master clock (RCLKP), one period per pixel"},
    [PIN_SDI] = {"sdi", AFE_PIN_INOUT, 1, 0, "Serial data; also out, in a three-wire read"},
    [PIN_SCLK] = {"sclk", AFE_PIN_IN, 1, 0, "Serial clock; its rise shifts"},
    [PIN_SEN] = {"sen", AFE_PIN_IN, 1, 1, "Low during serial words; its rise latches"},
    [PIN_GPIO0] = {"gpio0", AFE_PIN_INOUT, 1, 0, "General purpose, or CK0"},
    {"gpio1", AFE_PIN_INOUT, 1, 0, "General purpose, SDO or CK1"},
    {"gpio2", AFE_PIN_INOUT, 1, 0, "General purpose or SDO"},
    {"gpio3", AFE_PIN_INOUT, 1, 0, "General purpose or XST"},
    [PIN_XSH1] = OUT("xsh1", "Shift gate 1"), OUT("xsh2", "Shift gate 2"),
    OUT("xsh3", "Shift gate 3"), OUT("xsh4", "Shift gate 4"),
    [PIN_XCLR] = OUT("xclr", "Clear gate"),
    [PIN_XP1] = OUT("xp1", "Transfer clock"), OUT("xp2", "Inverse of xp1"),
    OUT("xp3", "Transfer clock"), OUT("xp4", "Inverse of xp3"),
    [PIN_X1L] = OUT("x1l", "Last-stage transfer clock 1"),
    OUT("x2l", "Last-stage transfer clock 2"),
    [PIN_XCP] = OUT("xcp", "Clamp gate clock"), OUT("xrs", "Reset gate clock"),
    [PIN_D] = {"d", AFE_PIN_OUT, 8, 0,
        "CMOS data, or from bit 0 the + and - wires of TA, TB, TC and TCLK"},
};

/* Signals that the chip makes for itself. Datasheet, "Correlated Double Sampler (CDS) Mode" and
 * "Input Clamp and Sensor Reference". Assumed: SHP and SHD sample as they fall. */
static const afe_pin inner_pins[AFE_INNER_PINS] = {
    [AFE_INNER_SHP] = OUT("shp", "Its fall samples the reference level"),
    [AFE_INNER_SHD] = OUT("shd", "Its fall samples the data level"),
    [AFE_INNER_CLPDM] = OUT("clpdm", "Lets SHP clamp"),
};

const afe_roles vsp561x_roles = {
    .pin = {[PIN_AIN1] = AFE_PIN_TAKES_SIGNAL, AFE_PIN_TAKES_SIGNAL, AFE_PIN_TAKES_SIGNAL,
                AFE_PIN_TAKES_SIGNAL,
            [PIN_AINGND1] = AFE_PIN_GIVES_REFERENCE, AFE_PIN_GIVES_REFERENCE,
                AFE_PIN_GIVES_REFERENCE, AFE_PIN_GIVES_REFERENCE,
            [PIN_REF_AIN] = AFE_PIN_GIVES_REFERENCE,
            [PIN_MCLK] = AFE_PIN_CONVERTS,
            [PIN_SDI] = AFE_PIN_SERIAL_IN,
            [PIN_SCLK] = AFE_PIN_SERIAL_CLOCK,
            [PIN_SEN] = AFE_PIN_SERIAL_SELECT,
            [PIN_D] = AFE_PIN_SENDS_CODES},
    .param = {VSP561X_PARAMS(AFE_PARAM_ROLE, 0, 0)},
};

/* Datasheet, "Serial Interface": 30 bits, of which 10 are the address and 20 the data. */
const afe_frame_format vsp561x_frame = {WORD_BITS, DATA_BITS, ADDRESS_BITS};

#define PARAMS(noise_codes, crosstalk_lsb) \
    {VSP561X_PARAMS(AFE_ROW, noise_codes, crosstalk_lsb) AFE_CLAMP_LINES}

#define RATE(name, mhz, mode) \
    {name, AFE_RULE_MIN, AFE_UNIT_SECOND, 1e-6 / (mhz), 0, "MCLK period for " #mhz " MHz, in " mode}
#define RATES(name, mode, two, three, four) \
    RATE("rate_" name "_2ch", two, mode " with two channels"), \
    RATE("rate_" name "_3ch", three, mode " with three channels"), \
    RATE("rate_" name "_4ch", four, mode " with four channels")
#define WIDTH(name, pin) \
    {name, AFE_RULE_MIN, AFE_UNIT_SECOND, 2e-9, 0, "High and low width of " pin}
#define ASSUMED(name, param, from, to, about) AFE_ADJUSTABLE(name, param, from, to, 0, 0, about)

/* One speed grade's rules. The arguments are its highest rates, in MHz per channel: `top` of MCLK
 * itself, `lvds_4` with LVDS and four channels, and `bytes_n` with CMOS 8 x 2 and n channels. */
#define RULES(top, lvds_4, bytes_2, bytes_3, bytes_4) { \
    /* Datasheet, "Electrical Characteristics": "MCLK input frequency". */ \
    [RULE_T_MCLK] = {"t_mclk", AFE_RULE_RANGE, AFE_UNIT_SECOND, 1e-6 / (top), 1e-6, \
        "MCLK period, for 1 MHz to " #top " MHz", \
        .role = AFE_ROLE_CLOCK_COUNT}, \
    /* Datasheet, "Electrical Characteristics": "Conversion rate". Erratum: see the note "Rate \
     * limits". */ \
    [RULE_RATE] = RATES("lvds", "LVDS", top, top, lvds_4), \
    RATES("cmos_8x2", "CMOS 8 x 2", bytes_2, bytes_3, bytes_4), \
    RATES("cmos_4x4", "CMOS 4 x 4", 10, 6.7, 5), \
    /* Datasheet, Tables 12 to 16, "Timing Requirements for Figure 20" to "Figure 24": the \
     * pulse widths tW, and the ranges of the edge delays tTR and tTF. */ \
    [RULE_T_W] = WIDTH("t_w_p1", "XP1 and XP2"), WIDTH("t_w_p3", "XP3 and XP4"), \
    WIDTH("t_w_l1", "X1L"), WIDTH("t_w_l2", "X2L"), WIDTH("t_w_cp", "XCP"), \
    WIDTH("t_w_rs", "XRS"), \
    [RULE_TAP_RANGE] = AFE_MISUSE("tap_range", \
        "A tap is past 47, 23 at x2 or 11 at x4; that pulse never comes"), \
    /* Datasheet, "Slow Transfer Clock Setting (XST, XSHn, XCLR)": note 3 to Figure 18, and the \
     * terms of Equation 4. */ \
    [RULE_TOGGLE_ORDER] = AFE_MISUSE("toggle_order", \
        "An enabled toggle is not later than the one before it"), \
    [RULE_TOGGLE_RANGE] = AFE_MISUSE("toggle_range", "An enabled toggle is not below LINT"), \
    /* Datasheet, Table 9, "Timing Requirements for Figure 16 and Figure 17": tLINE and \
     * tXLS_ACT. Erratum: the text asks for more than three active clocks; the table rules. */ \
    [RULE_T_LINE] = {"t_line", AFE_RULE_RANGE, AFE_UNIT_COUNT, 3, MAX_COUNT, \
        "Clocks in a line that the part counts itself"}, \
    [RULE_T_XLS_ACT] = {"t_xls_act", AFE_RULE_MIN, AFE_UNIT_COUNT, SYNC_CLOCKS, 0, \
        "MCLK rises in an XLSYNC pulse outside the mask; a shorter one begins no line", \
        .role = AFE_ROLE_CLOCK_COUNT}, \
    /* Datasheet, "Line Synchronous Function": a software reset must come first. */ \
    [RULE_COUNTER_RESET] = AFE_MISUSE("counter_reset", \
        "LS_CNT_RST is set with no software reset before it, and has no effect"), \
    /* Assumed: no line can begin before the DLL has locked. */ \
    [RULE_DLL_LOCK] = AFE_MISUSE_IN_ROLE("dll_lock", AFE_ROLE_CLOCK_COUNT, \
        "XLSYNC asks for a line while the DLL is not locked; the line is lost"), \
    /* Datasheet, "Electrical Characteristics": "MCLK modulated amplitude", then "MCLK \
     * modulated frequency" and its test condition. */ \
    [RULE_SPREAD_DEPTH] = {"spread_depth", AFE_RULE_MAX, AFE_UNIT_RATIO, 0, 0.035, \
        "How far MCLK's frequency falls below its highest; beyond it the DLL unlocks", \
        .role = AFE_ROLE_CLOCK_COUNT}, \
    [RULE_SPREAD_RATE] = {"spread_rate", AFE_RULE_MAX, AFE_UNIT_HERTZ, 0, 35e3, \
        "Frequency of MCLK's modulation", \
        .role = AFE_ROLE_CLOCK_COUNT}, \
    [RULE_SPREAD_CLOCK] = {"spread_clock", AFE_RULE_MIN, AFE_UNIT_HERTZ, 5e6, 0, \
        "Frequency of an MCLK that is modulated", \
        .role = AFE_ROLE_CLOCK_COUNT}, \
    /* Ours: a conversion needs its samples. */ \
    [RULE_SAMPLE_MISSING] = AFE_MISUSE("sample_missing", \
        "A channel lacks its SHD pulse, or in CDS mode its SHP; its codes are unknown"), \
    /* Datasheet, note 2 to Figure 5, for S/H mode. Assumed: it holds in CDS mode too. */ \
    [RULE_SAMPLE_OVERLAP] = AFE_MISUSE("sample_overlap", "SHP and SHD are high together"), \
    /* Datasheet, "Input Clamp and Sensor Reference". Erratum: see the note "Line clamp in S/H \
     * mode". */ \
    [RULE_LINE_CLAMP_SH] = AFE_MISUSE("line_clamp_sh", "A channel has line clamp in S/H mode"), \
    /* Datasheet, Table 4, "Clamp Mode Selection": "Only SH". */ \
    [RULE_UNCLAMPED_CDS] = AFE_MISUSE("unclamped_cds", "A channel in CDS mode is not clamped"), \
    /* Datasheet, "Electrical Characteristics": "Allowable input voltage" is 0 to VDD, and \
     * "External reference range" is 0.5 V to VDD - 0.9 V. VDD is its typical 3.3 V. */ \
    [RULE_INPUT_LIMIT] = AFE_INPUT_LIMIT_RULE(0, 3.3, "Voltage at an input when it is sampled"), \
    [RULE_REF_RANGE] = {"v_rext", AFE_RULE_RANGE, AFE_UNIT_VOLT, 0.5, 2.4, \
        "External clamp level, while a channel uses it"}, \
    /* Datasheet, "Pin Assignments": REF_AIN is an input only if REF_DAC_IN is 1. */ \
    [RULE_REF_DIRECTION] = AFE_MISUSE("ref_direction", \
        "A channel takes its clamp level from REF_AIN while that is an output"), \
    /* Ours: these five follow from our register map and from the two-way pins. checks.c \
     * says which of the reserved values are the datasheet's. */ \
    [RULE_CMOS_CLOCK] = AFE_MISUSE("cmos_clock", \
        "The output is cmos_8x2, and GPIO0 is no output to carry its clock"), \
    [RULE_CONTENTION] = AFE_MISUSE_IN_ROLE("pin_contention", AFE_ROLE_CONTENTION, \
        "Something else drives XLSYNC, SDI or a GPIO pin while the part does"), \
    [RULE_RESERVED_VALUE] = AFE_MISUSE("reserved_value", "A field holds a value with no meaning"), \
    [RULE_RESERVED_ADDRESS] = AFE_MISUSE("reserved_address", \
        "A serial word names a register that the map does not have"), \
    [RULE_RESERVED_BITS] = AFE_MISUSE("reserved_bits", "A write sets a bit of no writable field"), \
    /* Datasheet, "Write Mode": a last word of under 30 bits is discarded. */ \
    [RULE_SERIAL_LENGTH] = {"serial_length", AFE_RULE_MIN, AFE_UNIT_COUNT, WORD_BITS, 0, \
        "Bits in the last word before SEN rises; a shorter one is dropped", \
        .role = AFE_ROLE_BIT_COUNT}, \
    /* Datasheet, Table 9, "Timing Requirements for Figure 16 and Figure 17": tXLS_S, tXLS_H. */ \
    [RULE_SPACINGS] = AFE_SPACING("t_xls_s", 10, EVENT_XLSYNC_CHANGE, EVENT_MCLK_RISE, 0, \
        MODE_EXTERNAL_SYNC, "XLSYNC setup before MCLK rises"), \
    AFE_SPACING("t_xls_h", 10, EVENT_MCLK_RISE, EVENT_XLSYNC_CHANGE, 0, MODE_EXTERNAL_SYNC, \
        "XLSYNC hold after MCLK rises"), \
    /* Datasheet, "Recommended Operating Conditions": SCLK is at most 10 MHz. The port's other \
     * limits are assumed. */ \
    AFE_SPACING("serial_t_ckp", 100, AFE_SCLK_LEAD, AFE_SCLK_LEAD, 0, 0, "SCLK period"), \
    ASSUMED("serial_t_ds", "serial_setup", AFE_SDATA_CHANGE, AFE_SCLK_SHIFT, \
        "Data setup before SCLK rises"), \
    ASSUMED("serial_t_dh", "serial_hold", AFE_SCLK_SHIFT, AFE_SDATA_CHANGE, \
        "Data hold after SCLK rises"), \
    ASSUMED("serial_t_xs", "serial_setup", AFE_SELECT_FALL, AFE_SCLK_LEAD, \
        "SEN fall to SCLK rise"), \
    ASSUMED("serial_t_xh", "serial_hold", AFE_SCLK_LEAD, AFE_SELECT_RISE, \
        "SCLK rise to SEN rise"), \
    AFE_INPUT_RULES, \
}

/* Datasheet, "Electrical Characteristics" of each grade: "Signal-to-noise ratio" (76, 76 and 75 dB)
 * and "Analog channel crosstalk". Assumed: the ratio is of 65536 codes to the rms noise. */
static const afe_param vsp5610_params[] = PARAMS(10.387, 3);
static const afe_param vsp5611_params[] = PARAMS(10.387, 6.5);
static const afe_param vsp5612_params[] = PARAMS(11.654, 15);

/* Datasheet, "Electrical Characteristics" of each grade: "MCLK input frequency" and "Conversion
 * rate". */
static const afe_rule vsp5610_rules[] = RULES(11.66, 8.75, 11.66, 11.66, 8.75);
static const afe_rule vsp5611_rules[] = RULES(16.66, 12.5, 16.66, 13.3, 10);
static const afe_rule vsp5612_rules[] = RULES(23.33, 17.5, 20, 13.3, 10);
/* clang-format on */

static const afe_note notes[] = {
    {AFE_ERRATUM, "XLSYNC_SEL",
     "0, the default, takes an external sync, and 1 makes it inside and drives the pin. The pin "
     "table has it reversed."},
    {AFE_ERRATUM, "Line clamp in S/H mode",
     "Table 4 allows it and the text forbids it. It runs, and is reported."},
    {AFE_ERRATUM, "Rate limits",
     "The conversion-rate table rules. It allows 1 MHz per channel despite TCLK's minimum of "
     "8 MHz, and 6.7 MHz despite the CMOS limit of 80 MHz."},
    {AFE_ASSUMED, "Register map",
     "TI's public datasheet has none. The Place column says which places it gives; the others "
     "are ours and will not match a real chip. So are the fields that it does not name, and "
     "power-on values of 0 where it names no default. `afe.map` loads another map."},
    {AFE_ASSUMED, "Output bit mapping",
     "It is ours, and `afe.map` replaces it. Channels leave in rising order, one 16-bit sample "
     "per TCLK. lvds_3x7 also carries the channel's number and a marker on the first word of a "
     "line; the other formats have no spare bits."},
    {AFE_ASSUMED, "Latency",
     "It is ours: a pixel's first bit leaves at tap 0, 8 MCLK periods after the one in which SHD "
     "ends (`latency`). Gains and offset count as they stand two periods after that one."},
    {AFE_ASSUMED, "Output timing",
     "TCLK changes on the boundaries of the bits. CK0 rises in the middle of each CMOS word, and "
     "CK1 is high during a pixel's first sample. In cmos_8x2 they are on GPIO0 and GPIO1, if "
     "those are outputs. A data pin that changes is unknown within `lvds_skew` or `cmos_skew` of "
     "the boundary."},
    {AFE_ASSUMED, "Analog gain",
     "The equation is lost. It is 0.5 + 3 x code / 64, which tops out at 3.45; a `gain_step` of "
     "3/63 would reach 3.5. The power-on code is 11."},
    {AFE_ASSUMED, "Transfer",
     "(signal + offset DAC) x analog gain x 65536 / 1 V, saturated, times the digital gain, "
     "saturated. Black is the bottom of the range. Twos complement inverts the top bit."},
    {AFE_ASSUMED, "Noise and non-linearity",
     "The stated ratio is against 65536 codes, at every analog gain. INL is a smooth curve and "
     "DNL sits at 32 sub-range borders; the seed picks both for each channel."},
    {AFE_ASSUMED, "Crosstalk",
     "A channel gets a share of the one that is converted before it, and the first of the last."},
    {AFE_ASSUMED, "Tolerances",
     "Gain, offset DAC and reference DAC have limits of 10 % and no typical figure. See "
     "`gain_error`, `offset_dac_error` and `reference_error`."},
    {AFE_ASSUMED, "SHP and SHD",
     "They come from the 48 taps, for group A (AIN1, AIN2) and B (AIN3, AIN4), and sample as they "
     "fall. A pulse whose two taps are equal does not come; that holds for a manual clamp pulse "
     "and the fast clocks too. SH_REF_EN follows the clamp mode, as in Table 4."},
    {AFE_ASSUMED, "Line counter",
     "The count is 0 in the period that LS's fall begins. With an external sync, LS rises at the "
     "MCLK rise after the third active one, and XLSYNC is masked until the count reaches LINT. "
     "With an internal one, the first LS comes as the DLL locks. CLPDM is high from count DM_STR "
     "to DM_END - 1."},
    {AFE_ASSUMED, "Toggles",
     "Each is compared with the count on its own, so those out of order still act, and two that "
     "are equal act once. Their order is checked as a line begins."},
    {AFE_ASSUMED, "Fast clocks",
     "x4 has its own pair of taps, as x1 and x2 do. A sensor's transfer clocks must rest while "
     "its gate is open, and the datasheet does not say how: the start and stop fields are ours. "
     "So is the way in which a fast clock serves as a slow one, by following it."},
    {AFE_ASSUMED, "Skew",
     "The corners min and max move XP1 to XP4 by -1 ns and 1 ns, and the other generator pins by "
     "-2 ns and 2 ns. SHP, SHD and the data pins stay."},
    {AFE_ASSUMED, "DLL",
     "It locks after `lock_periods`, and spaces its taps by the last MCLK period. Until then, in "
     "standby and with EN_OUT clear, the generator's pins are low. Modulation is a swing of over "
     "0.1 % in the mean of 16 periods."},
    {AFE_ASSUMED, "Serial port",
     "It needs no MCLK. Several words may follow each other while SEN is low, and all take effect "
     "at its rise. In read mode the register that holds SPI_RW can still be written. Only the "
     "10 MHz is published; see `serial_setup`, `serial_hold` and `port_delay`."},
    {AFE_NOT_MODELLED, "Electrical levels",
     "Supplies, power, temperature drift, the LVDS swing and its adjustment, RCLKN, and the load "
     "on REF_AIN as an output."},
};

#define PART(id, msps)                                                                             \
    {                                                                                              \
        .name = #id,                                                                               \
        .about = "16-bit, " #msps " MSPS, four-channel front end with a timing generator",         \
        .code_bits = CODE_BITS, .usual_hz = 5e6,                                                   \
        AFE_TABLES(pins, channels, id##_params, id##_rules, notes), .fields = vsp561x_fields,      \
        .field_count = FIELDS, .figures = &id##_figures, .ops = &vsp561x_ops, .any_output = true,  \
        .inner_pins = inner_pins, .formats = vsp561x_formats, .format_count = OUTPUTS              \
    }

/* Datasheet, "Features": "Maximum Conversion Rate". Ours: `usual_hz`, the highest rate that is
 * legal in every mode. */
const afe_part afe_vsp5610 = PART(vsp5610, 35);
const afe_part afe_vsp5611 = PART(vsp5611, 50);
const afe_part afe_vsp5612 = PART(vsp5612, 70);
