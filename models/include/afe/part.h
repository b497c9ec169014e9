/* The description of a chip, as constant tables: its pins, channels, register fields, parameters
 * and rules, and notes on how its datasheet was read. AFEs and sensors are both parts.
 *
 * Find an AFE with afe_find_part, or a sensor with afe_find_sensor (afe/sensor.h), and pass it to
 * afe_config_init. Other calls name a pin, channel, parameter or rule by its index in these tables.
 * All that these functions return lives as long as the program, and is never freed.
 *
 * A part has no state and no behaviour. To run one, see afe/model.h. */
#ifndef AFE_PART_H
#define AFE_PART_H

#include "afe/signal.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { AFE_MAX_PINS = 32, AFE_MAX_CHANNELS = 6, AFE_MAX_PARAMS = 48, AFE_MAX_REGISTERS = 1024 };

typedef enum {
    AFE_PIN_IN,
    AFE_PIN_STRAP, /* an input that a board may tie to a fixed level */
    AFE_PIN_OUT,
    AFE_PIN_INOUT,
    AFE_PIN_ANALOG_IN,
    AFE_PIN_ANALOG_OUT,
} afe_pin_kind;

typedef struct {
    const char *name;
    afe_pin_kind kind;
    int width;
    uint32_t rest; /* an input's level until something drives it */
    const char *about;
} afe_pin;

typedef enum { AFE_UNSIGNED, AFE_TWOS_COMPLEMENT, AFE_SIGN_MAGNITUDE } afe_encoding;

/* Where a field's address and bit position come from. */
typedef enum {
    AFE_PLACE_PUBLISHED,         /* the datasheet gives both */
    AFE_PLACE_ADDRESS_PUBLISHED, /* the datasheet gives the address; the bit position is ours */
    AFE_PLACE_OURS,              /* the datasheet gives neither, so a real chip will differ */
    AFE_PLACE_USERS,             /* a register map that the user has loaded */
} afe_place;

/* A bit field of a register. */
typedef struct {
    const char *name;
    int address;
    int lsb;
    int width;
    uint32_t reset; /* the power-on value, as raw bits */
    const char *about;
    afe_encoding encoding;
    bool self_clearing;         /* a 1 that is written starts an action, and is not kept */
    const char *const *choices; /* names for the values 0, 1, ..., ended by NULL; optional */
    bool resets_part;           /* writing 1 brings every field back to its `reset` */
    bool read_only;
    afe_place place;
} afe_field;

/* The contents of all registers, by address. */
typedef struct {
    uint32_t word[AFE_MAX_REGISTERS];
} afe_registers;

typedef enum {
    AFE_UNIT_NONE,
    AFE_UNIT_COUNT,
    AFE_UNIT_RATIO,
    AFE_UNIT_SECOND,
    AFE_UNIT_HERTZ,
    AFE_UNIT_VOLT,
    AFE_UNIT_AMPERE,
    AFE_UNIT_OHM,
    AFE_UNIT_FARAD,
    AFE_UNIT_DECIBEL,
    AFE_UNIT_CELSIUS,
} afe_unit;

typedef enum {
    AFE_NOMINAL, /* keeps its value in an ideal part */
    AFE_FLAW,    /* 0 in an ideal part */
    AFE_NOISE,   /* 0 in an ideal or a quiet part */
} afe_param_kind;

/* A figure that the user can correct. Values are in SI units; a choice is its index. */
typedef struct {
    const char *name;
    afe_unit unit;
    double value;
    double min;
    double max;
    afe_param_kind kind;
    const char *about;
    const char *const *choices;
} afe_param;

typedef enum {
    AFE_RULE_MISUSE, /* forbids an action or a setting, and has no measured value */
    AFE_RULE_MIN,
    AFE_RULE_MAX,
    AFE_RULE_RANGE,
} afe_rule_kind;

/* What a rule is about, so that code which serves every part can find the rule without knowing its
 * name. See afe_rule_with_role. */
typedef enum {
    AFE_ROLE_NONE,
    AFE_ROLE_INPUT_LIMIT, /* the range in which an analog input is sampled without clipping */
    AFE_ROLE_SAMPLE_LOST,
    AFE_ROLE_SAMPLE_MISSING,
    AFE_ROLE_CLAMP_MISSING,
    AFE_ROLE_CLAMP_ON_ACTIVE,
    AFE_ROLE_BLACK_ON_ACTIVE,
    AFE_ROLE_INPUT_POLARITY,
    AFE_ROLE_INPUT_MODE,
    AFE_ROLE_REFERENCE_ON_RESET,
    AFE_ROLE_DATA_ON_RESET,
    AFE_ROLE_START_UNREACHABLE,
    AFE_ROLE_PULSE_COUNT, /* any other rule that a pixel clock's missing pulse breaks */
    AFE_ROLE_CLOCK_COUNT, /* a rule that only a missing pulse of the conversion clock breaks */
    AFE_ROLE_BIT_COUNT,   /* the length of a serial word */
    AFE_ROLE_CONTENTION,  /* a second driver on a two-way pin */
} afe_rule_role;

