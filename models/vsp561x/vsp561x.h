/* VSP5610, VSP5611 and VSP5612: four-channel, 16-bit front ends that also clock the sensor.
 *
 *   ain1..4 -> clamp -> CDS or S/H -> offset DAC -> analog gain -> ADC -> digital gain -> d
 *   mclk -> DLL, 48 taps -> xp1..4, x1l, x2l, xcp, xrs, and SHP and SHD inside
 *   xlsync <-> line counter -> toggles -> xsh1..4, xclr, XST, and CLPDM inside
 *
 * TI publishes neither the register map nor the output bit mapping. map.c has ours, and the model
 * reaches both only through its afe_part, so a host may hand it a copy with other tables.
 *
 * This header is the family's own; hosts use afe/model.h. The chip takes its inputs, converters,
 * CDS stage and plan template from core/front_end.h. It samples on its own taps and sends its own
 * clock, so its periods and its serialiser stand in for the shared pipeline. The notes in tables.c
 * say what is assumed and what is not modelled. */
#ifndef AFE_VSP561X_H
#define AFE_VSP561X_H

#include "core/front_end.h"
#include "vsp561x/tables.h"

enum {
    CHANNELS = 4,
    GROUPS = 2,
    GPIOS = 4,
    TAPS = 48,
    CODE_BITS = 16,
    STATED_CODES = 4096, /* INL, DNL and crosstalk are stated in 12-bit LSB */
    DATA_BITS = 20,
    ADDRESS_BITS = 10,
    WORD_BITS = DATA_BITS + ADDRESS_BITS,
    MAX_COUNT = (1 << DATA_BITS) - 1,
    SYNC_CLOCKS = 3,
    MAX_LATENCY = 30,
    PERIOD_SLOTS = 32,
};

/* Simultaneous edges act in this order. */
enum {
    PIN_AIN1,
    PIN_AINGND1 = PIN_AIN1 + CHANNELS,
    PIN_REF_AIN = PIN_AINGND1 + CHANNELS,
    PIN_XLSYNC,
    PIN_MCLK,
    PIN_SDI,
    PIN_SCLK,
    PIN_SEN,
    PIN_GPIO0,
    PIN_XSH1 = PIN_GPIO0 + GPIOS,
    PIN_XCLR = PIN_XSH1 + 4,
    PIN_XP1,
    PIN_XP2,
    PIN_XP3,
    PIN_XP4,
    PIN_X1L,
    PIN_X2L,
    PIN_XCP,
    PIN_XRS,
    PIN_D,
};

/* The first two are pairs, with an inverse pin and a x4 rate. */
enum { FAST_XP1, FAST_XP3, FAST_X1L, FAST_X2L, FAST_XCP, FAST_XRS, FAST_CLOCKS, FAST_PAIRS = 2 };
enum { SLOW_XST, SLOW_XSH1, SLOW_XCLR = SLOW_XSH1 + 4, SLOW_CLOCKS };
enum { XST_TOGGLES = 8, XSH_TOGGLES = 16, XCLR_TOGGLES = 48 };

/* Fields within the block of one channel, group, fast clock or slow clock. */
enum { AIN_SH_CDS, AIN_POL, AIN_CLP_SEL, AIN_REF_SEL, AIN_APG, AIN_DPG, AIN_OFDAC, AIN_FIELDS };
enum { SHP_RISE, SHP_FALL, SHD_RISE, SHD_FALL, CLP_FALL, GROUP_FIELDS };
enum { X_RATE, X_SLOW, X_START, X_STOP, X_RISE, X_FALL, X_RISE_X2, X_FALL_X2, FAST_FIELDS };
enum { SLOW_POL, SLOW_TGL_EN, SLOW_T0 };

