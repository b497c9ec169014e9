/* The register map and the output bit mapping. TI's public datasheet has neither. It gives only the
 * places marked PUBLISHED (address and bits) or ADDRESS (the address alone); every other place, and
 * the whole bit mapping, is ours. The comments say where the datasheet defines what a field means.
 * Assumed: a field powers on as 0 wherever the datasheet names no default. */
#include "vsp561x/vsp561x.h"

static const char *const outputs[] = {"lvds_3x7", "lvds_2x8", "cmos_8x2", "cmos_4x4", NULL};
static const char *const pair_rates[] = {"x1", "x2", "x4", NULL};
static const char *const rates[] = {"x1", "x2", NULL};
static const char *const followed[] = {"fast", "xst", "xsh1", "xsh2", "xsh3", "xsh4", "xclr", NULL};

/* clang-format off */
#define PUBLISHED .place = AFE_PLACE_PUBLISHED
#define ADDRESS .place = AFE_PLACE_ADDRESS_PUBLISHED
#define OURS .place = AFE_PLACE_OURS

/* One channel's fields. Datasheet:
 *
 *   sh_cds   Table 3, "CDS/SH Mode Selection"
 *   pol      Table 1, "Timing Characteristics for Figure 1"
 *   clp_sel  Table 4, "Clamp Mode Selection"; the addresses are in the note to Figure 11
 *   ref_sel  Table 5, "Clamp Level Selection"
 *   apg      "Analog Programmable Gain (APG)": from 0.5 V/V, in steps of 3/64
 *   dpg      "Digital Programmable Gain (DPG)", Equation 2
 *   ofdac    Table 8, "Offset DAC Setting Code", and Equation 3
 *
 * Assumed: the exact law of the analog gain, and its power-on code of 11. */
