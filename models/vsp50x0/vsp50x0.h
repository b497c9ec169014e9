/* VSP5000 and VSP5010: two-channel, 12-bit front ends for copiers.
 *
 *   ccdin_ev -> clamp -> CDS or S/H -> + -> 14-bit ADC -> digital gain -+
 *                                      ^---- OB loop ----+              +-> b[11:0]
 *   ccdin_od -> the same ---------------------------------------------- +
 *
 * This header is the family's own; hosts use afe/model.h. The chip is built on core/front_end.h.
 * The notes in tables.c list the errata, what is assumed and what is not modelled. Comments quote
 * the VSP5000 datasheet's titles; the VSP5010's agrees unless a comment says otherwise. */
#ifndef AFE_VSP50X0_H
#define AFE_VSP50X0_H

#include "core/front_end.h"
#include "vsp50x0/tables.h"

/* Indices of the rules that the model checks in code, or whose limits the planner reads. */
enum {
    RULE_T_PD,
    RULE_T_DP,
    RULE_T_INHIBIT,
    RULE_T_DS,
    RULE_INPUT_LIMIT,
    RULE_SERIAL_LENGTH,
    RULE_SERIAL_RESERVED,
    RULE_SERIAL_IN_RESET,
    RULE_SERIAL_WAKE,
    RULE_T_CKP,
    RULE_T_WP,
    RULE_T_WD,
};

enum {
    EVENT_SYSCLK_RISE = AFE_SERIAL_EVENT_END,
    EVENT_SYSCLK_FALL,
    EVENT_SHP_LEAD,
    EVENT_SHP_TRAIL,
    EVENT_SHD_LEAD,
    EVENT_SHD_TRAIL,
};

enum { MODE_CDS = 1, MODE_SAMPLE_HOLD = 2, MODE_AWAKE = 4 };
/* "Introduction": a 14-bit ADC, rounded to 12 bits. "Register Definition": gain is code / 64. */
enum { CHANNELS = 2, CODE_BITS = 12, CONVERTER_BITS = 14, CODES_PER_LSB = 4, UNITY_GAIN = 64 };
enum { REMEMBERED_BLACK = 512 }; /* ours: black pixels kept to find the loop's steady state */

typedef struct {
    bool hold_follows_valid;    /* the max corner's longer delay steps also lengthen the hold */
    const afe_rule *edge_order; /* NULL on the VSP5000, which has no MPX edges or clock monitor */
} vsp50x0_variant;

typedef struct {
    double codes_per_v;
    double last_signal_v;
    double cob_v;                   /* on the OB loop's capacitor */
    double black[REMEMBERED_BLACK]; /* the first CLPOB pixels' levels, without the loop's offset */
    int black_count;
} vsp50x0_channel;

typedef struct {
    AFE_FRONT_END;
    vsp50x0_channel channel[CHANNELS];
    afe_ps shd_trail_ps;

    afe_logic second_word; /* the word that SYSCLK's fall will send */
    int second_channel;
    afe_code_origin origin; /* of this clock's two words */
    bool edges_crossed;     /* the MPX edges are out of order */
    uint64_t test_pixels;

    afe_ps standby_ps;    /* when standby began */
    int rises_since_stop; /* SYSCLK rises since the clock last paused in standby */
} vsp50x0;

/* channel.c: from a signal to an output code. */
void vsp50x0_channel_init(vsp50x0 *chip, int channel);
void vsp50x0_convert(afe_model *model, const afe_pixel *pixel, afe_stage *stage);
uint32_t vsp50x0_output_code(const vsp50x0 *chip, int channel, int code);
afe_rails vsp50x0_rails(const afe_model *model, int channel);
bool vsp50x0_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes);
void vsp50x0_convert_strip(afe_model *model, int channel, const struct afe_held_line *held);
void vsp50x0_spread(const afe_model *model, int channel, afe_spread *found);

/* loop.c: the optical black (OB) loop. */
typedef struct {
    double target_codes;
    double step_v; /* on the capacitor, for each code of a pixel's error */
    double low_v;
    double high_v;
} vsp50x0_loop;

/* The loop's constants, when each black pixel charges the capacitor for `active_ps`. */
vsp50x0_loop vsp50x0_loop_of(const vsp50x0 *chip, int channel, afe_ps active_ps);
double vsp50x0_corrected_v(const vsp50x0_loop *loop, double cob_v, int code);
void vsp50x0_set_cob(vsp50x0 *chip, int channel, double cob_v);

/* The offset, in codes, at which these input levels put no net charge on the capacitor. */
double vsp50x0_balancing_offset(const vsp50x0 *chip, int channel, const double *levels, int count);
void vsp50x0_start(afe_model *model, const afe_start_state *state);
void vsp50x0_steady_state(const afe_model *model, afe_start_state *state);

/* plan.c: the output timing, and how a controller must drive the part. */
void vsp50x0_delay_outputs(const afe_config *config, const afe_registers *registers,
                           afe_corner corner, afe_output_timing *timing);
afe_ps vsp50x0_dlyedge1_ps(const afe_part *part, const afe_registers *registers);
int vsp50x0_first_channel(const afe_config *config, const afe_registers *registers);
void vsp50x0_require_straps(const afe_source *source, uint32_t *level);
afe_pin_use vsp50x0_pin_use(const afe_plan_request *request, int pin);
void vsp50x0_plan(const afe_plan_request *request, afe_plan *plan);

extern const struct afe_ops vsp50x0_ops;
extern const afe_roles vsp50x0_roles;
extern const afe_frame_format vsp50x0_frame;
extern const struct afe_figures vsp50x0_figures;
extern const struct afe_calibration vsp50x0_calibration;

/* The output code of black. "Register Definition": the OB clamp level is 2 LSB x O[7:0]. */
static inline int vsp50x0_ob_level(const vsp50x0 *chip, int channel) {
    return 2 * (int)afe_field_of(&chip->model, FIELD_OB_LEVEL_EVEN + channel);
}

#endif
