/* Every sensor as data: pins, parameters, rules, notes and element counts.
 *
 * A preset's figures are the typical values of its maker's datasheet, except those that are marked
 * as ours. A generic sensor is no real product, and all of its figures are ours. So are the pin
 * names, which all sensors share. */
#include <string.h>

#include "sensors/ccd.h"

/* clang-format off */
#define OUT(name, about) {name, AFE_PIN_ANALOG_OUT, 1, 0, about}
#define MONO_OUT OUT("os", "Video")
#define DUAL_OUT OUT("os_even", "Even columns"), OUT("os_odd", "Odd columns")
#define QUAD_OUT OUT("os_1", "Columns 0, 4, 8 and so on"), OUT("os_2", "The columns after those"), \
    OUT("os_3", "The columns after those"), OUT("os_4", "The columns after those")
#define COLOUR_OUT OUT("os_red", "Red row"), OUT("os_green", "Green row"), OUT("os_blue", "Blue row")
#define SIX_OUT \
    OUT("os_red_even", "Red row, even columns"), OUT("os_red_odd", "Red row, odd columns"), \
    OUT("os_green_even", "Green row, even columns"), OUT("os_green_odd", "Green row, odd columns"), \
    OUT("os_blue_even", "Blue row, even columns"), OUT("os_blue_odd", "Blue row, odd columns")

#define SH {"sh", AFE_PIN_IN, 1, 0, "Shift gate; its fall ends an exposure"}
#define RS(rest) {"rs", AFE_PIN_IN, 1, rest, "Reset gate; empties the sense node"}
#define PHI(about) \
    {"phi2", AFE_PIN_IN, 1, 1, "Transfer clock, opposite to phi1"}, {"phi1", AFE_PIN_IN, 1, 0, about}
#define CCD_CLOCKS SH, RS(0), PHI("Transfer clock; its fall delivers an element")
#define HELD_CLOCKS SH, {"phi1", AFE_PIN_IN, 1, 0, "Pixel clock; its fall delivers an element"}

static const afe_pin mono_pins[] = {MONO_OUT, CCD_CLOCKS};
static const afe_pin dual_pins[] = {DUAL_OUT, CCD_CLOCKS};
static const afe_pin quad_pins[] = {QUAD_OUT, CCD_CLOCKS};
static const afe_pin colour_pins[] = {COLOUR_OUT, CCD_CLOCKS};
static const afe_pin six_pins[] = {SIX_OUT, CCD_CLOCKS};
static const afe_pin held_pins[] = {MONO_OUT, HELD_CLOCKS};
static const afe_pin held_dual_pins[] = {DUAL_OUT, HELD_CLOCKS};
static const afe_pin held_quad_pins[] = {QUAD_OUT, HELD_CLOCKS};
static const afe_pin held_colour_pins[] = {COLOUR_OUT, HELD_CLOCKS};
static const afe_pin clamped_pins[] = {COLOUR_OUT, SH, RS(1),
    {"cp", AFE_PIN_IN, 1, 1, "Clamp gate; its end removes the reset noise"},
    PHI("Transfer clock; each edge delivers an element")};
static const afe_pin area_pins[] = {MONO_OUT, CCD_CLOCKS,
    {"v2", AFE_PIN_IN, 1, 0, "Vertical clock; must move between two rows"},
    {"v1", AFE_PIN_IN, 1, 0, "Vertical clock; its fall brings the next row down"}};

static const afe_channel mono[] = {{"os", 0, 0, 0}};
static const afe_channel dual[] = {{"even", 0, 0, 0}, {"odd", 1, 0, 1}};
static const afe_channel quad[] = {
    {"first", 0, 0, 0}, {"second", 1, 0, 1}, {"third", 2, 0, 2}, {"fourth", 3, 0, 3}};
static const afe_channel colour[] = {{"red", 0, 0, 0}, {"green", 1, 1, 0}, {"blue", 2, 2, 0}};
static const afe_channel six[] = {
    {"red_even", 0, 0, 0}, {"red_odd", 1, 0, 1}, {"green_even", 2, 1, 0}, {"green_odd", 3, 1, 1},
    {"blue_even", 4, 2, 0}, {"blue_odd", 5, 2, 1}};