/* A timing limit or other rule that the design around the chip must respect. Limits are in SI
 * units. */
typedef struct {
    const char *name;
    afe_rule_kind kind;
    afe_unit unit;
    double min;
    double max;
    const char *about;
    /* Where the limit is assumed: the parameter that replaces `min`, or an AFE_RULE_MAX's `max`. */
    const char *limit_param;

    /* Private to the model: the events between which a spacing is measured, and the modes in which
     * the rule applies. */
    int from;
    int to;
    int opens;
    uint16_t modes;

    uint8_t role; /* afe_rule_role */
    /* The rule names a cause of a wrong picture. A scenario that allows such a picture, with
     * `expect.max_error`, may break it. */
    bool spoils_picture;
} afe_rule;

typedef enum { AFE_ERRATUM, AFE_ASSUMED, AFE_NOT_MODELLED } afe_note_kind;

/* A place where the datasheet contradicts itself, where it is silent and the model assumes, or
 * where the model leaves a feature out. */
typedef struct {
    afe_note_kind kind;
    const char *topic;
    const char *text;
} afe_note;

/* A signal path of an AFE, or an output of a sensor. */
typedef struct {
    const char *name;
    int pin;    /* the analog pin that carries it */
    int colour; /* 0 red, 1 green, 2 blue; 0 on a monochrome part */
    int tap;    /* where outputs take the columns in turn, this one's first column; else 0 */
} afe_channel;

/* The source of a serialised bit. Values 0 to 15 are those bits of the code, and these follow. */
enum {
    AFE_BIT_CHANNEL0 = 16, /* bits 0 and 1 of the channel's index */
    AFE_BIT_CHANNEL1,
    AFE_BIT_LINE, /* high in the first word of a line */
    AFE_BIT_LOW,
    AFE_BIT_HIGH,
};

enum { AFE_MAX_LANES = 8, AFE_MAX_BEATS = 8 };

/* How a code leaves a part that forwards its own clock: on a few lanes, in several bit times, which
 * are called beats. */
typedef struct {
    const char *name;
    bool differential; /* lane n is then data pins 2n and 2n + 1, the true wire first */
    int lanes;
    int beats;
    const char *const *lane_names;
    /* The level of a differential clock in each beat, with the first beat in the highest bit. That
     * clock rises once per code. A single-ended clock rises in the middle of every beat. */
    uint32_t clock_pattern;
    uint8_t source[AFE_MAX_LANES][AFE_MAX_BEATS]; /* what each lane carries in each beat */
} afe_output_format;

typedef struct afe_part {
    const char *name;
    const char *about;
    int code_bits;   /* the width of an AFE's output code */
    double usual_hz; /* a pixel rate that suits every mode, where 20 MHz does not; else 0 */
    const afe_pin *pins;
    int pin_count;
    const afe_channel *channels;
    int channel_count;
    const afe_field *fields;
    int field_count;
    const afe_param *params;
    int param_count;
    const afe_rule *rules;
    int rule_count;
    const afe_note *notes;
    int note_count;
    /* The channels in use take a sensor's outputs in turn, whatever their colour. */
    bool any_output;
    const afe_pin *inner_pins; /* of a timing generator (generator.h); else NULL */
    /* The output formats of a part whose maker has published neither its register map nor its bit
     * mapping; else NULL. A host may run a copy of such a part, with other places in `fields` and
     * other sources in `formats`. */
    const afe_output_format *formats;
    int format_count;
    const struct afe_figures *figures; /* of an AFE, for measuring it (figures.h) */
    const struct afe_ops *ops;         /* private */
    const void *variant;               /* private */
} afe_part;

/* The AFE at this index, counted from 0, or NULL past the last. */
const afe_part *afe_part_at(int index);

/* Lists a part's own rules, then those that every model has, then NULL. Stop at that NULL. */
const afe_rule *afe_rule_at(const afe_part *part, int index);

/* The part's first rule with this role, or NULL if it has none. */
const afe_rule *afe_rule_with_role(const afe_part *part, afe_rule_role role);

/* These look up an AFE, the index of a pin and the index of a parameter. They give NULL or -1 for
 * an unknown name. */
const afe_part *afe_find_part(const char *name);
int afe_find_pin(const afe_part *part, const char *name);
int afe_find_param(const afe_part *part, const char *name);

/* The name of a serialised bit's source, such as "d15" or "line"; NULL past the last. */
const char *afe_bit_name(int source);

/* Gives every field its power-on value, and clears all other bits. */
void afe_registers_reset(const afe_part *part, afe_registers *registers);

/* These read and write a field's raw bits, whatever its encoding. Bits of `raw` beyond the field's
 * width are dropped. */
uint32_t afe_field_get(const afe_field *field, const afe_registers *registers);
void afe_field_set(const afe_field *field, afe_registers *registers, uint32_t raw);

#ifdef __cplusplus
}
#endif
#endif
