/* VSP3200 and VSP3210: three-channel, 16-bit front ends for scanners.
 *
 *   rinp -> clamp -> CDS -> offset DAC -> PGA -+
 *   ginp -> the same --------------------------+-> multiplexer -> 16-bit ADC -> b
 *   binp -> the same --------------------------+
 *
 * The VSP3210 has a byte-wide bus and no parallel port. tables.c has the pins, figures,
 * assumptions and what is not modelled. */
#ifndef AFE_VSP32X0_H
#define AFE_VSP32X0_H

#include "analog/converter.h"
#include "analog/input.h"
#include "core/pairing.h"
#include "core/shifter.h"

/* Simultaneous edges act in this order, which counts a tie against the design: CK1 comes ahead of
 * the ADCCK rise that it must follow, and the bus ahead of the strobe that takes it. */
enum {
    PIN_RINP,
    PIN_GINP,
    PIN_BINP,
    PIN_VREF,
    PIN_CLP,
    PIN_CK1,
    PIN_CK2,
    PIN_ADCCK,
    PIN_B,
    PIN_OE,
    PIN_SD,
    PIN_SCLK,
    PIN_WRT,
    PIN_PS, /* from here on, VSP3200 only */
    PIN_RD,
};

enum {
    FIELD_CIS,
    FIELD_VREF,
    FIELD_EXT_REF,
    FIELD_ONE_CHANNEL,
    FIELD_CHANNEL,
    FIELD_MUX_BGR,
    FIELD_DEMUX,
    FIELD_OFFSET_RED,
    FIELD_OFFSET_GREEN,
    FIELD_OFFSET_BLUE,
    FIELD_GAIN_RED,
    FIELD_GAIN_GREEN,
    FIELD_GAIN_BLUE,
};

enum { SERIAL_LIMITS = 8 };

enum {
    PARAM_FULL_SCALE_RATIO,
    PARAM_GAIN_CONSTANT,
    PARAM_OFFSET_STEP,
    PARAM_CIS_ZERO,
    PARAM_CLAMP_ABOVE_VREF,
    PARAM_CLAMP_RESISTANCE,
    PARAM_INPUT_CAPACITANCE,
    PARAM_LEAKAGE,
    PARAM_NOISE,
    PARAM_NOISE_SOURCE,
    PARAM_INL,
    PARAM_DNL,
    PARAM_ZERO_ERROR,
    PARAM_GAIN_ERROR,
    PARAM_SAMPLING_DELAY,
    PARAM_LATENCY,
    PARAM_EARLY_RESET,
    PARAM_OUTPUT_VALID,
    PARAM_OUTPUT_HOLD,
    PARAM_ENABLE_DELAY,
    PARAM_DISABLE_DELAY,
    PARAM_T_SET_1,
    PARAM_T_SET_3,
    PARAM_T_CNV_1,
    PARAM_T_CNV_3,
    PARAM_T_ADCW_LOW,
    PARAM_SERIAL_PERIOD,                                     /* the first of the SERIAL_LIMITS */
    PARAM_WRITE_DELAY = PARAM_SERIAL_PERIOD + SERIAL_LIMITS, /* from here on, VSP3200 only */
    PARAM_READ_DELAY,
    PARAM_READ_HOLD,
    PARAM_T_W_HIGH,
};

enum { NOISE_AFTER_GAIN, NOISE_BEFORE_GAIN };
enum { EARLY_RESET_FIRST_CHANNEL, EARLY_RESET_HARMLESS };

/* The rules that are not plain spacings, or that the planner needs. Each three-channel rule follows
 * its one-channel twin. */