/* Arguments are in volts, nanoseconds, ohms and per cent; dark signals are per 10 ms. `loss` is the
 * complement of the datasheet's total transfer efficiency. Ours for every sensor: `tau`, the signal
 * of one electron, the reset noise, and the doubling of the dark signal. */
#define PARAMS(dc, full, feed, delay, tau, ohm, prnu, dark, pattern, loss, read, gap) \
    [PARAM_DC_LEVEL] = {"dc_level", AFE_UNIT_VOLT, dc, -20, 20, AFE_NOMINAL, \
        "Output level for no signal"}, \
    [PARAM_SATURATION] = {"saturation", AFE_UNIT_VOLT, full, 1e-3, 20, AFE_NOMINAL, \
        "Largest signal"}, \
    [PARAM_FEEDTHROUGH] = {"feedthrough", AFE_UNIT_VOLT, feed, -5, 5, AFE_NOMINAL, \
        "Step in the output while the reset gate is open"}, \
    [PARAM_OUTPUT_DELAY] = {"output_delay", AFE_UNIT_SECOND, (delay) * 1e-9, 0, 10e-6, \
        AFE_NOMINAL, "From a clock edge to the start of the output's response"}, \
    [PARAM_SETTLING] = {"settling", AFE_UNIT_SECOND, (tau) * 1e-9, 0, 100e-6, AFE_FLAW, \
        "Time constant of the output"}, \
    [PARAM_OUTPUT_IMPEDANCE] = {"output_impedance", AFE_UNIT_OHM, ohm, 0, 1e6, AFE_NOMINAL, \
        "Slows the AFE's input clamp"}, \
    [PARAM_PRNU] = {"prnu", AFE_UNIT_RATIO, (prnu) / 100.0, 0, 1, AFE_FLAW, \
        "Peak spread of the elements' response, either way"}, \
    [PARAM_DARK_SIGNAL] = {"dark_signal", AFE_UNIT_VOLT, dark, 0, 100, AFE_FLAW, \
        "Signal of an unlit element after 10 ms at 25 C"}, \
    [PARAM_DARK_PATTERN] = {"dark_nonuniformity", AFE_UNIT_VOLT, pattern, 0, 100, AFE_FLAW, \
        "Spread of that signal, from the lowest element to the highest"}, \
    [PARAM_TEMPERATURE] = {"temperature", AFE_UNIT_CELSIUS, 25, -60, 150, AFE_NOMINAL, \
        "Dark signal doubles every 8 C"}, \
    [PARAM_INEFFICIENCY] = {"transfer_inefficiency", AFE_UNIT_RATIO, (loss) / 100.0, 0, 0.5, \
        AFE_FLAW, "Share of its charge that the farthest element leaves to the next"}, \
    [PARAM_CHARGE_GAIN] = {"electron", AFE_UNIT_VOLT, 10e-6, 0, 1e-2, AFE_NOISE, \
        "Signal of one electron, which sets the shot noise"}, \
    [PARAM_READ_NOISE] = {"read_noise", AFE_UNIT_VOLT, read, 0, 1, AFE_NOISE, \
        "Noise on the data level, rms"}, \
    [PARAM_RESET_NOISE] = {"reset_noise", AFE_UNIT_VOLT, 1e-3, 0, 1, AFE_NOISE, \
        "Noise that a reset leaves on both levels of a pixel, rms"}, \
    [PARAM_ROW_GAP] = {"row_gap", AFE_UNIT_COUNT, gap, 0, 256, AFE_NOMINAL, \
        "Lines by which green trails red, and blue trails green"}

/* Assumed limits, for rules that take no figure from the maker. They are far below what any such
 * sensor needs, so they catch a glitch or a wrong order, and do not vouch for a design. */
#define LIMIT(name, ns, rule) {name, AFE_UNIT_SECOND, (ns) * 1e-9, 0, 1e-3, AFE_NOMINAL, \
    "Limit of the rule " rule " (assumed)"}