#define AIN(n) \
    {"ain" #n "_sh_cds", 18, (n) - 1, 1, 0, "0 samples twice (CDS), 1 once (S/H)", OURS}, \
    {"ain" #n "_pol", 18, (n) + 3, 1, 0, "0 for a signal that falls with light, 1 that rises", OURS}, \
    {"ain" #n "_clp_sel", 16 + ((n) - 1) / 2, ((n) - 1) % 2 * 4, 2, 0, \
        "0 pixel clamp, 1 line clamp; unclamped against 2 the clamp level, 3 AINGND", ADDRESS}, \
    {"ain" #n "_ref_sel", 16 + ((n) - 1) / 2, ((n) - 1) % 2 * 4 + 2, 2, 0, \
        "Clamp level: 0 is 2.2 V, 1 the reference DAC, 2 REF_AIN", OURS}, \
    {"apg_" #n, 19 + (n), 0, 6, 11, "Analog gain is 0.5 + 3 x this / 64", OURS}, \
    {"dpg_" #n, 19 + (n), 8, 8, 0, "Digital gain is 1 + this / 256", OURS}, \
    {"ofdac_" #n, 23 + (n), 0, 8, 0, "Adds 250 mV x this / 128", AFE_TWOS_COMPLEMENT, OURS}

#define EDGES(name, suffix, address, bits, when) \
    {name "_rise" suffix, address, 0, bits, 0, "Tap of the rise" when, OURS}, \
    {name "_fall" suffix, address, 8, bits, 0, "Tap of the fall" when, OURS}

/* The sampling pulses of group A or B. Assumed: SHP and SHD come from the 48 taps, as the fast
 * clocks do. Datasheet, "Pixel Clamp Period Setting": a register ends the manual clamp pulse. */
#define GROUP(y, address) \
    EDGES("shp_" y, "", address, 6, ""), EDGES("shd_" y, "", (address) + 1, 6, ""), \
    {"clp_" y "_fall", (address) + 2, 0, 6, 0, "Tap that ends a manual clamp pulse", OURS}

/* Datasheet, "Fast Transfer Clock Pulse Setting": the rates, and separate taps for x1 and x2. Ours:
 * the fields' names, the `_slow`, `_start` and `_stop` fields, and separate taps for x4. */
#define FAST(name, address, rate_bits, rate_names) \
    {name "_rate", address, 0, rate_bits, 0, "Pulses per MCLK", .choices = (rate_names), OURS}, \
    {name "_slow", address, 4, 3, 0, "The slow clock that it follows instead", \
        .choices = followed, OURS}, \
    {name "_start", (address) + 1, 0, 20, 0, "First count at which it pulses", OURS}, \
    {name "_stop", (address) + 2, 0, 20, 0, "Count at which it stops; 0 for never", OURS}, \
    EDGES(name, "", (address) + 3, 6, " at x1"), EDGES(name, "_x2", (address) + 4, 5, " at x2")

/* Datasheet, "Slow Transfer Clock Setting (XST, XSHn, XCLR)": the polarity, the enable and Equation
 * 4. Table 11, "Toggle Number and Generated Pulse", gives each clock's number of toggles. */
#define TOGGLE(name, address, k) \
    {name "_t" #k, (address) + 1 + (k), 0, 20, 0, "Toggles this + 1 clocks after LS falls", OURS}
#define EIGHT(name, address, a, b, c, d, e, f, g, h) \
    TOGGLE(name, address, a), TOGGLE(name, address, b), TOGGLE(name, address, c), \
    TOGGLE(name, address, d), TOGGLE(name, address, e), TOGGLE(name, address, f), \
    TOGGLE(name, address, g), TOGGLE(name, address, h)
#define SLOW_8(name, address) \
    {name "_pol", address, 0, 1, 0, "Level from the fall of LS", OURS}, \
    {name "_tgl_en", address, 1, 1, 0, "1 enables the toggles", OURS}, \
    EIGHT(name, address, 0, 1, 2, 3, 4, 5, 6, 7)
#define SLOW_16(name, address) \
    SLOW_8(name, address), EIGHT(name, address, 8, 9, 10, 11, 12, 13, 14, 15)

#define GPO(n) {"gpo" #n, 5, n, 1, 0, "Level of GPIO" #n " as an output", OURS}
#define GPI(n) {"gpi" #n, 6, n, 1, 0, "Reads GPIO" #n " as an input", .read_only = true, OURS}

const afe_field vsp561x_fields[FIELDS] = {
    /* Datasheet, "Serial Interface". */
    [FIELD_SPI_RW] = {"spi_rw", 0, 0, 1, 0, "1 makes serial words read", PUBLISHED},
    /* Datasheet, "Line Synchronous Function", names RST_ALL and LS_CNT_RST. */
    [FIELD_RST_ALL] = {"rst_all", 0, 1, 1, 0, "1 resets every register", .self_clearing = true,
        .resets_part = true, OURS},
    [FIELD_LS_CNT_RST] = {"ls_cnt_rst", 1, 0, 1, 0, "1 holds the line counter at 0", OURS},
    /* Ours: the datasheet names no field for standby. */
    [FIELD_STANDBY] = {"standby", 1, 1, 1, 0, "1 stops the DLL and floats the data pins", OURS},
    /* Datasheet, Table 2, "Analog Input Channel Mode Selection". */
    [FIELD_AIN_CH_SEL] = {"ain_ch_sel", 2, 0, 2, 0,
        "0 four channels, 1 three, 2 two (AIN1 and AIN3)", OURS},
    /* Datasheet, Table 7, "ADC Data Format Configuration". */
    [FIELD_ADC_DAT_FRM] = {"adc_dat_frm", 2, 2, 1, 0, "0 twos complement, 1 offset binary", OURS},
    /* Datasheet, "Features", lists the formats. The field and its values are ours. */
    [FIELD_OUTPUT] = {"output", 2, 4, 2, 0, "Output format", .choices = outputs, OURS},
    /* Datasheet, "Timing Generator (TG)". */
    [FIELD_EN_OUT] = {"en_out", 2, 10, 1, 0, "1 lets the timing generator's pins move", PUBLISHED},
    /* Datasheet, "Line Synchronous Function", and Table 10, "XLSYNC Output Signal". Erratum: "Pin
     * Assignments" has the two values of XLSYNC_SEL reversed. */
    [FIELD_XLSYNC_SEL] = {"xlsync_sel", 3, 0, 1, 0,
        "0 takes the line sync from XLSYNC; 1 counts lines inside and drives the pin", OURS},
    [FIELD_XLSYNC_POL] = {"xlsync_pol", 3, 1, 1, 0, "0 active high, 1 active low", OURS},
    [FIELD_XLSYNC_OUT] = {"xlsync_out", 3, 2, 2, 0, "XLSYNC as an output: 0 LS, 1 CLPDM", OURS},
    /* Datasheet, "Pin Assignments": SDI and the GPIO pins. Ours: CK0 and CK1 on GPIO pins, and the
     * gpo and gpi fields. */
    [FIELD_SDI_BUFF_CTRL] = {"sdi_buff_ctrl", 4, 8, 1, 0, "1 also reads over SDI", OURS},
    [FIELD_GPIO0_SEL] = {"gpio0_sel", 4, 0, 1, 0, "0 input, 1 output (CK0 in cmos_8x2)", OURS},
    {"gpio1_sdo_sel", 4, 2, 2, 0, "0 input, 1 output (CK1 in cmos_8x2), 3 SDO", OURS},
    {"gpio2_sdo_sel", 4, 4, 2, 0, "0 input, 1 output, 3 SDO", OURS},
    {"gpio3_xst_sel", 4, 6, 2, 0, "0 input, 1 output, 3 XST", OURS},
    [FIELD_GPO0] = GPO(0), GPO(1), GPO(2), GPO(3),
    [FIELD_GPI0] = GPI(0), GPI(1), GPI(2), GPI(3),
    /* Datasheet, "Line Synchronous Function": LINT[19:0]. The note to Figure 11, "Configuration
     * Sequence for Pixel Clamp", places these four. The widths of DM_STR and DM_END are ours. */
    [FIELD_LINT] = {"lint", 7, 0, 20, 0,
        "Clocks in a line, less 1; with an external sync, how long XLSYNC is masked", PUBLISHED},
    [FIELD_DM_STR] = {"dm_str", 8, 0, 20, 0, "Count at which CLPDM begins", ADDRESS},
    [FIELD_DM_END] = {"dm_end", 9, 0, 20, 0, "Count at which CLPDM ends", ADDRESS},
    [FIELD_EN_CLPDM] = {"en_clpdm", 399, 1, 1, 0, "0 keeps CLPDM high", PUBLISHED},
    /* Datasheet, Table 6, "VRINT Voltage Selection". */
    [FIELD_VRINT_SEL] = {"vrint_sel", 19, 0, 2, 0,
        "Reference DAC: 0 is 1.5 V, 1 is 2 V, 2 is 0.5 V, 3 is 1.1 V", OURS},
    /* Datasheet, "Pin Assignments": REF_AIN. */
    [FIELD_REF_DAC_IN] = {"ref_dac_in", 19, 2, 1, 0, "REF_AIN: 0 shows the DAC, 1 is an input", OURS},
    /* Datasheet, "Pixel Clamp Period Setting". */
    [FIELD_CLP_TF_AT_DIS] = {"clp_tf_at_dis", 19, 3, 1, 0,
        "The clamp pulse: 0 is half of SHP, 1 ends at its own tap", OURS},
    [FIELD_AIN] = AIN(1), AIN(2), AIN(3), AIN(4),
    [FIELD_GROUP] = GROUP("a", 32), GROUP("b", 36),
    [FIELD_FAST] = FAST("xp1", 48, 2, pair_rates), FAST("xp3", 56, 2, pair_rates),
    FAST("x1l", 64, 1, rates), FAST("x2l", 72, 1, rates), FAST("xcp", 80, 1, rates),
    FAST("xrs", 88, 1, rates),
    [FIELD_FAST_X4] = EDGES("xp1", "_x4", 53, 4, " at x4"), EDGES("xp3", "_x4", 61, 4, " at x4"),
    [FIELD_XST] = SLOW_8("xst", 100),
    [FIELD_XSH] = SLOW_16("xsh1", 120), SLOW_16("xsh2", 140), SLOW_16("xsh3", 160),
    SLOW_16("xsh4", 180), SLOW_16("xclr", 200),
    EIGHT("xclr", 200, 16, 17, 18, 19, 20, 21, 22, 23),
    EIGHT("xclr", 200, 24, 25, 26, 27, 28, 29, 30, 31),
    EIGHT("xclr", 200, 32, 33, 34, 35, 36, 37, 38, 39),
    EIGHT("xclr", 200, 40, 41, 42, 43, 44, 45, 46, 47),
};

static const char *const pairs[] = {"ta", "tb", "tc"};
static const char *const wires[] = {"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"};

/* Datasheet, "Features": LVDS on two or three lanes with an 8-bit or 7-bit serialiser, and CMOS as
 * 8 bits x 2 or 4 bits x 4. Ours: which bit goes in which lane and beat, the markers and the clock
 * patterns. */
const afe_output_format vsp561x_formats[OUTPUTS] = {
    [OUTPUT_LVDS_3X7] = {"lvds_3x7", true, 3, 7, pairs, 0x63, {
        {6, 5, 4, 3, 2, 1, 0},
        {13, 12, 11, 10, 9, 8, 7},
        {AFE_BIT_LOW, AFE_BIT_LOW, AFE_BIT_LINE, AFE_BIT_CHANNEL1, AFE_BIT_CHANNEL0, 15, 14}}},
    [OUTPUT_LVDS_2X8] = {"lvds_2x8", true, 2, 8, pairs, 0xF0, {
        {7, 6, 5, 4, 3, 2, 1, 0},
        {15, 14, 13, 12, 11, 10, 9, 8}}},
    [OUTPUT_CMOS_8X2] = {"cmos_8x2", false, 8, 2, wires, 0, {
        {8, 0}, {9, 1}, {10, 2}, {11, 3}, {12, 4}, {13, 5}, {14, 6}, {15, 7}}},
    [OUTPUT_CMOS_4X4] = {"cmos_4x4", false, 4, 4, wires, 0, {
        {12, 8, 4, 0}, {13, 9, 5, 1}, {14, 10, 6, 2}, {15, 11, 7, 3}}},
};
/* clang-format on */