enum {
    RULE_T_CK1P_1,
    RULE_T_CK1P_3,
    RULE_T_CK1W_1,
    RULE_T_CK1W_3,
    RULE_T_CK2W_1,
    RULE_T_CK2W_3,
    RULE_T_CK1CK2_1,
    RULE_T_CK1CK2_3,
    RULE_T_CK2CK1_1,
    RULE_T_CK2CK1_3,
    RULE_T_ADCCK2_1,
    RULE_T_ADCCK2_3,
    RULE_T_SET_1,
    RULE_T_SET_3,
    RULE_T_CNV_1,
    RULE_T_CNV_3,
    RULE_T_CK1ADC,
    RULE_T_ADCP,
    RULE_T_ADCW,
    RULE_T_ADCW_LOW,
    RULE_CK1_PHASE,
    RULE_CK2_PHASE,
    RULE_MUX_RESET,
    RULE_CK1_MISSING,
    RULE_SAMPLE_LOST,
    RULE_INPUT_LIMIT,
    RULE_VREF_RANGE,
    RULE_CHANNEL_SELECT,
    RULE_RESERVED_ADDRESS,
    RULE_RESERVED_BITS,
    RULE_SERIAL_LENGTH,
    RULE_SERIAL_TIMING,
    RULE_VARIANT = RULE_SERIAL_TIMING + SERIAL_LIMITS,
};

/* The VSP3200's own. */
enum {
    RULE_PROHIBITED_MODE = RULE_VARIANT,
    RULE_BUS_CONTENTION,
    RULE_SERIAL_READ,
    RULE_PARALLEL_DEMUX,
    RULE_PARALLEL_UNDRIVEN,
    RULE_PORT_SWITCH,
};

/* The VSP3210's own. */
enum { RULE_DEMUX_REQUIRED = RULE_VARIANT };

enum {
    EVENT_ADCCK_RISE = AFE_SERIAL_EVENT_END,
    EVENT_ADCCK_FALL,
    EVENT_CK1_RISE,
    EVENT_CK1_FALL,
    EVENT_CK2_RISE,
    EVENT_CK2_FALL,
    EVENT_PS_RISE,
    EVENT_ADDRESS_CHANGE,
    EVENT_DATA_CHANGE,
    EVENT_WRT_FALL,
    EVENT_WRT_RISE,
    EVENT_RD_RISE,
    EVENT_ACCESS_BEGIN, /* WRT falls or RD rises */
    EVENT_ADDRESS_USED, /* WRT or RD rises */
    EVENT_WRITE_TAKEN,
    EVENT_WRITE_STORED,
};

enum { MODE_ONE_CHANNEL = 1, MODE_THREE_CHANNEL = 2, MODE_PARALLEL = 4 };

enum { TIMER_SAMPLE_REFERENCE, TIMER_SAMPLE_DATA, TIMER_STORE, TIMER_CHECK_BUS };

enum {
    CHANNELS = 3,
    NO_CHANNEL = -1,
    CODE_BITS = 16,
    BYTE_BITS = 8,
    DATA_BITS = 10,
    ADDRESS_BITS = 3,
    WORD_BITS = DATA_BITS + ADDRESS_BITS,
    RESERVED_ADDRESS = 7,
    MAX_LATENCY = 15,
    PIPELINE_SLOTS = 16,
    HELD_PIXELS = 4,
};

typedef struct {
    bool wide_bus; /* 16 data pins, which are also the parallel port */
} vsp32x0_variant;

typedef struct {
    afe_input input;
    afe_converter converter; /* one curve serves all channels, but each has its own noise */
    double gain_error;
    double zero_codes;
} vsp32x0_channel;

/* One pixel on the sampling capacitors. */
typedef struct {
    double reference_v[CHANNELS];
    double data_v[CHANNELS];
    afe_sample_index index[CHANNELS];
    bool has_reference;
    uint64_t data_sample; /* its number in the pairing, or 0 */
    bool spoilt;          /* by a clock in the wrong phase */
} vsp32x0_pixel;

typedef enum { BUS_OFF, BUS_CODES, BUS_REGISTER } vsp32x0_bus_use;