#define GATE_LIMIT(ns) LIMIT("t_sh", ns, "sensor_t_sh")
#define PHASE_LIMIT LIMIT("phase_overlap", 4, "sensor_phase")
/* Assumed: the least high or low time of a transfer clock. It is about a twentieth of the period at
 * the maker's top rate, where there is one. */
#define TRANSFER_LIMIT(ns) LIMIT("t_phi", ns, "sensor_t_phi1_high and of its like")
#define RESET_LEAD_LIMIT LIMIT("t_rs_phi", 0, "sensor_t_rs_phi")
#define CCD_LIMITS PHASE_LIMIT, LIMIT("t_rs", 2, "sensor_t_rs"), RESET_LEAD_LIMIT, GATE_LIMIT(100), \
    TRANSFER_LIMIT(2)
#define AREA_LIMITS CCD_LIMITS, LIMIT("t_v", 100, "sensor_t_v1 and of sensor_t_v2"), \
    LIMIT("t_sh_v", 0, "sensor_t_sh_v")

/* The generic sensors and the ICX418: all ours. */
/*                                              dc  full  feed delay tau  ohm prnu  dark pattern loss read gap */
static const afe_param low_params[] =    {PARAMS(2.5, 1.6,  0.3,   5,  1,   0,  2,    1e-3, 0.5e-3, 1, 0.2e-3,  0), CCD_LIMITS};
static const afe_param high_params[] =   {PARAMS(4,   3.5,  0.3,   5,  1,   0,  2,    1e-3, 0.5e-3, 1, 0.2e-3,  0), CCD_LIMITS};
static const afe_param area_params[] =   {PARAMS(2.5, 1.2,  0.3,   5,  1,   0,  2,    1e-3, 0.5e-3, 1, 0.2e-3,  0), AREA_LIMITS};
static const afe_param cis_params[] =    {PARAMS(1,   3.5,  0,     5,  1,   0,  2,    1e-3, 0.5e-3, 0, 0.2e-3,  0),
    GATE_LIMIT(25), TRANSFER_LIMIT(2)};

/* Toshiba TCD1304DG datasheet: DC level, saturation, output impedance, PRNU (its maximum), dark
 * signal in 10 ms and total transfer efficiency. Ours: output delay, dark non-uniformity and read
 * noise. */
static const afe_param tcd1304_params[] = {PARAMS(2.5, 0.6, 0,   100, 20, 500, 10,    2e-3,   2e-3, 5,   1e-3,  0),
    GATE_LIMIT(100), TRANSFER_LIMIT(50)};

/* Toshiba TCD2905D datasheet: DC level, saturation, reset feed-through, output delay, output
 * impedance, PRNU, total transfer efficiency, random noise and the gap between colour rows. Its
 * dark signal of 0.5 mV and dark non-uniformity of 2 mV are scaled from 11 ms. */
static const afe_param tcd2905_params[] = {PARAMS(6,  2.5,  0.3,  20,  3, 300, 10, 5e-3/11, 20e-3/11, 2, 0.9e-3, 12),
    PHASE_LIMIT, RESET_LEAD_LIMIT, TRANSFER_LIMIT(5)};

/* NEC uPD8870 datasheet: the same items. Its dark signal of 0.2 mV and dark non-uniformity of 1 mV
 * are scaled from 5.5 ms. */
static const afe_param upd8870_params[] = {PARAMS(5.5, 3.2, -0.3, 25,  3, 350,  6, 2e-3/5.5, 10e-3/5.5, 2, 1e-3, 12),
    PHASE_LIMIT, LIMIT("t_cp_phi", 0, "sensor_t_cp_phi"), TRANSFER_LIMIT(5)};

/* Sony ILX511 datasheet: DC level, saturation, output delay (about 115 ns), output impedance, PRNU,
 * dark signal in 10 ms, dark non-uniformity and total transfer efficiency. Ours: read noise. */
