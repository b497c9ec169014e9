/* VSP5610, VSP5611 and VSP5612: four-channel, 16-bit front ends that also clock the sensor.
 *
 *   ain1..4 -> clamp -> CDS or S/H -> offset DAC -> analog gain -> ADC -> digital gain -> d
 *   mclk -> DLL, 48 taps -> xp1..4, x1l, x2l, xcp, xrs, and SHP and SHD inside
 *   xlsync <-> line counter -> toggles -> xsh1..4, xclr, XST, and CLPDM inside
 *
 * TI publishes neither the register map nor the output bit mapping. map.c has ours, and the model
 * reaches both only through its afe_part, so a host may hand it a copy with other tables.
 *
 * This header holds the state and the functions that the family's files share; hosts use
 * afe/model.h. At each rise of MCLK, chip.c steps the DLL (dll.c) and the line counter (line.c),
 * converts an earlier period's samples (channel.c), and sets the timers for this period's taps
 * (taps.c) and output words (output.c).
 *
 * The chip takes its inputs, converters and CDS stage from core/front_end.h. It samples on its own
 * taps and sends its own clock, so a ring of MCLK periods and a serialiser stand in for the shared
 * pipeline. The notes in tables.c say what is assumed and what is not modelled. "Datasheet" in
 * these files means TI's SBES021, of June 2011. */
#ifndef AFE_VSP561X_H
#define AFE_VSP561X_H

#include "core/front_end.h"
#include "vsp561x/tables.h"

enum {
    CHANNELS = 4,        /* Datasheet, "Features" */
    GROUPS = 2,          /* Datasheet, note 2 to Figure 6, "Input Clamp Function": A and B */
    GPIOS = 4,           /* Datasheet, "Features" */
    TAPS = 48,           /* Datasheet, "Electrical Characteristics": "DLL tap number" */
    CODE_BITS = 16,      /* Datasheet, "Electrical Characteristics": "Resolution" */
    STATED_CODES = 4096, /* the same table states INL, DNL and crosstalk in 12-bit LSB */
    /* Datasheet, "Serial Interface": a word has 10 address bits and 20 data bits. */
    DATA_BITS = 20,
    ADDRESS_BITS = 10,
    WORD_BITS = DATA_BITS + ADDRESS_BITS,
    /* Datasheet, Table 9, "Timing Requirements for Figure 16 and Figure 17": the highest tLINE and
     * the lowest tXLS_ACT. Erratum: the text asks for more than three active clocks. */
    MAX_COUNT = (1 << DATA_BITS) - 1,
    SYNC_CLOCKS = 3,
    /* Ours: the highest `latency`, and the size of the ring of periods, which must exceed it. */
    MAX_LATENCY = 30,
    PERIOD_SLOTS = 32,
};

/* Datasheet, "Pin Assignments". Simultaneous edges act in this order. */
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

/* Datasheet, "Fast Transfer Clock Pulse Setting": XP1 and XP3 are pairs. Each has an inverse pin
 * (XP2, XP4) and a x4 rate. */
enum { FAST_XP1, FAST_XP3, FAST_X1L, FAST_X2L, FAST_XCP, FAST_XRS, FAST_CLOCKS, FAST_PAIRS = 2 };
/* Datasheet, Table 11, "Toggle Number and Generated Pulse". */
enum { SLOW_XST, SLOW_XSH1, SLOW_XCLR = SLOW_XSH1 + 4, SLOW_CLOCKS };
enum { XST_TOGGLES = 8, XSH_TOGGLES = 16, XCLR_TOGGLES = 48 };

/* Fields within the block of one channel, group, fast clock or slow clock. */
enum { AIN_SH_CDS, AIN_POL, AIN_CLP_SEL, AIN_REF_SEL, AIN_APG, AIN_DPG, AIN_OFDAC, AIN_FIELDS };
enum { SHP_RISE, SHP_FALL, SHD_RISE, SHD_FALL, CLP_FALL, GROUP_FIELDS };
enum { X_RATE, X_SLOW, X_START, X_STOP, X_RISE, X_FALL, X_RISE_X2, X_FALL_X2, FAST_FIELDS };
enum { SLOW_POL, SLOW_TGL_EN, SLOW_T0 };

/* Indices into the field table. map.c says where the datasheet defines each field. */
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

