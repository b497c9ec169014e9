/* The rules that check an AFE's clocks, windows and modes against the sensor's line, as rows for a
 * part's tables. Ours: no datasheet states them, but a design that breaks one spoils the picture.
 *
 * A part's tables.c lists the macros that apply to it among its rules, and AFE_CLAMP_LINES among
 * its parameters. The checks are in core/window.h, core/pairing.h and analog/input.h, and find each
 * rule by its role. core/model.c reports start_unreachable. */
#ifndef AFE_CORE_LINE_RULES_H
#define AFE_CORE_LINE_RULES_H

#include "afe/part.h"

/* clang-format off */
#define AFE_LINE_RULE(name_, role_, param_, about_) \
    {.name = (name_), .kind = AFE_RULE_MISUSE, .about = (about_), .limit_param = (param_), \
     .role = (role_), .spoils_picture = true}

/* For every AFE, with AFE_CLAMP_LINES among its parameters. */
#define AFE_INPUT_RULES \
    AFE_LINE_RULE("clamp_missing", AFE_ROLE_CLAMP_MISSING, "clamp_lines", \
        "A coupled input's clamp, or an enabled black loop's window, never comes, or not for " \
        "over clamp_lines lines"), \
    AFE_LINE_RULE("clamp_on_active", AFE_ROLE_CLAMP_ON_ACTIVE, NULL, \
        "A line clamp's window covers active elements"), \
    AFE_LINE_RULE("input_polarity", AFE_ROLE_INPUT_POLARITY, NULL, \
        "An input expects a rising signal from a sensor whose signal falls, or the reverse"), \
    AFE_LINE_RULE("input_mode", AFE_ROLE_INPUT_MODE, NULL, \
        "An input is set for CDS behind a sensor that has no reset level"), \
    AFE_LINE_RULE("reference_on_reset", AFE_ROLE_REFERENCE_ON_RESET, NULL, \
        "An active element's reference is sampled before the sensor's last reset has ended, so " \
        "CDS leaves the reset noise in"), \
    AFE_LINE_RULE("data_on_reset", AFE_ROLE_DATA_ON_RESET, NULL, \
        "Data is sampled on the reset level between two active elements, as when a transfer is " \
        "late or missing")

#define AFE_CLAMP_LINES {"clamp_lines", AFE_UNIT_COUNT, 8, 1, 1e9, AFE_NOMINAL, \
    "Lines that may pass without a clamp or a black window; the limit of clamp_missing (assumed)"}

/* For an AFE with a black-level loop. */
#define AFE_BLACK_LOOP_RULES \
    AFE_LINE_RULE("black_on_active", AFE_ROLE_BLACK_ON_ACTIVE, NULL, \
        "The black loop's window covers active elements, or lit ones beside them"), \
    AFE_LINE_RULE("start_unreachable", AFE_ROLE_START_UNREACHABLE, NULL, \
        "The scan starts from a settled black level that a cold chip would never reach")

/* For an AFE whose controller makes the sampling and the conversion clocks. */
#define AFE_SAMPLE_LOST_RULE AFE_LINE_RULE("sample_lost", AFE_ROLE_SAMPLE_LOST, NULL, \
    "The input is sampled twice for one conversion, in the active line")
#define AFE_SAMPLE_MISSING_RULE AFE_LINE_RULE("sample_missing", AFE_ROLE_SAMPLE_MISSING, NULL, \
    "A conversion in the active line lacks a sample; its code is unknown")
/* clang-format on */

#endif