enum {
    FIELD_SPI_RW,
    FIELD_RST_ALL,
    FIELD_LS_CNT_RST,
    FIELD_STANDBY,
    FIELD_AIN_CH_SEL,
    FIELD_ADC_DAT_FRM,
    FIELD_OUTPUT,
    FIELD_EN_OUT,
    FIELD_XLSYNC_SEL,
    FIELD_XLSYNC_POL,
    FIELD_XLSYNC_OUT,
    FIELD_SDI_BUFF_CTRL,
    FIELD_GPIO0_SEL,
    FIELD_GPO0 = FIELD_GPIO0_SEL + GPIOS,
    FIELD_GPI0 = FIELD_GPO0 + GPIOS,
    FIELD_LINT = FIELD_GPI0 + GPIOS,
    FIELD_DM_STR,
    FIELD_DM_END,
    FIELD_EN_CLPDM,
    FIELD_VRINT_SEL,
    FIELD_REF_DAC_IN,
    FIELD_CLP_TF_AT_DIS,
    FIELD_AIN,
    FIELD_GROUP = FIELD_AIN + CHANNELS * AIN_FIELDS,
    FIELD_FAST = FIELD_GROUP + GROUPS * GROUP_FIELDS,
    FIELD_FAST_X4 = FIELD_FAST + FAST_CLOCKS * FAST_FIELDS,
    FIELD_XST = FIELD_FAST_X4 + 2 * FAST_PAIRS,
    FIELD_XSH = FIELD_XST + SLOW_T0 + XST_TOGGLES,
    FIELDS = FIELD_XSH + 4 * (SLOW_T0 + XSH_TOGGLES) + SLOW_T0 + XCLR_TOGGLES,
};

enum { OUTPUT_LVDS_3X7, OUTPUT_LVDS_2X8, OUTPUT_CMOS_8X2, OUTPUT_CMOS_4X4, OUTPUTS };
enum { CLAMP_PIXEL, CLAMP_LINE, CLAMP_NONE_INTERNAL, CLAMP_NONE_EXTERNAL };
enum { REF_FIXED, REF_DAC, REF_EXTERNAL };
enum { GPIO_INPUT, GPIO_OUTPUT, GPIO_RESERVED, GPIO_SHARED };

enum {
    RULE_T_MCLK,
    RULE_RATE,                /* LVDS, CMOS 8 x 2, CMOS 4 x 4; each for 2, 3 and 4 channels */
    RULE_T_W = RULE_RATE + 9, /* one for each fast clock */
    RULE_TAP_RANGE = RULE_T_W + FAST_CLOCKS,
    RULE_TOGGLE_ORDER,
    RULE_TOGGLE_RANGE,
    RULE_T_LINE,
    RULE_T_XLS_ACT,
    RULE_COUNTER_RESET,
    RULE_DLL_LOCK,
    RULE_SPREAD_DEPTH,
    RULE_SPREAD_RATE,
    RULE_SPREAD_CLOCK,
    RULE_SAMPLE_MISSING,
    RULE_SAMPLE_OVERLAP,
    RULE_LINE_CLAMP_SH,
    RULE_UNCLAMPED_CDS,
    RULE_INPUT_LIMIT,
    RULE_REF_RANGE,
    RULE_REF_DIRECTION,
    RULE_CMOS_CLOCK,
    RULE_CONTENTION,
    RULE_RESERVED_VALUE,
    RULE_RESERVED_ADDRESS,
    RULE_RESERVED_BITS,
    RULE_SERIAL_LENGTH,
    RULE_SPACINGS,
};

enum { EVENT_MCLK_RISE = AFE_SERIAL_EVENT_END, EVENT_XLSYNC_CHANGE };
enum { MODE_EXTERNAL_SYNC = 1 };
enum { PAIR_SKEW_PS = 1000, OTHER_SKEW_PS = 2000 };

enum {
    TIMER_PORT_PINS,
    TIMER_LOCKED_PINS,
    TIMER_CLPDM,
    TIMER_LINE_PINS,
    TIMER_PAIR_LEVELS,
    TIMER_FAST_EDGE,
    TIMER_SAMPLING,
    TIMER_OUTPUT,
};

/* One period of MCLK. Its taps may fall after the next has begun. */
typedef struct {
    afe_ps start_ps; /* MCK's rise */
    afe_ps length_ps;
    bool first_of_line;
    bool fast_runs[FAST_CLOCKS];
    bool sampled[CHANNELS];
    double signal_v[CHANNELS];
    afe_sample_index index[CHANNELS];
    afe_logic code[CHANNELS];
    uint32_t sign_bit; /* of those codes, if they are in twos complement */

    /* What leaves the pins meanwhile. */
    const afe_output_format *format;
    afe_ps skew_ps;
    int word_count;
    afe_logic word[CHANNELS]; /* a code, with the markers above it */
    int word_channel[CHANNELS];
    uint32_t word_sign_bit;
} vsp561x_period;

