/* TLV990-40: a one-channel, 10-bit front end for area CCDs and video.
 *
 *   ccdin ---> clamp -> CDS -+-> + -> PGA -> + -> 10-bit ADC -+-> blanking, OMUX -> d[9:0]
 *   videoin -> clamp -> S/H -+   ^           ^                |
 *                           coarse DAC   fine DAC <- filter <-+ average of the black pixels
 *
 * tables.c has the pins, figures, assumptions and what is not modelled. */
#ifndef AFE_TLV990_H
#define AFE_TLV990_H

#include "analog/converter.h"
#include "analog/input.h"
#include "core/pairing.h"
#include "core/shifter.h"

/* Of simultaneous edges, a clock's comes before a window's, as it does when it is delayed inside.
 * CS stands before SCLK because t_csf lets both move at once. */
enum {
    PIN_CCDIN,
    PIN_VIDEOIN,
    PIN_RESET,
    PIN_STBY,
    PIN_SCKP,
    PIN_OE,
    PIN_ADCCLK,
    PIN_SR,
    PIN_SV,
    PIN_CLCCD,
    PIN_BLKG,
    PIN_OBCLP,
    PIN_CS,
    PIN_SDIN,
    PIN_SCLK,
    PIN_D,
    PIN_DACO1,
    PIN_DACO2,
};

enum {
    FIELD_STBY,
    FIELD_PDD1,
    FIELD_PDD2,
    FIELD_ACD,
    FIELD_AFD,
    FIELD_OBM,
    FIELD_SRSV,
    FIELD_RTOB,
    FIELD_RTSY,
    FIELD_PGA,
    FIELD_DAC1,
    FIELD_DAC2,
    FIELD_CDAC,
    FIELD_FDAC,
    FIELD_VB,
    FIELD_OMUX,
    FIELD_HYS,
    FIELD_SOFW,
    FIELD_MP,
    FIELD_PN,
    FIELD_HFIT,
    FIELD_SOF,
    FIELD_NOS,
    FIELD_ASOF,
    FIELD_VGND,
    FIELD_INM,
    FIELD_ACL,
    FIELD_WT,
    FIELD_BDTA,
    FIELD_ADL,
    FIELD_SVL,
    FIELD_SRL,
    FIELD_BIAS,
    FIELD_TB3,
    FIELD_TB2,
};

enum {
    PARAM_FULL_SCALE,
    PARAM_EXTERNAL_REFERENCE,
    PARAM_CDS_SPAN,
    PARAM_CLAMP_LEVEL,
    PARAM_CLAMP_RESISTANCE,
    PARAM_CLAMP_GATE,
    PARAM_INPUT_CAPACITANCE,
    PARAM_LEAKAGE,
    PARAM_SR_DELAY,
    PARAM_SV_DELAY,
    PARAM_DELAY_RANGE,
    PARAM_SETTLING,
    PARAM_GAIN_STEP,
    PARAM_GAIN_ERROR,
    PARAM_CHANNEL_OFFSET,
    PARAM_NOISE,
    PARAM_INPUT_NOISE,
    PARAM_INL,
    PARAM_DNL,
    PARAM_COARSE_DIVISOR,
    PARAM_COARSE_RATE,
    PARAM_FINE_RANGE,
    PARAM_HYSTERESIS,
    PARAM_HOT_LIMIT,
    PARAM_MAJOR_GAIN_CHANGE,
    PARAM_SOF_LASTS,
    PARAM_RTOB_CLEARS,
    PARAM_LATENCY,
    PARAM_OUTPUT_VALID,
    PARAM_OUTPUT_HOLD,
    PARAM_ENABLE_DELAY,
    PARAM_STANDBY_OUTPUT,
    PARAM_WAKE_TIME,
    PARAM_SUPPLY,
    PARAM_USER_DAC_STEPS,
    PARAM_USER_DAC_SETTLING,
    PARAM_USER_DAC_INL,
    PARAM_T_SV_ADC,
    PARAM_SAMPLE_GAP,
    PARAM_SERIAL_SETUP,
    PARAM_SERIAL_HOLD,
    PARAM_BIAS_RATE,
    PARAM_FAST_BIAS,
};

enum { GATE_CLCCD, GATE_CLCCD_AND_SAMPLE };
enum { SOF_ONE_LINE, SOF_UNTIL_CLEARED };
enum { RTOB_DACS, RTOB_HISTORY };
enum { STANDBY_UNKNOWN, STANDBY_LOW };