/* The values of four kinds of field:
 *
 *   OUTPUT_  output        ours
 *   CLAMP_   AINx_CLP_SEL  datasheet, Table 4, "Clamp Mode Selection"
 *   REF_     AINx_REF_SEL  datasheet, Table 5, "Clamp Level Selection"
 *   GPIO_    GPIO use      datasheet, "Pin Assignments"; a shared pin carries SDO or XST */
enum { OUTPUT_LVDS_3X7, OUTPUT_LVDS_2X8, OUTPUT_CMOS_8X2, OUTPUT_CMOS_4X4, OUTPUTS };
enum { CLAMP_PIXEL, CLAMP_LINE, CLAMP_NONE_INTERNAL, CLAMP_NONE_EXTERNAL };
enum { REF_FIXED, REF_DAC, REF_EXTERNAL };
enum { GPIO_INPUT, GPIO_OUTPUT, GPIO_RESERVED, GPIO_SHARED };

/* Indices into the rule table. tables.c has the limits and their sources. */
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
    RULE_SPACINGS, /* the first of the rules that afe_event checks */
};

/* The events and the mode that the spacing rules name (core/chip.h). */
enum { EVENT_MCLK_RISE = AFE_SERIAL_EVENT_END, EVENT_XLSYNC_CHANGE };
enum { MODE_EXTERNAL_SYNC = 1 };

/* Datasheet, "Electrical Characteristics", "TG output timing skew": XP1 to XP4, and the other
 * signals. */
enum { PAIR_SKEW_PS = 1000, OTHER_SKEW_PS = 2000 };

enum {
    TIMER_PORT_PINS,   /* updates the two-way pins, `port_delay` after the cause */
    TIMER_LOCKED_PINS, /* puts the outputs at rest while the DLL does not run */
    TIMER_CLPDM,       /* lets a change of CLPDM reach the clamps */
    TIMER_LINE_PINS,   /* shows the slow clocks and XLSYNC */
    TIMER_PAIR_LEVELS, /* shows XP1 to XP4 where they follow a slow clock */
    TIMER_FAST_EDGE,   /* an edge of a fast clock */
    TIMER_SAMPLING,    /* an edge of SHP, SHD or the clamp pulse */
    TIMER_OUTPUT,      /* a step of the serialiser */
};

/* One period of MCLK: the pixel that is sampled in it, and the words that leave in it. Its last
 * taps may come after the next period has begun. */
typedef struct {
    afe_ps start_ps; /* tap 0, the rise of the internal clock MCK */
    afe_ps length_ps;
    bool first_of_line;          /* the line count is 0 */
    bool fast_runs[FAST_CLOCKS]; /* the clock pulses in this period */
    bool sampled[CHANNELS];      /* the channel got every sample that its mode needs */
    double signal_v[CHANNELS];
    afe_sample_index index[CHANNELS];
    afe_logic code[CHANNELS]; /* unknown until vsp561x_convert */
    uint32_t sign_bit;        /* of those codes, if they are in twos complement */

    /* The words that leave in this period. They were sampled `latency` periods before. */
    const afe_output_format *format;
    afe_ps skew_ps; /* a data pin that changes is unknown for this long either side */
    int word_count;
    afe_logic word[CHANNELS]; /* a code, with the markers above it */
    int word_channel[CHANNELS];
    uint32_t word_sign_bit;
} vsp561x_period;

typedef struct {
    afe_wave ground;   /* at the AINGND pin */
    double gain_error; /* both errors are ratios that the seed draws */
    double offset_dac_error;
    bool has_reference; /* `reference_v` waits for its data sample */
    double reference_v;
} vsp561x_channel;

typedef struct {
    afe_ps rise_ps; /* MCLK's last rise; -1 before the first */
    afe_ps period_ps;
    int64_t wait;        /* periods until it locks */
    bool running;        /* it is locked */
    bool widths_checked; /* the fast clocks' widths, since the lock and the last write */

    /* The measurement of MCLK's modulation, since the lock. */
    afe_ps shortest_ps;
    afe_ps longest_ps;
    afe_ps extreme_ps; /* the furthest that the mean period has gone in `direction` */
    afe_ps extreme_at_ps;
    afe_ps peak_at_ps; /* when the mean period last peaked */
    int direction;     /* 1 while the mean period grows, and -1 while it shrinks */
    int peaks;         /* seen so far, up to 2 */
} vsp561x_dll;