static const afe_param ilx511_params[] = {PARAMS(2.8, 0.8,  0,   115, 20, 250,  5,    3e-3,   6e-3, 2,   1e-3,  0),
    GATE_LIMIT(100), TRANSFER_LIMIT(25)};

/* ROHM LSH3008 datasheet: saturation, at the top of its range of 0.25 to 0.5 V. The rest is ours;
 * the real DC level is that of its VREF pin. */
static const afe_param lsh3008_params[] = {PARAMS(1,  0.5,  0,    20,  8,   0, 10,    1e-3,   2e-3, 0,   1e-3,  0),
    GATE_LIMIT(25), TRANSFER_LIMIT(6)};

/* NEC uPD3728 datasheet: 4 lines between colour rows. The rest is ours. */
static const afe_param upd3728_params[] = {PARAMS(2.5, 1.6,  0.3,  5,  1,   0,  2,    1e-3, 0.5e-3, 1, 0.2e-3,  4), CCD_LIMITS};

/* Rules whose limits come from a maker's datasheet. Rates are in MHz, and times in ns. */
#define RATE(mhz) AFE_SPACING("sensor_period", 1e3 / (mhz), EVENT_TRANSFER, EVENT_TRANSFER, 0, 0, \
    "Time from one element to the next")
#define WIDTH(name, role, ns, about) \
    AFE_SPACING(name, ns, EVENT_LEAD(role), EVENT_TRAIL(role), 0, 0, about)
#define WIDTHS(rs_ns, cp_ns, sh_ns) \
    WIDTH("sensor_t_rs", ROLE_RS, rs_ns, "Reset pulse width"), \
    WIDTH("sensor_t_cp", ROLE_CP, cp_ns, "Clamp pulse width"), \
    WIDTH("sensor_t_sh", ROLE_SH, sh_ns, "Shift gate pulse width")
#define AHEAD(name, role, ns, about) \
    AFE_SPACING(name, ns, EVENT_TRAIL(role), EVENT_TRANSFER, EVENT_LEAD(role), 0, about)

/* Rules that are ours. The limit of an ASSUMED one is the parameter that it names. */
#define FAULT(name_, about_) \
    {.name = (name_), .kind = AFE_RULE_MISUSE, .about = (about_), .spoils_picture = true}
#define ASSUMED(name_, param, from_, to_, opens_, modes_, about_) \
    {.name = (name_), .kind = AFE_RULE_MIN, .unit = AFE_UNIT_SECOND, .about = about_ " (assumed)", \
     .limit_param = (param), .from = (from_), .to = (to_), .opens = (opens_), .modes = (modes_), \
     .spoils_picture = true}
#define ASSUMED_WIDTH(name, param, role, modes, about) \
    ASSUMED(name, param, EVENT_LEAD(role), EVENT_TRAIL(role), 0, modes, about)
#define ASSUMED_AHEAD(name, param, role, about) \
    ASSUMED(name, param, EVENT_TRAIL(role), EVENT_TRANSFER, EVENT_LEAD(role), MODE_LOADED, about)

#define ANY_SENSOR \
    [RULE_GATE_OVERLAP] = AFE_MISUSE("sensor_gate_overlap", \
        "phi1 moves while the shift gate or a vertical clock is open"), \
    [RULE_UNREAD] = FAULT("sensor_unread", \
        "Lines are loaded, and the transfer clocks never bring out an active element")
#define TWO_PHASES ANY_SENSOR, \
    [RULE_PHASE] = {"sensor_phase", AFE_RULE_MAX, AFE_UNIT_SECOND, \
        .about = "Time for which phi1 and phi2 are not opposite, as when one is dead (assumed)", \
        .limit_param = "phase_overlap", .spoils_picture = true}, \
    [RULE_RESET_MISSING] = FAULT("sensor_reset_missing", \
        "An active or black element comes with no pulse of the reset or clamp gate since the one " \
        "before"), \
    [RULE_LOAD_PHASE] = FAULT("sensor_load_phase", \
        "A row is loaded with phi1 and phi2 both low, or otherwise than the row before (assumed)")
