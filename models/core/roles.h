/* Roles: how shared code finds a part's pins and parameters without knowing their names.
 *
 * Datasheets call one thing by many names: the conversion clock is SYSCLK, ADCCK, ADCCLK or MCLK.
 * Each part therefore says, in an afe_roles beside its tables, what job each pin and parameter has.
 * The front end and the simulator ask by job:
 *
 *     int pin = part_pin(part, AFE_PIN_CONVERTS);
 *
 * What only the part itself uses needs no role. Rules carry their roles in their own rows
 * (afe_rule_role in afe/part.h). */
#ifndef AFE_CORE_ROLES_H
#define AFE_CORE_ROLES_H

#include "afe/model.h"

typedef enum {
    AFE_PIN_PLAIN,
    AFE_PIN_TAKES_SIGNAL,    /* an input for a sensor; these come first in the pin table */
    AFE_PIN_GIVES_REFERENCE, /* a voltage, on which some modes' codes depend */
    AFE_PIN_CONVERTS,        /* the conversion clock */
    AFE_PIN_SAMPLES_REFERENCE,
    AFE_PIN_SAMPLES_DATA,
    AFE_PIN_CLAMPS,      /* the input clamp's window */
    AFE_PIN_MARKS_BLACK, /* the black-level loop's window */
    AFE_PIN_SENDS_CODES,

    AFE_PIN_SERIAL_SELECT,
    AFE_PIN_SERIAL_CLOCK,
    AFE_PIN_SERIAL_IN,
    AFE_PIN_SERIAL_OUT,
    AFE_PIN_SERIAL_POLARITY, /* a strap; low makes the serial clock idle high */
    AFE_PIN_CHIP_ADDRESS,    /* one strap for each bit, the lowest first */

    /* These four act while they are away from their resting level. */
    AFE_PIN_RESETS,
    AFE_PIN_SUSPENDS,
    AFE_PIN_FLOATS_OUTPUTS,
    AFE_PIN_BLANKS,
    AFE_PIN_ROLES
} afe_pin_role;

/* Each parameter with one of these roles is in SI units, unless a comment says otherwise. */
typedef enum {
    AFE_PARAM_PLAIN,

    /* An AFE's inputs and sampler. */
    AFE_PARAM_CLAMP_LEVEL, /* where the registers cannot change it */
    AFE_PARAM_CLAMP_RESISTANCE,
    AFE_PARAM_INPUT_CAPACITANCE,
    AFE_PARAM_LEAKAGE,
    AFE_PARAM_SAMPLING_DELAY,  /* from a pulse's trailing edge to its sample */
    AFE_PARAM_REFERENCE_DELAY, /* the same for the reference sample, if that has its own */
    AFE_PARAM_SETTLING,        /* the pulse width that settles full scale to 1 LSB */

    /* Its converter and outputs. */
    AFE_PARAM_NOISE,   /* rms, in the converter's codes */
    AFE_PARAM_INL,     /* peak, in LSB */
    AFE_PARAM_DNL,     /* peak, in LSB */
    AFE_PARAM_LATENCY, /* in conversion clocks */
    AFE_PARAM_OUTPUT_VALID,
    AFE_PARAM_OUTPUT_HOLD,
    AFE_PARAM_ENABLE_DELAY,
    AFE_PARAM_STANDBY_OUTPUT, /* 0 for unknown outputs, 1 for low ones */
    AFE_PARAM_READ_DELAY,     /* from the serial clock to the bit that it shifts out */
    AFE_PARAM_LOCK_PERIODS,   /* clock periods that a DLL needs from a cold start */

    /* A sensor's. */
    AFE_PARAM_DC_LEVEL,
    AFE_PARAM_SATURATION,
    AFE_PARAM_VIDEO_DELAY, /* from a clock edge to the start of the output's response */
    AFE_PARAM_OUTPUT_IMPEDANCE,
    AFE_PARAM_ROW_GAP, /* in lines, between the rows of two colours */
    AFE_PARAM_ROLES
} afe_param_role;

/* By index in the part's tables. */
typedef struct {
    afe_pin_role pin[AFE_MAX_PINS];
    afe_param_role param[AFE_MAX_PARAMS];
} afe_roles;

afe_pin_role afe_role_of_pin(const afe_part *part, int pin);

/* The first pin with that role, or -1. */
int part_pin(const afe_part *part, afe_pin_role role);

/* The first such pin after `pin`, or -1. */
int part_next_pin(const afe_part *part, afe_pin_role role, int pin);

/* The index of the parameter with that role, or -1. */
int part_param(const afe_part *part, afe_param_role role);

/* That parameter's value, or 0 if the part has none. */
double config_value(const afe_config *config, afe_param_role role);

/* The two rules that every model has. */
extern const afe_rule afe_rule_unknown_input;
extern const afe_rule afe_rule_edge_flood;

/* Whether a rule is about a serial port. Reports list those apart from the pixel's own timing. */
bool rule_is_serial(const afe_rule *rule);

/* The pin of a sensor whose edges bring out its elements (sensors/clocks.c). */
int sensor_transfer_pin(const afe_part *sensor);

#endif