typedef struct {
    afe_model model;
    vsp32x0_channel channel[CHANNELS];
    afe_wave external_vref;
    bool cis; /* these two as of the last write */
    int first_channel;

    vsp32x0_pixel held[HELD_PIXELS];
    int forming;     /* the pixel that the next CK2 fall completes */
    int complete;    /* the one before it */
    int unconverted; /* how many of that one's conversions remain */
    bool mux_was_reset;
    bool ck1_due;
    bool adcck_started;
    uint64_t samples;
    afe_pairing pairing;

    int converting; /* the pixel that the last ADCCK rise took */
    int converting_channel;
    int converting_turn; /* among that pixel's conversions, or -1 if the rise found no pixel */
    afe_logic pipeline[PIPELINE_SLOTS];
    int pipeline_channel[PIPELINE_SLOTS];
    afe_sample_index pipeline_index[PIPELINE_SLOTS];
    uint64_t rises;
    afe_logic code; /* at the pipeline's end */
    int code_channel;
    afe_ps code_ps; /* when it got there */

    vsp32x0_bus_use bus_use;
    afe_logic output_word;
    afe_logic outside; /* what was last driven onto the bus */
    bool contending;
    bool prohibited;
    int pending_writes;
    afe_shifter port;
} vsp32x0;

static inline bool vsp32x0_has_wide_bus(const afe_part *part) {
    return ((const vsp32x0_variant *)part->variant)->wide_bus;
}

static inline void vsp32x0_report(afe_model *model, int rule) {
    afe_report_misuse(model, &model->part->rules[rule]);
}

/* channel.c: from the held voltages to a code. */
void vsp32x0_channel_init(vsp32x0 *chip, int channel);
double vsp32x0_clamp_v(const afe_config *config, const afe_registers *registers, double external_v);
double vsp32x0_reference_v(const afe_part *part, const afe_registers *registers, double external_v);
void vsp32x0_update_clamp_level(vsp32x0 *chip);
afe_logic vsp32x0_convert(vsp32x0 *chip, int channel, const vsp32x0_pixel *pixel);
void vsp32x0_start(afe_model *model, const afe_start_state *state);
void vsp32x0_steady_state(const afe_model *model, afe_start_state *state);
bool vsp32x0_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes);

/* clocks.c */
void vsp32x0_apply_registers(vsp32x0 *chip);
extern const struct afe_ops vsp32x0_ops;
extern const struct afe_figures vsp32x0_figures;

/* port.c */
void vsp32x0_port_init(vsp32x0 *chip);
void vsp32x0_port_edge(vsp32x0 *chip, int pin);
void vsp32x0_port_timer(vsp32x0 *chip, const afe_timer *timer);
void vsp32x0_send(vsp32x0 *chip, afe_logic word);

/* repeat.c */
const char *vsp32x0_line_obstacle(const afe_model *model, const struct afe_held_line *held);
void vsp32x0_convert_line(afe_model *model, const struct afe_held_line *held);

/* plan.c */
int vsp32x0_conversions_per_pixel(const afe_part *part, const afe_registers *registers);
/* The channel of a pixel's conversion number `turn`, or NO_CHANNEL if none is selected. */
int vsp32x0_channel_in_turn(const afe_part *part, const afe_registers *registers, int turn);
afe_pin_use vsp32x0_pin_use(const afe_plan_request *request, int pin);
void vsp32x0_plan(const afe_plan_request *request, afe_plan *plan);
void vsp32x0_require_fields(const afe_plan_request *request, const afe_source *source,
                            afe_registers *registers);

/* placement.c */
void vsp32x0_place_clocks(const afe_plan_request *request, afe_clock *adcck, afe_clock *ck1,
                          afe_clock *ck2);

/* witness.c */
extern const struct afe_witnessed_ops vsp32x0_witnessed;

/* trim.c */
extern const afe_trim vsp32x0_trim;

#endif