typedef struct {
    bool begun; /* the counter has a line to count */
    bool ls;    /* the internal line sync, LS */
    bool clpdm;
    uint32_t count;         /* PIX_CNT */
    int active_clocks;      /* MCLK rises so far in this XLSYNC pulse */
    bool waits_for_idle;    /* the rest of this XLSYNC pulse is ignored */
    uint32_t next_toggle;   /* no toggle comes at a lower count */
    bool slow[SLOW_CLOCKS]; /* the slow clocks' levels */
} vsp561x_line;

typedef struct {
    AFE_FRONT_END;
    vsp561x_channel channel[CHANNELS];
    afe_wave external_reference; /* at REF_AIN */

    vsp561x_dll dll;
    vsp561x_line line;
    vsp561x_period period[PERIOD_SLOTS]; /* a ring; see vsp561x_period_ago */
    uint64_t periods;                    /* MCLK rises outside standby */

    /* For the checks of the registers (checks.c). */
    bool unchecked;                      /* the registers have changed since a line began */
    bool was_reset;                      /* RST_ALL has been written since power-on */
    bool holds_reserved;                 /* reserved_value has been reported, and still applies */
    bool holds_bad_tap;                  /* the same for tap_range */
    uint32_t checks;                     /* how often the settings have been checked as a whole */
    uint32_t written[AFE_MAX_REGISTERS]; /* `checks` + 1 at the last write; 0 if it had none */

    /* For finding an MCLK that has stopped (witness.c). */
    afe_logic sync_before; /* the last known level of XLSYNC, or Z */
    int unclocked_syncs;   /* XLSYNC's changes since MCLK last rose */
    int unclocked_steps;   /* the analog inputs' steps since then */

    /* Levels as of the last tap or output step. `line` runs ahead of them, from the rise of
     * MCLK. */
    bool shp[GROUPS];
    bool clp[GROUPS]; /* the pixel clamp pulse, CLP_A or CLP_B */
    bool clpdm;
    bool sync_out; /* XLSYNC as an output, before its polarity */
    bool xst;
    bool fast[FAST_CLOCKS];
    afe_logic ck[2];  /* CK0 and CK1, where GPIO pins carry them */
    afe_logic coming; /* what the data pins will show once they have settled */

    /* The serial port. */
    int word_bits;        /* received so far of the present word */
    afe_registers staged; /* the registers as they will be when SEN rises */
    bool staged_reset;    /* a word of this frame has set RST_ALL */
    bool reading;         /* `read_word` is being shifted out */
    uint32_t read_word;
    afe_logic sdo;       /* the read data bit, or Z outside a read */
    afe_logic shown_sdo; /* `sdo`, once `port_delay` has passed */
} vsp561x;

/* These four give the index of a field within the block of a channel, group or clock. */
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

/* A fast clock's pin. A pair's inverse is the next pin. */
static inline int vsp561x_fast_pin(int clock) {
    return clock < FAST_PAIRS ? PIN_XP1 + 2 * clock : PIN_X1L + clock - FAST_X1L;
}

/* The length of so many taps, to the nearest picosecond. */
static inline afe_ps vsp561x_taps_ps(afe_ps period_ps, int taps) {
    return (taps * period_ps + TAPS / 2) / TAPS;
}

/* A period in the ring; 0 is the present one. */
static inline vsp561x_period *vsp561x_period_ago(vsp561x *chip, int periods) {
    return &chip->period[(chip->periods - (uint64_t)periods) % PERIOD_SLOTS];
}

/* The present period's place in the ring. */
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

/* Fills `order` with the channels in use, in the order in which they leave, and gives their
 * count. */
int vsp561x_active_channels(const afe_part *part, const afe_registers *registers, int *order);
enum { UNITY_DPG = 256 }; /* Datasheet, "Digital Programmable Gain (DPG)", Equation 2 */
/* Datasheet, Table 8, "Offset DAC Setting Code", and Equation 3: 250 mV / 128. */
#define OFFSET_STEP_V (0.25 / 128)
/* The nominal gain of an APG code. */
double vsp561x_analog_gain(const afe_config *config, uint32_t code);
/* A channel's clamp level, where REF_AIN is at `external_v`. */
double vsp561x_clamp_v(const afe_config *config, const afe_registers *registers, int channel,
                       double external_v);