typedef struct {
    afe_wave ground;
    double gain_error;
    double offset_dac_error;
    bool has_reference;
    double reference_v;
} vsp561x_channel;

typedef struct {
    afe_ps rise_ps; /* -1 before the first */
    afe_ps period_ps;
    int64_t wait; /* periods until it locks */
    bool running;
    bool widths_checked; /* of the fast clocks, since it locked and since the last write */

    /* Of the modulation. */
    afe_ps shortest_ps;
    afe_ps longest_ps;
    afe_ps extreme_ps; /* the period at which it may be turning */
    afe_ps extreme_at_ps;
    afe_ps peak_at_ps;
    int direction;
    int peaks;
} vsp561x_dll;

typedef struct {
    bool begun;
    bool ls;
    bool clpdm;
    uint32_t count; /* PIX_CNT */
    int active_clocks;
    bool waits_for_idle;
    uint32_t next_toggle; /* no toggle comes at a lower count */
    bool slow[SLOW_CLOCKS];
} vsp561x_line;

typedef struct {
    AFE_FRONT_END;
    vsp561x_channel channel[CHANNELS];
    afe_wave external_reference;

    vsp561x_dll dll;
    vsp561x_line line;
    vsp561x_period period[PERIOD_SLOTS];
    uint64_t periods;
    bool unchecked; /* the registers have changed since a line began */
    bool was_reset;
    bool holds_reserved;
    bool holds_bad_tap;
    uint32_t checks;                     /* of the settings as a whole */
    uint32_t written[AFE_MAX_REGISTERS]; /* `checks` + 1 at the last write; 0 if it had none */
    afe_logic sync_before;               /* the last known level of XLSYNC, or Z */
    int unclocked_syncs;                 /* its changes since MCLK last rose */
    int unclocked_steps;                 /* the same, of the analog inputs */

    bool shp[GROUPS];
    bool clp[GROUPS];
    bool clpdm; /* from here on, as the taps have shown them */
    bool sync_out;
    bool xst;
    bool fast[FAST_CLOCKS];
    afe_logic ck[2];
    afe_logic coming; /* on the data pins, once they have settled */

    int word_bits; /* of the word that is coming in */
    afe_registers staged;
    bool staged_reset;
    bool reading;
    uint32_t read_word;
    afe_logic sdo;
    afe_logic shown_sdo; /* once `port_delay` has passed */
} vsp561x;

static inline int vsp561x_ain(int channel, int field) {
    return FIELD_AIN + channel * AIN_FIELDS + field;
}

static inline int vsp561x_group(int group, int field) {
    return FIELD_GROUP + group * GROUP_FIELDS + field;
}

static inline int vsp561x_fast(int clock, int field) {
    return FIELD_FAST + clock * FAST_FIELDS + field;
}

static inline int vsp561x_slow(int clock, int field) {
    return field + (clock ? FIELD_XSH + (clock - SLOW_XSH1) * (SLOW_T0 + XSH_TOGGLES) : FIELD_XST);
}

static inline int vsp561x_toggles(int clock) {
    return clock == SLOW_XST ? XST_TOGGLES : clock == SLOW_XCLR ? XCLR_TOGGLES : XSH_TOGGLES;
}

static inline int vsp561x_fast_pin(int clock) {
    return clock < FAST_PAIRS ? PIN_XP1 + 2 * clock : PIN_X1L + clock - FAST_X1L;
}

static inline afe_ps vsp561x_taps_ps(afe_ps period_ps, int taps) {
    return (taps * period_ps + TAPS / 2) / TAPS;
}

static inline vsp561x_period *vsp561x_period_ago(vsp561x *chip, int periods) {
    return &chip->period[(chip->periods - (uint64_t)periods) % PERIOD_SLOTS];
}

static inline int vsp561x_slot(const vsp561x *chip) {
    return (int)(chip->periods % PERIOD_SLOTS);
}

static inline void vsp561x_schedule_at(vsp561x *chip, afe_ps time_ps, int kind, int index) {
    afe_schedule(&chip->model, time_ps - chip->model.now_ps, kind, index);
}

