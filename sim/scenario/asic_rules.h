/* The rules that the bench checks on the controller's side of the board: at our ASIC, at a user's
 * design (a "dut"), and in the pixel stream.
 *
 * This table only names and describes the rules, so that a scenario can list them under
 * `expect.violations`. The code that detects a violation is in controllers/, golden/ and check/,
 * and passes &asic_rules[RULE] to the violation log. The rules of an AFE or a sensor are in that
 * part's own table in models/. */
#ifndef SIM_SCENARIO_ASIC_RULES_H
#define SIM_SCENARIO_ASIC_RULES_H

#include "afe/part.h"

typedef enum {
    ASIC_SETUP,
    ASIC_HOLD,
    ASIC_UNKNOWN,
    ASIC_OVERFLOW,
    ASIC_MARKER,
    ASIC_LINK_ALIGNMENT,
    ASIC_LINK_MARKER,
    ASIC_SENSOR_LINES,
    ASIC_READBACK,
    ASIC_REGISTERS,
    ASIC_VERIFY,
    ASIC_IMAGE_OVERFLOW,
    ASIC_IMAGE_FRAMING,
    ASIC_STORE,

    /* Checked at a user's design, when it takes the ASIC's place. */
    DUT_MISSED,
    DUT_REGISTERS,
    DUT_STRAP,
    DUT_PERIOD,
    DUT_EXPOSURE,
    DUT_EXPOSURE_TIME,
    DUT_RESET_WRITE,
    DUT_STOPPED,
    DUT_BUS_ERROR,
    DUT_BUS_UNFINISHED,
    DUT_LOOKAHEAD,

    /* Checked on the AFE's codes, with any controller. */
    STREAM_CLIPPED,
    ASIC_RULES,
} asic_rule;

extern const afe_rule asic_rules[ASIC_RULES];

#endif