/* The rules that are not plain spacings, or that the planner needs. */
enum {
    RULE_T_SRW,
    RULE_T_SVW,
    RULE_T_ADC_SV,
    RULE_T_W_MCLKH,
    RULE_BIAS,
    RULE_INPUT_LIMIT,
    RULE_OBCLP_WIDTH,
    RULE_OBCLP_REPEAT,
    RULE_BLKG_TO_OBCLP,
    RULE_OBCLP_TO_BLKG,
    RULE_PGA_RANGE,
    RULE_WT_RANGE,
    RULE_MANUAL_ORDER,
    RULE_SERIAL_LENGTH,
    RULE_SERIAL_RESERVED,
    RULE_SERIAL_IN_RESET,
    RULE_SERIAL_IDLE,
    RULE_SERIAL_T_CSF,
    RULE_SERIAL_T_W_SCLKH,
};

/* Clock events come in pairs, the trailing edge second. INNER ones follow the internal delays. */
enum {
    EVENT_SCLK_RISE = AFE_SERIAL_EVENT_END,
    EVENT_SCLK_FALL,
    EVENT_ADCCLK_RISE,
    EVENT_ADCCLK_FALL,
    EVENT_INNER_ADCCLK_RISE,
    EVENT_INNER_ADCCLK_FALL,
    EVENT_SR_LEAD,
    EVENT_SR_TRAIL,
    EVENT_INNER_SR_LEAD,
    EVENT_INNER_SR_TRAIL,
    EVENT_SV_LEAD,
    EVENT_SV_TRAIL,
    EVENT_INNER_SV_LEAD,
    EVENT_INNER_SV_TRAIL,
};

/* Standby has neither. */
enum { MODE_CCD = 1, MODE_VIDEO = 2, MODE_AWAKE = MODE_CCD | MODE_VIDEO };

enum {
    CODE_BITS = 10,
    SERIAL_WORD_BITS = 16,
    SERIAL_DATA_BITS = 10,
    TOP_GAIN_CODE = 767,
    TOP_WEIGHT_CODE = 8,
    OFFSET_DAC_TOP = 255,
    OFFSET_DAC_SIGN = 256,
    USER_DACS = 2,
    MAX_LATENCY = 15,
    PIPELINE_SLOTS = 16,
    HELD_PIXELS = 4,
    REMEMBERED_BLACK = 384,
};

/* Where things stand in an afe_start_state. */
enum { STATE_CCDIN, STATE_VIDEOIN, STATE_COARSE, STATE_FINE, STATE_FILTER, STATE_COARSE_FIRST };

typedef struct {
    int coarse;
    int fine;
} tlv990_dacs;

/* The black-level loop. */
typedef struct {
    tlv990_dacs dacs;
    double filter;     /* the rolling average of the fine value that each line asks for */
    bool coarse_first; /* the start sequence still holds the fine DAC */
    bool fine_acted;   /* OMUX's flag */
} tlv990_loop;

/* One line's black pixels. */
typedef struct {
    int wanted; /* 0 while no count is running */
    int count;
    int sum;
    int previous;
    bool sof;
} tlv990_average;

/* What OBCLP's fall asks of the loop. */
typedef struct {
    int pixels; /* 0 for nothing */
    bool sof;
} tlv990_request;

/* One pixel on the sampling capacitors. */
typedef struct {
    double signal_v;
    afe_ps width_ps;
    afe_sample_index index;
    afe_line_place place;
    bool under_obclp;
    uint64_t data_sample; /* its number in the pairing, or 0 if it lacks a sample */
    bool known;
    bool blanked;
    tlv990_request opens;
} tlv990_pixel;

typedef struct {
    int code;
    double signal_v;
    afe_sample_index index;
    bool known;
    bool blanked;
    bool black;
    tlv990_request opens;
} tlv990_conversion;

/* A time in pixels: ADCCLK's rises so far, and the time since the last. */
typedef struct {
    bool seen;
    uint64_t rises;
    afe_ps after_ps;
} tlv990_moment;

typedef enum { OBCLP_IDLE, OBCLP_AWAITS_RISE, OBCLP_AWAITS_FALL } tlv990_obclp_phase;