#define GATE_WIDTH ASSUMED_WIDTH("sensor_t_sh", "t_sh", ROLE_SH, 0, "Shift gate pulse width")
#define PHASE_WIDTHS(pin, rise, fall) \
    ASSUMED("sensor_t_" pin "_high", "t_phi", rise, fall, 0, MODE_LOADED, pin " high time"), \
    ASSUMED("sensor_t_" pin "_low", "t_phi", fall, rise, 0, MODE_LOADED, pin " low time")
#define PHI1_WIDTHS PHASE_WIDTHS("phi1", EVENT_LEAD(ROLE_PHI1), EVENT_TRAIL(ROLE_PHI1))
#define TRANSFER_WIDTHS PHI1_WIDTHS, \
    PHASE_WIDTHS("phi2", EVENT_TRAIL(ROLE_PHI2), EVENT_LEAD(ROLE_PHI2))
#define RESET_LEAD ASSUMED_AHEAD("sensor_t_rs_phi", "t_rs_phi", ROLE_RS, \
    "End of the reset pulse to the transfer edge")
#define CCD_SPACINGS \
    ASSUMED_WIDTH("sensor_t_rs", "t_rs", ROLE_RS, MODE_LOADED, "Reset pulse width"), RESET_LEAD, \
    GATE_WIDTH, TRANSFER_WIDTHS

static const afe_rule ccd_rules[] = {TWO_PHASES, CCD_SPACINGS};
static const afe_rule cis_rules[] = {ANY_SENSOR, GATE_WIDTH, PHI1_WIDTHS};
static const afe_rule area_rules[] = {TWO_PHASES,
    [RULE_V_ORDER] = FAULT("sensor_v_order",
        "The rows between two shift gates do not each come down by one pulse of v2 and then one of "
        "v1 (assumed)"),
    CCD_SPACINGS,
    ASSUMED_WIDTH("sensor_t_v1", "t_v", ROLE_V1, 0, "v1 pulse width"),
    ASSUMED_WIDTH("sensor_t_v2", "t_v", ROLE_V2, 0, "v2 pulse width"),
    ASSUMED("sensor_t_sh_v", "t_sh_v", EVENT_TRAIL(ROLE_SH), EVENT_LEAD(ROLE_V2),
        EVENT_LEAD(ROLE_SH), 0, "End of the shift gate to the next pulse of v2")};

/* Toshiba TCD1304DG datasheet: the top pixel rate. */
static const afe_rule tcd1304_rules[] = {ANY_SENSOR, RATE(1), GATE_WIDTH, PHI1_WIDTHS};

/* Toshiba TCD2905D datasheet: the top pixel rate, the least widths of RS, CP and SH, and the least
 * time from CP to the transfer edge. */
static const afe_rule tcd2905_rules[] = {TWO_PHASES, RATE(10), WIDTHS(15, 25, 3000),
    AHEAD("sensor_t_cp_phi", ROLE_CP, 10, "End of the clamp pulse to the transfer edge"),
    RESET_LEAD, TRANSFER_WIDTHS};

/* NEC uPD8870 datasheet: the top pixel rate, the least widths of RB, CLB and TG (our rs, cp and
 * sh), and the least time from RB to the transfer edge. Assumed: that time counts from RB's end. */
static const afe_rule upd8870_rules[] = {TWO_PHASES, RATE(10), WIDTHS(20, 20, 5000),
    AHEAD("sensor_t_rs_phi", ROLE_RS, 30, "End of the reset pulse to the transfer edge"),
    ASSUMED_AHEAD("sensor_t_cp_phi", "t_cp_phi", ROLE_CP,
        "End of the clamp pulse to the transfer edge"),
    TRANSFER_WIDTHS};

/* Sony ILX511, ROHM LSH3008 and NEC uPD3728 datasheets: the top pixel rate of one output. */
static const afe_rule ilx511_rules[] = {ANY_SENSOR, RATE(2), GATE_WIDTH, PHI1_WIDTHS};
static const afe_rule lsh3008_rules[] = {ANY_SENSOR, RATE(8), GATE_WIDTH, PHI1_WIDTHS};
static const afe_rule upd3728_rules[] = {TWO_PHASES, RATE(20), CCD_SPACINGS};

