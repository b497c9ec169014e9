/* Macros for writing a part's tables.
 *
 * A part lists its pins, fields and parameters once each, as a macro that applies ROW to each row:
 *
 *     #define MY_PINS(ROW) ROW(PIN_CLK, CONVERTS, "clk", AFE_PIN_IN, 1, 0, "Conversion clock") ...
 *
 * A row holds the name of its index, its role (core/roles.h, without the prefix; a field has none)
 * and the members of its struct in afe/part.h. The one list then gives three things:
 *
 *     enum { MY_PINS(AFE_INDEX) };
 *     static const afe_pin pins[] = {MY_PINS(AFE_ROW)};
 *     const afe_roles my_roles = {.pin = {MY_PINS(AFE_PIN_ROLE)}};
 *
 * The rules about the sensor's line are in core/line_rules.h. */
#ifndef AFE_CORE_ROWS_H
#define AFE_CORE_ROWS_H

#include "core/chip.h"

/* clang-format off */
#define AFE_INDEX(index, ...) index,
#define AFE_ROW(index, role, ...) [index] = {__VA_ARGS__},
#define AFE_FIELD_ROW(index, ...) [index] = {__VA_ARGS__},
#define AFE_PIN_ROLE(index, role, ...) [index] = AFE_PIN_##role,
#define AFE_PARAM_ROLE(index, role, ...) [index] = AFE_PARAM_##role,

/* Kinds of parameter. Each gives the members that follow the role. AFE_TIME is in seconds. */
#define AFE_TIME(name, value, max, about) name, AFE_UNIT_SECOND, value, 0, max, AFE_NOMINAL, about
#define AFE_TIME_NS(name, ns, max_ns, about) AFE_TIME(name, (ns) * 1e-9, (max_ns) * 1e-9, about)
#define AFE_CHOICE(name, about, ...) name, AFE_UNIT_COUNT, 0, 0, 1, AFE_NOMINAL, about, \
    (const char *const[]){__VA_ARGS__, NULL}

/* Whole rows for the parameters that mean the same on every part, and so have one name and range. */
#define AFE_CLAMP_LEVEL(ROW, volts, about) ROW(PARAM_CLAMP_LEVEL, CLAMP_LEVEL, \
    "clamp_level", AFE_UNIT_VOLT, volts, 0, 3.3, AFE_NOMINAL, about)
#define AFE_CLAMP_RESISTANCE(ROW, ohms, about) ROW(PARAM_CLAMP_RESISTANCE, CLAMP_RESISTANCE, \
    "clamp_resistance", AFE_UNIT_OHM, ohms, 1, 1e6, AFE_NOMINAL, about)
#define AFE_INPUT_CAPACITANCE(ROW, farads, about) ROW(PARAM_INPUT_CAPACITANCE, INPUT_CAPACITANCE, \
    "input_capacitance", AFE_UNIT_FARAD, farads, 0, 1e-9, AFE_FLAW, about)
#define AFE_LEAKAGE(ROW, amperes, about) ROW(PARAM_LEAKAGE, LEAKAGE, \
    "leakage", AFE_UNIT_AMPERE, amperes, -1e-3, 1e-3, AFE_FLAW, about)
#define AFE_SETTLING(ROW, seconds, about) ROW(PARAM_SETTLING, SETTLING, \
    "settling", AFE_UNIT_SECOND, seconds, 0, 1e-6, AFE_FLAW, about)
#define AFE_NOISE(ROW, codes, max, about) ROW(PARAM_NOISE, NOISE, \
    "noise", AFE_UNIT_NONE, codes, 0, max, AFE_NOISE, about)
#define AFE_INL(ROW, lsb, max, about) ROW(PARAM_INL, INL, \
    "inl", AFE_UNIT_NONE, lsb, 0, max, AFE_FLAW, about)
#define AFE_DNL(ROW, lsb, max, about) ROW(PARAM_DNL, DNL, \
    "dnl", AFE_UNIT_NONE, lsb, 0, max, AFE_FLAW, about)
#define AFE_LATENCY(ROW, clocks, about) ROW(PARAM_LATENCY, LATENCY, \
    "latency", AFE_UNIT_COUNT, clocks, 1, AFE_MAX_LATENCY, AFE_NOMINAL, about)
#define AFE_ASSUMED_ENABLE_DELAY(ROW, seconds, pin) ROW(PARAM_ENABLE_DELAY, ENABLE_DELAY, \
    AFE_TIME("enable_delay", seconds, 1e-6, "From " pin " to outputs on or off (assumed)"))
#define AFE_ASSUMED_STANDBY_OUTPUT(ROW) ROW(PARAM_STANDBY_OUTPUT, STANDBY_OUTPUT, \
    AFE_CHOICE("standby_output", "The data outputs in standby (assumed)", "unknown", "low"))

/* As AFE_SPACING, with a parameter as its limit. */
#define AFE_ADJUSTABLE(name_, param, from_, to_, opens_, modes_, about_) \
    {.name = (name_), .kind = AFE_RULE_MIN, .unit = AFE_UNIT_SECOND, .about = (about_), \
     .limit_param = (param), .from = (from_), .to = (to_), .opens = (opens_), .modes = (modes_)}

/* Rules that the front end applies. */
#define AFE_INPUT_LIMIT_RULE(low_v, high_v, about) \
    {"input_limit", AFE_RULE_RANGE, AFE_UNIT_VOLT, low_v, high_v, about, \
     .role = AFE_ROLE_INPUT_LIMIT}
#define AFE_SERIAL_LENGTH_RULE(kind, least, most) \
    {"serial_length", kind, AFE_UNIT_COUNT, least, most, "Bits in a serial word", \
     .role = AFE_ROLE_BIT_COUNT}
#define AFE_SERIAL_IN_RESET_RULE \
    AFE_MISUSE("serial_in_reset", "A serial word comes while RESET is low, and is lost")

/* The note on what analog/converter.h assumes. */
#define AFE_NON_LINEARITY_NOTE {AFE_ASSUMED, "Non-linearity", \
    "INL is a smooth curve, and DNL sits at 32 sub-range borders. The seed picks both."}

/* Members of an afe_part: each table, with its length. */
#define AFE_TABLES(pins_, channels_, params_, rules_, notes_) \
    .pins = (pins_), .pin_count = AFE_COUNT(pins_), \
    .channels = (channels_), .channel_count = AFE_COUNT(channels_), \
    .params = (params_), .param_count = AFE_COUNT(params_), \
    .rules = (rules_), .rule_count = AFE_COUNT(rules_), \
    .notes = (notes_), .note_count = AFE_COUNT(notes_)
/* clang-format on */

#endif
