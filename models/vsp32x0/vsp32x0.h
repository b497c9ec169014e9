/* VSP3200 and VSP3210: three-channel, 16-bit front ends for scanners.
 *
 *   rinp -> clamp -> CDS -> offset DAC -> PGA -+
 *   ginp -> the same --------------------------+-> multiplexer -> 16-bit ADC -> b
 *   binp -> the same --------------------------+
 *
 * The VSP3210 has a byte-wide bus and no parallel port.
 *
 * This header is private to the family; hosts use afe/model.h. The chip is built on
 * core/front_end.h. The notes in tables.c say what is assumed and what is not modelled. */
#ifndef AFE_VSP32X0_H
#define AFE_VSP32X0_H

#include "core/front_end.h"
#include "vsp32x0/tables.h"

/* The rules that are not plain spacings, or that the planner needs. Each three-channel rule follows
 * its one-channel twin, and needs no name here. */
enum {
    RULE_T_CK1P_1,
    RULE_T_CK1W_1 = RULE_T_CK1P_1 + 2,
    RULE_T_CK2W_1 = RULE_T_CK1W_1 + 2,
    RULE_T_CK1CK2_1 = RULE_T_CK2W_1 + 2,
    RULE_T_CK2CK1_1 = RULE_T_CK1CK2_1 + 2,
    RULE_T_ADCCK2_1 = RULE_T_CK2CK1_1 + 2,
    RULE_T_SET_1 = RULE_T_ADCCK2_1 + 2,
    RULE_T_CNV_1 = RULE_T_SET_1 + 2,
    RULE_T_CK1ADC = RULE_T_CNV_1 + 2,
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

/* Rules that only the VSP3200 has. */
enum {
    RULE_PROHIBITED_MODE = RULE_VARIANT,
    RULE_BUS_CONTENTION,
    RULE_SERIAL_READ,
    RULE_PARALLEL_DEMUX,
    RULE_PARALLEL_UNDRIVEN,
    RULE_PORT_SWITCH,
};

/* The rule that only the VSP3210 has. */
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

enum { TIMER_STORE = AFE_SAMPLER_TIMERS, TIMER_CHECK_BUS };

enum {
    CHANNELS = 3, /* Datasheet, "Features" */
    NO_CHANNEL = -1,
    CODE_BITS = 16, /* "Specifications": resolution */
    BYTE_BITS = 8,
    DATA_BITS = 10, /* Table III, "On-Chip Registers": both widths and the reserved address */
    ADDRESS_BITS = 3,
    WORD_BITS = DATA_BITS + ADDRESS_BITS,
    RESERVED_ADDRESS = 7,
};

typedef struct {
    bool wide_bus; /* 16 data pins, which are also the parallel port */
} vsp32x0_variant;

/* What the part drives onto its data pins. */
typedef enum { BUS_OFF, BUS_CODES, BUS_REGISTER } vsp32x0_bus_use;

typedef struct {
    AFE_FRONT_END;
    double gain_error[CHANNELS];
    double zero_codes[CHANNELS];
    afe_wave external_vref;

    bool mux_was_reset; /* CK1 fell before the waiting pixel's last conversion */
    bool ck1_due;       /* CK2 has fallen since CK1 last did */
    bool adcck_started;

    vsp32x0_bus_use bus_use;
    afe_logic output_word;
    afe_logic outside; /* what the host last drove onto the bus */
    bool contending;
    bool prohibited;
    int pending_writes; /* on the parallel port, which stores a word after a delay */
} vsp32x0;

static inline bool vsp32x0_has_wide_bus(const afe_part *part) {
    return ((const vsp32x0_variant *)part->variant)->wide_bus;
}

/* channel.c: from a signal to a code. */
void vsp32x0_channel_init(vsp32x0 *chip, int channel);
double vsp32x0_gain(const afe_config *config, int code);
double vsp32x0_clamp_v(const afe_config *config, const afe_registers *registers, double external_v);
double vsp32x0_reference_v(const afe_part *part, const afe_registers *registers, double external_v);
void vsp32x0_update_channels(vsp32x0 *chip);
void vsp32x0_convert(afe_model *model, const afe_pixel *pixel, afe_stage *stage);
bool vsp32x0_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes);
void vsp32x0_convert_strip(afe_model *model, int channel, const struct afe_held_line *held);
const char *vsp32x0_line_obstacle(const afe_model *model, const struct afe_held_line *held);
double vsp32x0_neutral_v(const afe_model *model, int pin);
void vsp32x0_spread(const afe_model *model, int channel, afe_spread *found);

/* port.c: the parallel port and the bus. */
void vsp32x0_port_init(vsp32x0 *chip);
void vsp32x0_port_edge(vsp32x0 *chip, int pin);
void vsp32x0_port_timer(vsp32x0 *chip, const afe_timer *timer);
void vsp32x0_send(vsp32x0 *chip, afe_logic word);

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

extern const struct afe_ops vsp32x0_ops;
extern const afe_roles vsp32x0_roles;
extern const afe_frame_format vsp32x0_frame;
extern const struct afe_figures vsp32x0_figures;
extern const struct afe_calibration vsp32x0_calibration;

#endif
