/* The VSP5000 and VSP5010 as data: their tables, rules and notes. */
#include "core/line_rules.h"
#include "vsp50x0/vsp50x0.h"

enum { SERIAL_WORD_BITS = 16 }; /* "Serial Interface": two bytes */

static const afe_pin pins[] = {VSP50X0_PINS(AFE_ROW)};
static const afe_channel channels[] = {{"even", PIN_CCDIN_EV, 0, 0}, {"odd", PIN_CCDIN_OD, 0, 1}};
static const afe_field fields[] = {VSP50X0_FIELDS(AFE_FIELD_ROW)};
const afe_roles vsp50x0_roles = {{VSP50X0_PINS(AFE_PIN_ROLE)},
                                 {VSP50X0_PARAMS(AFE_PARAM_ROLE, 0, 0, 0)}};

/* Table 2, "Serial Interface Data Format" (VSP5010: Table 3): the word is the chip address, the
 * read bit A3, the address A2 to A0, and D9 to D0. */
const afe_frame_format vsp50x0_frame = {.word_bits = SERIAL_WORD_BITS,
                                        .data_bits = 10,
                                        .address_bits = 3,
                                        .chip_lsb = 14,
                                        .read_flag = 1 << 13,
                                        .in_reset_rule = RULE_SERIAL_IN_RESET};

/* clang-format off */
/* Unless a row says otherwise: "CDS Mode Timing Specification" and "SH Mode Timing Specification"
 * (VSP5010: the tables under Figures 1 and 2). core/shifter.h has the serial write timing. */
#define RULES(period_ns, input_top_v) \
    [RULE_T_PD] = AFE_SPACING("t_pd", 8, EVENT_SHP_TRAIL, EVENT_SHD_LEAD, EVENT_SHP_LEAD, \
        MODE_CDS, "SHP trailing edge to SHD leading edge"), \
    [RULE_T_DP] = AFE_SPACING("t_dp", 8, EVENT_SHD_TRAIL, EVENT_SHP_LEAD, EVENT_SHD_LEAD, \
        MODE_CDS, "SHD trailing edge to SHP leading edge"), \
    [RULE_T_INHIBIT] = AFE_SPACING("t_inhibit", 10, EVENT_SHP_TRAIL, EVENT_SYSCLK_RISE, 0, \
        MODE_CDS, "SHP trailing edge to SYSCLK rise"), /* edges assumed: note "t_inhibit" */ \
    [RULE_T_DS] = {"t_ds", AFE_RULE_RANGE, AFE_UNIT_SECOND, -8e-9, 6e-9, \
        "SHD trailing edge to the nearest SYSCLK rise, in S/H mode", \
        .role = AFE_ROLE_CLOCK_COUNT}, \
    [RULE_INPUT_LIMIT] = AFE_INPUT_LIMIT_RULE(-0.3, input_top_v, \
        "Voltage at a CCDIN pin when it is sampled"), /* "Electrical Characteristics": CCDIN */ \
    [RULE_SERIAL_LENGTH] = AFE_SERIAL_LENGTH_RULE(AFE_RULE_MIN, SERIAL_WORD_BITS, 0), \
    [RULE_SERIAL_RESERVED] = AFE_MISUSE("serial_reserved", \
        "A write sets a bit that the register table shows as 0"), /* Table 2 (VSP5010: Table 3) */ \
    [RULE_SERIAL_IN_RESET] = AFE_SERIAL_IN_RESET_RULE, /* from RESET in "Terminal Functions" */ \
    [RULE_SERIAL_WAKE] = {"serial_wake", AFE_RULE_MIN, AFE_UNIT_COUNT, 3, 0, \
        "SYSCLK rises between a pause in standby and the next command"}, /* "Standby Mode" */ \
    [RULE_T_CKP] = AFE_SPACING("t_ckp", period_ns, EVENT_SYSCLK_RISE, EVENT_SYSCLK_RISE, 0, 0, \
        "SYSCLK period"), \
    [RULE_T_WP] = AFE_SPACING("t_wp", 6, EVENT_SHP_LEAD, EVENT_SHP_TRAIL, 0, MODE_CDS, \
        "SHP pulse width"), /* the VSP5010's table calls t_WP "SHD pulse width" */ \
    [RULE_T_WD] = AFE_SPACING("t_wd", 6, EVENT_SHD_LEAD, EVENT_SHD_TRAIL, 0, 0, \
        "SHD pulse width"), \
    AFE_ADJUSTABLE("t_adc", "t_adc", EVENT_SYSCLK_RISE, EVENT_SYSCLK_FALL, 0, 0, \
        "SYSCLK high width"), \
    AFE_ADJUSTABLE("t_adc_low", "t_adc", EVENT_SYSCLK_FALL, EVENT_SYSCLK_RISE, 0, 0, \
        "SYSCLK low width"), \
    AFE_VSP_SERIAL_RULES, \
    /* "Serial Interface Timing Specification 2 (Read)": t_w(WR). See the note "serial_t_wrw". */ \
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
    AFE_NON_LINEARITY_NOTE, \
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

/* Output valid time, hold time and delay step; tables.h cites their tables. The VSP5000 states a
 * maximum t_d(O); the VSP5010 a typical one, and no hold time (assumed: note "Output hold"). */
static const afe_param vsp5000_params[] = {VSP50X0_PARAMS(AFE_ROW, 9e-9, 6e-9, 3e-9)
                                               AFE_CLAMP_LINES};
static const afe_param vsp5010_params[] = {VSP50X0_PARAMS(AFE_ROW, 13e-9, 10e-9, 2e-9)
                                               AFE_CLAMP_LINES};

/* The VSP5010's own two rules, t_ckp_max and dlyedge_order, follow the shared RULES. */
enum { RULE_DLYEDGE_ORDER = AFE_COUNT(((const afe_rule[]){RULES(0, 0)})) + 1 };

/* The datasheets differ in t(CKP) (VSP5010: erratum "Top rate") and in CCDIN's "Input limit". */
static const afe_rule vsp5000_rules[] = {RULES(33, 3.3), LINE_RULES};
static const afe_rule vsp5010_rules[] = {
    RULES(32, 3.6),
    /* "Recommended Operating Conditions", and the caution under Figure 9 for dlyedge_order. */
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

#define PART(id, about_, field_count_)                                                             \
    {                                                                                              \
        .name = #id, .about = (about_), .code_bits = CODE_BITS,                                    \
        AFE_TABLES(pins, channels, id##_params, id##_rules, id##_notes), .fields = fields,         \
        .field_count = (field_count_), .figures = &vsp50x0_figures, .ops = &vsp50x0_ops,           \
        .variant = &(id)                                                                           \
    }

const afe_part afe_vsp5000 =
    PART(vsp5000, "12-bit, 30 MSPS, two-channel front end for copiers", FIELD_DLYEDGE1);
const afe_part afe_vsp5010 =
    PART(vsp5010, "12-bit, 31 MSPS, two-channel front end for copiers", AFE_COUNT(fields));