#define NOTES(ours) { \
    {AFE_ASSUMED, "Figures", ours}, \
    {AFE_ASSUMED, "Clocks", "All sensors share one set of pin names and one scheme, with one " \
        "element per pixel period. The maker's own pins and clock ratios are not reproduced."}, \
    {AFE_ASSUMED, "Stray light", "Transition elements rise in even steps to the first active " \
        "one's signal, and trailing elements get half of the last one's."}, \
    {AFE_NOT_MODELLED, "Optics and charge spread", "Blur, blooming, smear, lag and the growth " \
        "of the light signal with exposure time."}}

static const afe_note generic_notes[] = NOTES("This is no real product. Every figure is ours.");
static const afe_note tcd1304_notes[] = NOTES(
    "Ours: output_delay, settling, dark_nonuniformity and all noise. prnu is the stated maximum.");
static const afe_note tcd2905_notes[] = NOTES(
    "Ours: settling, electron, reset_noise, and that the clamp gate removes the reset noise.");
static const afe_note upd8870_notes[] = NOTES(
    "Ours: settling, electron, reset_noise, that the clamp gate removes the reset noise, and "
    "that the 30 ns count from the end of the reset pulse.");
static const afe_note ilx511_notes[] = NOTES(
    "Ours: settling, all noise, and where the 18 black elements lie among the first 32.");
static const afe_note lsh3008_notes[] = NOTES(
    "The maker's: element counts, top rate, and saturation (the top of its range). The rest is "
    "ours, as is taking the 28 elements after the idle clocks as black.");
static const afe_note upd3728_notes[] = NOTES(
    "The maker's: 7300 elements per row, top rate and row_gap. The rest is ours.");
static const afe_note icx418_notes[] = NOTES(
    "The maker's: element and row counts. The rest is ours, and frames are not interlaced.");

/* A line is {dummy, black, transition, active, black_after, trailing} elements, and a frame is
 * {black, active, black_after} rows. The generic sizes are ours. */
#define USUAL_LINE {16, 48, 4, 1024, 0, 8}
static const ccd_variant generic_ccd = {{USUAL_LINE, .generic = true, .level_follows = true}};
static const ccd_variant generic_cis = {
    {USUAL_LINE, .generic = true, .positive = true, .held = true, .level_follows = true}};
static const ccd_variant generic_area = {{USUAL_LINE, {2, 16, 1}, .generic = true, .level_follows = true}};

/* Toshiba TCD1304DG, Toshiba TCD2905D and NEC uPD8870 datasheets: all element counts, and that the
 * two colour sensors deliver an element on each edge of the transfer clock. */
static const ccd_variant tcd1304 = {{{16, 13, 3, 3648, 0, 14}, .held = true}};
static const ccd_variant tcd2905 = {{{13, 47, 4, 10800, 0, 14}}, .both_edges = true};
static const ccd_variant upd8870 = {{{13, 49, 2, 10680, 0, 3}}, .both_edges = true};

/* Sony ILX511 datasheet: 32 elements, 18 of them black, then 2048 active and 6 trailing. Ours:
 * where the black ones lie among the 32. */
static const ccd_variant ilx511 = {{{13, 18, 1, 2048, 0, 6}, .held = true}};

/* ROHM LSH3008 datasheet: 82 idle clocks and 28 elements, then 2544 active and 20 trailing. Ours:
 * that the 28 are black. */
static const ccd_variant lsh3008 = {
    {{82, 28, 0, 2544, 0, 20}, .positive = true, .held = true, .level_follows = true}};

/* NEC uPD3728 datasheet: 7300 active elements in a row, shared by two outputs. The other counts are
 * ours. */
static const ccd_variant upd3728 = {{{16, 48, 4, 3650, 0, 8}, .level_follows = true}};

/* Sony ICX418 datasheet: all element and row counts. */
static const ccd_variant icx418 = {{{22, 3, 0, 768, 40, 0}, {12, 494, 2}, .level_follows = true}};