/* Draws the channel's gain and offset errors from the seed. */
void vsp561x_channel_init(vsp561x *chip, int channel);
/* These two bring the inputs up to date with the registers, and the first also with REF_AIN. */
void vsp561x_update_clamp_levels(vsp561x *chip);
void vsp561x_update_input_modes(vsp561x *chip);
/* At SHP's fall: holds the reference level, in CDS mode. */
void vsp561x_sample_reference(vsp561x *chip, int channel);
/* At SHD's fall: puts the channel's signal into the period. */
void vsp561x_sample_data(vsp561x *chip, int channel, vsp561x_period *period);
afe_rails vsp561x_rails(const afe_model *model, int channel);
/* Turns a period's signals into its codes, with the registers as they now stand. */
void vsp561x_convert(vsp561x *chip, vsp561x_period *period);
bool vsp561x_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes);

/* dll.c */

/* Stops the DLL, which then needs `lock_periods` to lock again. */
void vsp561x_dll_unlock(vsp561x *chip);
/* Takes a rise of MCLK, and says whether the DLL is locked. */
bool vsp561x_dll_rise(vsp561x *chip);

/* line.c: advances the line counter, LS, CLPDM and the slow clocks at a rise of MCLK. */
void vsp561x_line_clock(vsp561x *chip, bool locked);

/* taps.c: what happens within a period. */

/* A fast clock's pulse, at the rate that it is set to. */
typedef struct {
    int rate;       /* pulses in a period; 0 for a reserved value */
    int rise_field; /* the field of the rise's tap; the fall's is the next */
    int rise;       /* both are taps */
    int fall;
} vsp561x_shape;
vsp561x_shape vsp561x_shape_of(const afe_part *part, const afe_registers *registers, int clock);
/* Sets the timers for the present period's clock edges and samples. */
void vsp561x_schedule_taps(vsp561x *chip);
void vsp561x_tap_timer(vsp561x *chip, const afe_timer *timer);
/* Opens or closes each clamp switch, from its mode and the present SHP, CLP and CLPDM. */
void vsp561x_update_clamps(vsp561x *chip);
/* Brings the generator's pins and the clamps up to date when no taps come to do so. */
void vsp561x_rest_generator(vsp561x *chip);

/* checks.c */

/* Reports a reserved value, or a tap out of range, in any one field. */
void vsp561x_check_values(vsp561x *chip);
/* Checks the fast clocks' pulse widths against the present MCLK period. */
void vsp561x_check_widths(vsp561x *chip);
/* Checks the rules between registers, taking the set-up as complete. */
void vsp561x_check_settings(vsp561x *chip);
/* The same, but unless the chip is converting, an unwritten LINT or sampling pulse is no fault. */
void vsp561x_check_written(vsp561x *chip);
/* Records a write that is already in `staged`. It may first check the settings that it replaces. */
void vsp561x_note_write(vsp561x *chip, int address);

/* output.c */

/* Loads the present period's words, and starts the serialiser on them. */
void vsp561x_schedule_output(vsp561x *chip);
void vsp561x_output_timer(vsp561x *chip, int index);

/* port.c: the serial port, and the pins that work in both directions. */

void vsp561x_port_edge(vsp561x *chip, int pin);
/* Drives or releases XLSYNC, SDI or a GPIO pin, as its function now requires. */
void vsp561x_show_shared(vsp561x *chip, int pin);
/* Reports a two-way pin that both the chip and the outside drive. */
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
/* MCLK's waveform: square, unless the user has placed its edges. */
afe_clock vsp561x_mclk(const afe_plan_request *request);
/* Pixels from line count 0 to element 0. */
int vsp561x_lead_pixels(const afe_plan_request *request);

/* generator.c */
extern const struct afe_generator_ops vsp561x_generator_ops;

/* witness.c */

/* These three note an MCLK rise, an XLSYNC change and a step of an analog input, in order to find
 * an MCLK that has stopped. The rest are operations of core/ops.h. */
void vsp561x_note_clock(vsp561x *chip);
void vsp561x_note_sync(vsp561x *chip);
void vsp561x_note_step(vsp561x *chip);
void vsp561x_end_recording(afe_model *model);
double vsp561x_neutral_v(const afe_model *model, int pin);
void vsp561x_spread(const afe_model *model, int channel, afe_spread *found);
afe_leeway vsp561x_leeway(const afe_model *model, int pin, bool any_corner);
bool vsp561x_is_undefined(const afe_model *model, int pin);

/* trim.c */
extern const struct afe_calibration vsp561x_calibration;

#endif