/* map.c */
extern const afe_field vsp561x_fields[FIELDS];
extern const afe_output_format vsp561x_formats[OUTPUTS];

/* channel.c: from the pins' voltages to codes. */
int vsp561x_active_channels(const afe_part *part, const afe_registers *registers, int *order);
enum { UNITY_DPG = 256 };
#define OFFSET_STEP_V (0.25 / 128)
double vsp561x_analog_gain(const afe_config *config, uint32_t code);
double vsp561x_clamp_v(const afe_config *config, const afe_registers *registers, int channel,
                       double external_v);
void vsp561x_channel_init(vsp561x *chip, int channel);
void vsp561x_update_clamp_levels(vsp561x *chip);
void vsp561x_update_input_modes(vsp561x *chip);
void vsp561x_sample_reference(vsp561x *chip, int channel);
void vsp561x_sample_data(vsp561x *chip, int channel, vsp561x_period *period);
afe_rails vsp561x_rails(const afe_model *model, int channel);
void vsp561x_convert(vsp561x *chip, vsp561x_period *period);
bool vsp561x_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes);

/* dll.c */
void vsp561x_dll_unlock(vsp561x *chip);
/* Takes a rise of MCLK, and says whether the DLL is locked. */
bool vsp561x_dll_rise(vsp561x *chip);

/* line.c: the line counter and the toggles. */
void vsp561x_line_clock(vsp561x *chip, bool locked);

/* taps.c: what happens within a period. */
typedef struct {
    int rate; /* pulses in a period; 0 for a reserved value */
    int rise_field;
    int rise;
    int fall;
} vsp561x_shape;
vsp561x_shape vsp561x_shape_of(const afe_part *part, const afe_registers *registers, int clock);
void vsp561x_schedule_taps(vsp561x *chip);
void vsp561x_tap_timer(vsp561x *chip, const afe_timer *timer);
void vsp561x_update_clamps(vsp561x *chip);
void vsp561x_rest_generator(vsp561x *chip);

/* checks.c */
void vsp561x_check_values(vsp561x *chip);
void vsp561x_check_widths(vsp561x *chip);
void vsp561x_check_settings(vsp561x *chip);
/* The same, but a line's length or a sampling pulse that was never written is not missed. */
void vsp561x_check_written(vsp561x *chip);
/* The word is already staged. */
void vsp561x_note_write(vsp561x *chip, int address);

/* output.c */
void vsp561x_schedule_output(vsp561x *chip);
void vsp561x_output_timer(vsp561x *chip, int index);

/* port.c: the serial port, and the pins that work in both directions. */
void vsp561x_port_edge(vsp561x *chip, int pin);
void vsp561x_show_shared(vsp561x *chip, int pin);
void vsp561x_check_contention(vsp561x *chip, int pin);

/* chip.c */
extern const struct afe_ops vsp561x_ops;

/* tables.c and figures.c */
extern const afe_roles vsp561x_roles;
extern const afe_frame_format vsp561x_frame;
extern const struct afe_figures vsp5610_figures, vsp5611_figures, vsp5612_figures;

/* fast_path.c */
const char *vsp561x_line_obstacle(const afe_model *model, const struct afe_held_line *held);
void vsp561x_convert_line(afe_model *model, const struct afe_held_line *held);

/* plan.c */
void vsp561x_plan(const afe_plan_request *request, afe_plan *plan);
void vsp561x_require_fields(const afe_plan_request *request, const afe_source *source,
                            afe_registers *registers);
afe_clock vsp561x_mclk(const afe_plan_request *request);
int vsp561x_lead_pixels(const afe_plan_request *request);

/* generator.c */
extern const struct afe_generator_ops vsp561x_generator_ops;

/* witness.c */
void vsp561x_note_clock(vsp561x *chip);
void vsp561x_note_sync(vsp561x *chip);
void vsp561x_note_step(vsp561x *chip); /* of an analog input */
void vsp561x_end_recording(afe_model *model);
double vsp561x_neutral_v(const afe_model *model, int pin);
void vsp561x_spread(const afe_model *model, int channel, afe_spread *found);
afe_leeway vsp561x_leeway(const afe_model *model, int pin, bool any_corner);
bool vsp561x_is_undefined(const afe_model *model, int pin);

/* trim.c */
extern const struct afe_calibration vsp561x_calibration;

#endif