/* `mhz` is the part's usual_hz: the maker's top pixel rate, as in its RATE rule, or 0 for none. */
#define SENSOR(name_, about_, mhz, pins_, outputs, params_, rules_, notes_, variant_) { \
    .name = (name_), .about = (about_), .usual_hz = (mhz) * 1e6, .pins = (pins_), \
    .pin_count = AFE_COUNT(pins_), .channels = (outputs), .channel_count = AFE_COUNT(outputs), \
    .params = (params_), .param_count = AFE_COUNT(params_), .rules = (rules_), \
    .rule_count = AFE_COUNT(rules_), .notes = (notes_), .note_count = AFE_COUNT(notes_), \
    .ops = &ccd_ops, .variant = &(variant_)}
#define GENERIC(name, about, pins, outputs, params, rules, variant) \
    SENSOR(name, about, 0, pins, outputs, params, rules, generic_notes, variant)
#define PRESET(name, about, mhz, pins, outputs, id) \
    SENSOR(name, about, mhz, pins, outputs, id##_params, id##_rules, id##_notes, id)

static const afe_part sensors[] = {
    GENERIC("ccd-mono", "Generic linear CCD", mono_pins, mono, high_params, ccd_rules, generic_ccd),
    GENERIC("ccd-dual", "Generic linear CCD with even and odd outputs", dual_pins, dual, low_params,
        ccd_rules, generic_ccd),
    GENERIC("ccd-quad", "Generic linear CCD with four outputs that take the columns in turn",
        quad_pins, quad, low_params, ccd_rules, generic_ccd),
    GENERIC("ccd-colour", "Generic three-row colour CCD", colour_pins, colour, high_params,
        ccd_rules, generic_ccd),
    GENERIC("ccd-colour-dual", "Generic colour CCD with even and odd outputs for each row",
        six_pins, six, low_params, ccd_rules, generic_ccd),
    GENERIC("ccd-area", "Generic area CCD", area_pins, mono, area_params, area_rules, generic_area),
    GENERIC("cis-mono", "Generic contact sensor", held_pins, mono, cis_params, cis_rules, generic_cis),
    GENERIC("cis-dual", "Generic contact sensor with even and odd outputs", held_dual_pins, dual,
        cis_params, cis_rules, generic_cis),
    GENERIC("cis-quad", "Generic contact sensor with four outputs that take the columns in turn",
        held_quad_pins, quad, cis_params, cis_rules, generic_cis),
    GENERIC("cis-colour", "Generic three-output colour contact sensor", held_colour_pins, colour,
        cis_params, cis_rules, generic_cis),
    PRESET("tcd1304dg", "Toshiba linear CCD with a sample-held output", 1, held_pins, mono, tcd1304),
    PRESET("tcd2905d", "Toshiba three-row colour CCD", 10, clamped_pins, colour, tcd2905),
    PRESET("upd8870", "NEC three-row colour CCD", 10, clamped_pins, colour, upd8870),
    PRESET("ilx511", "Sony linear CCD with a sample-held output", 2, held_pins, mono, ilx511),
    PRESET("lsh3008", "ROHM contact sensor", 8, held_pins, mono, lsh3008),
    PRESET("upd3728", "NEC colour CCD with even and odd outputs for each row", 20, six_pins, six,
        upd3728),
    SENSOR("icx418", "Sony area CCD", 0, area_pins, mono, area_params, area_rules, icx418_notes,
        icx418),
};
/* clang-format on */

const afe_part *afe_sensor_at(int index) {
    return index < AFE_COUNT(sensors) ? &sensors[index] : NULL;
}

const afe_part *afe_find_sensor(const char *name) {
    for (int i = 0; i < AFE_COUNT(sensors); i++)
        if (strcmp(sensors[i].name, name) == 0)
            return &sensors[i];
    return NULL;
}

const afe_sensor_traits *afe_traits_of(const afe_part *sensor) {
    return &((const ccd_variant *)sensor->variant)->traits;
}