typedef struct {
    afe_model model;

    /* channel.c */
    afe_input ccdin;
    afe_input videoin;
    afe_converter converter;
    double track_tau_ps;
    double codes_per_v; /* through the PGA */
    double coarse_codes;
    double noise_codes;
    double line_floor_v; /* the capacitor voltage that would clamp the lowest video sample */
    double run_floor_v;  /* the same since the start */

    /* loop.c */
    tlv990_loop loop;
    tlv990_average average;
    double black_v[REMEMBERED_BLACK]; /* the first signals that were averaged since the start */
    int black_count;
    int whole_black_count; /* without those of an unfinished average */
    bool began_with_sof;   /* the first average since the start had it */

    /* clocks.c */
    afe_ps delay_ps[AFE_MAX_PINS];
    afe_ps bias_period_ps;
    bool sr_active;
    bool sv_active;
    afe_ps sr_lead_ps;
    afe_ps sv_lead_ps;
    afe_ps reference_width_ps;
    bool reference_blanked;
    bool has_reference;
    double reference_v;
    tlv990_pixel held[HELD_PIXELS];
    int newest;    /* in `held` */
    int waiting;   /* the pixel that awaits its edge 0, or -1 */
    int converted; /* the pixel whose edge 0 was the last rise, or -1 */
    bool blanked_at_rise;
    int black_left;
    uint64_t samples;
    afe_pairing pairing;
    tlv990_conversion pipeline[PIPELINE_SLOTS];
    uint64_t rises;
    afe_ps rise_ps;
    afe_ps period_ps;

    /* windows.c */
    tlv990_request request;
    tlv990_obclp_phase obclp_phase;
    tlv990_moment obclp_fall;
    tlv990_moment blkg_rise;
    int obclp_pixels;
    bool sof_written;
    bool sof_armed;

    /* control.c */
    afe_shifter port;
    afe_registers applied;
    bool sof_held;
    bool coarse_written_early;
    bool fine_written_early;
    afe_ps awake_ps;
    afe_wave user_dac[USER_DACS];
} tlv990;

/* channel.c: from the pins to a code. */
void tlv990_channel_init(tlv990 *chip);
void tlv990_set_gain(tlv990 *chip);
void tlv990_update_clamps(tlv990 *chip);
double tlv990_sample_ccd_v(tlv990 *chip, afe_sample_kind kind, afe_ps width_ps);
double tlv990_sample_video_v(tlv990 *chip, afe_ps width_ps);
void tlv990_renew_video_clamp(tlv990 *chip);
double tlv990_level(const tlv990 *chip, double signal_v, tlv990_dacs dacs, bool black);
int tlv990_convert(const tlv990 *chip, const tlv990_pixel *pixel, bool black);
void tlv990_start(afe_model *model, const afe_start_state *state);
void tlv990_steady_state(const afe_model *model, afe_start_state *state);
bool tlv990_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                          uint16_t *codes);

/* loop.c: the black level. */
void tlv990_reset_loop(tlv990 *chip);
void tlv990_reset_averager(tlv990 *chip);
void tlv990_load_manual_dacs(const tlv990 *chip, tlv990_loop *loop);
void tlv990_restart_sequence(const tlv990 *chip, tlv990_loop *loop);
void tlv990_average_pixel(tlv990 *chip, const tlv990_conversion *conversion);
uint32_t tlv990_read_dac(const tlv990 *chip, bool fine);

/* The DAC values at which the loop rests on these black signals, were the fine DAC unlimited. */
tlv990_dacs tlv990_balance(const tlv990 *chip, const double *black_v, int count);

/* The loop at rest on these signals; with none, as it powers on. */
tlv990_loop tlv990_settled_loop(const tlv990 *chip, const double *black_v, int count);

/* Whether the loop would come from power-on to `settled`, were every line like the first one since
 * the start. */
bool tlv990_loop_reaches(const tlv990 *chip, const tlv990_loop *settled);

/* clocks.c: SR, SV and ADCCLK. */
void tlv990_forget_sampling(tlv990 *chip);
void tlv990_pair_anew(tlv990 *chip);
void tlv990_drop_pipeline(tlv990 *chip);
extern const struct afe_ops tlv990_ops;
extern const struct afe_figures tlv990_figures;

/* windows.c: OBCLP and BLKG. */
void tlv990_obclp_edge(tlv990 *chip);
void tlv990_blkg_edge(tlv990 *chip);
void tlv990_windows_clock(tlv990 *chip, bool rising);

/* control.c: the serial port, the registers, reset, standby and the user DACs. */
void tlv990_control_init(tlv990 *chip);
void tlv990_preload(afe_model *model);
void tlv990_control_edge(tlv990 *chip, int pin);

/* repeat.c */
const char *tlv990_line_obstacle(const afe_model *model, const struct afe_held_line *held);
void tlv990_convert_line(afe_model *model, const struct afe_held_line *held);

/* plan.c */
afe_ps tlv990_delay_ps(const afe_config *config, const afe_registers *registers, int pin);
afe_ps tlv990_bias_period_ps(const afe_config *config);
int tlv990_black_pixels(const afe_part *part, const afe_registers *registers);
afe_pin_use tlv990_pin_use(const afe_plan_request *request, int pin);
void tlv990_plan(const afe_plan_request *request, afe_plan *plan);
void tlv990_require_fields(const afe_plan_request *request, const afe_source *source,
                           afe_registers *registers);

/* witness.c */
extern const struct afe_witnessed_ops tlv990_witnessed;

/* trim.c */
extern const afe_trim tlv990_trim;

#endif
