/* TLV990-40: a one-channel, 10-bit front end for area CCDs and video.
 *
 *   ccdin ---> clamp -> CDS -+-> + -> PGA -> + -> 10-bit ADC -+-> blanking, OMUX -> d[9:0]
 *   videoin -> clamp -> S/H -+   ^           ^                |
 *                           coarse DAC   fine DAC <- filter <-+ average of the black pixels
 *
 * This header is private to the part; hosts use afe/model.h. The chip is built on core/front_end.h.
 * The notes in tables.c give the errata, what is assumed and what is not modelled. In this folder's
 * comments, a quoted title is from TI's datasheet SLAS326A, unless it follows the word "note". */
#ifndef AFE_TLV990_H
#define AFE_TLV990_H

#include "core/front_end.h"
#include "tlv990/tables.h"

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

/* In standby, the part is in neither mode. */
enum { MODE_CCD = 1, MODE_VIDEO = 2, MODE_AWAKE = MODE_CCD | MODE_VIDEO };

enum {
    CODE_BITS = 10,         /* "analog-to-digital converter (ADC)" */
    TOP_GAIN_CODE = 767,    /* "CCD mode operation" */
    TOP_WEIGHT_CODE = 8,    /* "control register 2 description"; erratum: note "Filter weight" */
    OFFSET_DAC_TOP = 255,   /* "coarse offset DAC register format": D7 to D0 */
    OFFSET_DAC_SIGN = 256,  /* D8 there, and in "fine offset DAC register format" */
    USER_DACS = 2,          /* "user DACs" */
    REMEMBERED_BLACK = 384, /* ours: room for two of the longest averages, of 192 pixels */
};

/* Datasheet, "optical black setup register description": OMUX values that send a DAC's value. */
enum { OMUX_COARSE = 2, OMUX_FINE = 3 };

/* The marks of the first pixel after OBCLP's fall: how many black pixels are to be averaged, and
 * whether the line is a frame's first. */
enum { MARK_BLACK_PIXELS = 0xFF, MARK_SOF = 0x100 };

/* Indices into the values of an afe_start_state. */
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
    bool fine_acted;   /* the fine/coarse flag that OMUX puts on D9 */
} tlv990_loop;

/* One line's black pixels. */
typedef struct {
    int wanted; /* 0 while no count is running */
    int count;
    int sum;
    int previous;
    bool sof;
} tlv990_average;

/* A time in pixels: ADCCLK's rises so far, and the time since the last. */
typedef struct {
    bool seen;
    uint64_t rises;
    afe_ps after_ps;
} tlv990_moment;

typedef enum { OBCLP_IDLE, OBCLP_AWAITS_RISE, OBCLP_AWAITS_FALL } tlv990_obclp_phase;

typedef struct {
    AFE_FRONT_END;

    /* channel.c and inputs.c */
    double codes_per_v;  /* through the PGA */
    double coarse_codes; /* in one step of the coarse DAC */
    double line_floor_v; /* the capacitor voltage that would clamp the lowest video sample */
    double run_floor_v;  /* the same, over all lines since the start */

    /* loop.c */
    tlv990_loop loop;
    tlv990_average average;
    double black_v[REMEMBERED_BLACK]; /* the first signals that were averaged since the start */
    int black_count;
    int whole_black_count; /* black_count without an unfinished average's pixels */
    bool began_with_sof;   /* the first average since the start was a start of frame */

    /* clocks.c */
    afe_ps delay_ps[AFE_MAX_PINS];
    afe_ps bias_period_ps;
    bool sr_active;
    bool sv_active;
    int black_left; /* pixels of the black count that are still to be converted */

    /* windows.c */
    uint32_t request; /* the marks for the next pixel, from OBCLP's fall; or 0 */
    tlv990_obclp_phase obclp_phase;
    tlv990_moment obclp_fall;
    tlv990_moment blkg_rise;
    int obclp_pixels;
    bool sof_written;
    bool sof_armed;

    /* control.c */
    bool sof_held;
    bool coarse_written_early;
    bool fine_written_early;
    afe_ps awake_ps;
    afe_wave user_dac[USER_DACS];
} tlv990;

/* inputs.c: the clamps and the samples. */
void tlv990_inputs_init(tlv990 *chip);
void tlv990_update_clamps(tlv990 *chip);
void tlv990_sample(tlv990 *chip, const afe_timer *timer);
void tlv990_renew_video_clamp(tlv990 *chip);
bool tlv990_clamps_itself(const afe_model *model);
void tlv990_start(afe_model *model, const afe_start_state *state);
void tlv990_steady_state(const afe_model *model, afe_start_state *state);

/* channel.c: from a signal to a code. */
void tlv990_set_gain(tlv990 *chip);
double tlv990_level(const tlv990 *chip, double signal_v, tlv990_dacs dacs, bool black);
void tlv990_convert(afe_model *model, const afe_pixel *pixel, afe_stage *stage);
bool tlv990_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                          uint16_t *codes);
const char *tlv990_line_obstacle(const afe_model *model, const struct afe_held_line *held);
void tlv990_convert_strip(afe_model *model, int channel, const struct afe_held_line *held);
void tlv990_spread(const afe_model *model, int channel, afe_spread *found);

/* loop.c: the black level. */
void tlv990_reset_loop(tlv990 *chip);
void tlv990_reset_averager(tlv990 *chip);
void tlv990_load_manual_dacs(const tlv990 *chip, tlv990_loop *loop);
void tlv990_restart_sequence(const tlv990 *chip, tlv990_loop *loop);
void tlv990_average_pixel(tlv990 *chip, const afe_stage *pixel);
uint32_t tlv990_read_dac(const tlv990 *chip, bool fine);

/* The DAC values where the loop would rest on these black signals with an unlimited fine DAC. */
tlv990_dacs tlv990_balance(const tlv990 *chip, const double *black_v, int count);

/* The loop's state at rest on these black signals, or its power-on state if `count` is 0. */
tlv990_loop tlv990_settled_loop(const tlv990 *chip, const double *black_v, int count);

/* Whether the loop would get from power-on to `settled` if every line were like the first one
 * since the start. */
bool tlv990_loop_reaches(const tlv990 *chip, const tlv990_loop *settled);

/* clocks.c: SR, SV and ADCCLK. */
void tlv990_forget_sampling(tlv990 *chip);

/* windows.c: OBCLP and BLKG. */
void tlv990_obclp_edge(tlv990 *chip);
void tlv990_blkg_edge(tlv990 *chip);
void tlv990_windows_clock(tlv990 *chip, bool rising);

/* control.c: the serial port, the registers, reset, standby and the user DACs. */
void tlv990_control_init(tlv990 *chip);
void tlv990_write(afe_model *model, int address, uint32_t data);
void tlv990_preload(afe_model *model);
void tlv990_apply(afe_model *model);
void tlv990_control_edge(tlv990 *chip, int pin);

/* plan.c */
afe_ps tlv990_delay_ps(const afe_config *config, const afe_registers *registers, int pin);
afe_ps tlv990_bias_period_ps(const afe_config *config);
int tlv990_black_pixels(const afe_part *part, const afe_registers *registers);
afe_pin_use tlv990_pin_use(const afe_plan_request *request, int pin);
void tlv990_plan(const afe_plan_request *request, afe_plan *plan);
void tlv990_require_fields(const afe_plan_request *request, const afe_source *source,
                           afe_registers *registers);

extern const struct afe_ops tlv990_ops;
extern const afe_roles tlv990_roles;
extern const afe_frame_format tlv990_frame;
extern const struct afe_figures tlv990_figures;
extern const struct afe_calibration tlv990_calibration;

#endif
