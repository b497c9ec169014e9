/* What the bench checks at the ASIC. */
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

    /* At a user's design, in its place. */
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

    /* At the AFE's codes, whoever clocks it. */
    STREAM_CLIPPED,
    ASIC_RULES,
} asic_rule;

extern const afe_rule asic_rules[ASIC_RULES];

#endif
