/* VSP5000 and VSP5010: two-channel, 12-bit front ends for copiers.
 *
 *   ccdin_ev -> clamp -> CDS or S/H -> + -> 14-bit ADC -> digital gain -+
 *                                      ^---- OB loop ----+              +-> b[11:0]
 *   ccdin_od -> the same ---------------------------------------------- +
 *
 * tables.c has the pins, figures, assumptions and what is not modelled. */
#ifndef AFE_VSP50X0_H
#define AFE_VSP50X0_H

#include "analog/converter.h"
#include "analog/input.h"
#include "core/pairing.h"
#include "core/shifter.h"

enum {
    PIN_CCDIN_EV,
    PIN_CCDIN_OD,
    PIN_RESET,
    PIN_CDS_SEL,
    PIN_CA0,
    PIN_CA1,
    PIN_OUTENB,
    PIN_INPUTCLP,
    PIN_CLPOB,
    PIN_SHP,
    PIN_SHD,
    PIN_SYSCLK,
    PIN_SDI,
    PIN_SCLK,
    PIN_WRT,
    PIN_RDO,
    PIN_B,
    PIN_COB_EV,
    PIN_COB_OD,
};

enum {
    FIELD_INPUTCLP_POL,
    FIELD_CLPOB_POL,
    FIELD_SH_POL,
    FIELD_ORDER,
    FIELD_OUTPUT_DELAY,
    FIELD_STANDBY,
    FIELD_GAIN_EVEN,
    FIELD_GAIN_ODD,
    FIELD_OB_LEVEL_EVEN,
    FIELD_OB_LEVEL_ODD,
    FIELD_TEST_ENABLE,
    FIELD_TEST_PATTERN,
    FIELD_TEST_INTERVAL,
    FIELD_DLYEDGE1, /* from here on, VSP5010 only */
    FIELD_DLYEDGE2,
    FIELD_ADCK_MONITOR,
};

enum {
    PARAM_FULL_SCALE,
    PARAM_CLAMP_LEVEL,
    PARAM_CLAMP_RESISTANCE,
    PARAM_INPUT_CAPACITANCE,
    PARAM_LEAKAGE,
    PARAM_SAMPLING_DELAY,
    PARAM_SETTLING,
    PARAM_NOISE,
    PARAM_INL,
    PARAM_INL_SH,
    PARAM_DNL,
    PARAM_MISMATCH,
    PARAM_GAIN_ERROR,
    PARAM_OVERLOAD_RESIDUE,
    PARAM_LOOP_CURRENT,
    PARAM_LOOP_GAIN,
    PARAM_LOOP_RANGE,
    PARAM_LATENCY,
    PARAM_RISE_LAUNCHES,
    PARAM_ENABLE_DELAY,
    PARAM_READ_DELAY,
    PARAM_GRADATION,
    PARAM_STANDBY_OUTPUT,
    PARAM_STANDBY_DISCHARGE,
    PARAM_CLOCK_STOP,
    PARAM_T_ADC,
    PARAM_OUTPUT_VALID,
    PARAM_OUTPUT_HOLD,
    PARAM_DELAY_STEP,
    PARAM_DELAY_STEP_MAX,
};

enum { GRADATION_PIXELS_PER_CODE, GRADATION_CODES_PER_PIXEL };
enum { STANDBY_UNKNOWN, STANDBY_LOW };

/* The rules that are not plain spacings, or that the planner needs. */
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

enum {
    CHANNELS = 2,
    CODE_BITS = 12,
    SERIAL_WORD_BITS = 16,
    SERIAL_DATA_BITS = 10,
    SERIAL_READ_FLAG = 1 << 13,
    SERIAL_CHIP_LSB = 14,
    MAX_LATENCY = 15,
    PIPELINE_SLOTS = 16,
    HELD_PIXELS = 4,
    REMEMBERED_BLACK = 512,
};

typedef struct {
    bool hold_follows_valid;    /* the slow corner's longer delay steps also lengthen the hold */
    const afe_rule *edge_order; /* NULL without MPX edges and clock monitor */
} vsp50x0_variant;

/* channel.c: from the held voltages to an output code. */

typedef struct {
    afe_input input;
    afe_converter converter[2]; /* in CDS mode and in S/H mode */
    double codes_per_v;
    double last_signal_v;
    double cob_v;
    double black[REMEMBERED_BLACK]; /* the first levels that CLPOB marked since the start */
    int black_count;
} vsp50x0_channel;

/* One pixel on the sampling capacitors. */
typedef struct {
    double reference_v[CHANNELS];
    double data_v[CHANNELS];
    afe_ps reference_width_ps;
    afe_ps data_width_ps;
    afe_sample_index index[CHANNELS];
    afe_line_place place;
    bool resampled; /* by the SHD of a later pixel that had no SHP */
    bool has_reference;
    uint64_t data_sample; /* its number in the pairing, or 0 */
    bool black;
} vsp50x0_pixel;

typedef struct {
    int code[CHANNELS];
    afe_sample_index index[CHANNELS];
    afe_ps period_ps; /* from its edge 0 to its edge 1 */
    bool known;
    bool black;
} vsp50x0_conversion;

typedef struct {
    afe_model model;
    vsp50x0_channel channel[CHANNELS];

    afe_ps sampling_delay_ps;
    double track_tau_ps;
    afe_ps shp_lead_ps;
    afe_ps shd_lead_ps;
    afe_ps shd_trail_ps;
    vsp50x0_pixel held[HELD_PIXELS];
    int newest;    /* in `held` */
    int waiting;   /* the pixel that awaits its edge 0, or -1 */
    int converted; /* the pixel whose edge 0 was the last rise, or -1 */
    uint64_t samples;
    afe_pairing pairing;

    vsp50x0_conversion pipeline[PIPELINE_SLOTS];
    uint64_t rises;
    afe_ps rise_ps;
    afe_logic second_word;
    int second_channel;
    bool sends_pattern; /* in the two words of this clock */
    afe_ps valid_ps;
    afe_ps hold_ps;
    bool edges_crossed;
    uint64_t test_pixels;

    afe_registers applied;
    afe_ps standby_ps;
    int rises_since_stop;

    afe_shifter port;
    bool read_asked;
    bool reading;
    bool read_is_mine;
    uint32_t read_word;
} vsp50x0;

void vsp50x0_channel_init(vsp50x0 *chip, int channel);
int vsp50x0_convert(vsp50x0 *chip, int channel, const vsp50x0_pixel *pixel);
void vsp50x0_correct_black(vsp50x0 *chip, int channel, int code, afe_ps active_ps);
void vsp50x0_set_cob(vsp50x0 *chip, int channel, double cob_v);
uint32_t vsp50x0_output_code(const vsp50x0 *chip, int channel, int code);
afe_rails vsp50x0_rails(const afe_model *model, int channel);
void vsp50x0_start(afe_model *model, const afe_start_state *state);
void vsp50x0_steady_state(const afe_model *model, afe_start_state *state);
bool vsp50x0_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes);

/* port.c */
void vsp50x0_serial_edge(vsp50x0 *chip, int pin);

/* clocks.c */
void vsp50x0_apply_registers(vsp50x0 *chip);
extern const struct afe_ops vsp50x0_ops;
extern const struct afe_figures vsp50x0_figures;

/* repeat.c */
const char *vsp50x0_line_obstacle(const afe_model *model, const struct afe_held_line *held);
void vsp50x0_convert_line(afe_model *model, const struct afe_held_line *held);

/* plan.c */
void vsp50x0_output_timing(const afe_config *config, const afe_registers *registers,
                           afe_corner corner, afe_ps *hold_ps, afe_ps *valid_ps);
afe_ps vsp50x0_dlyedge1_ps(const afe_part *part, const afe_registers *registers);
int vsp50x0_first_channel(const afe_config *config, const afe_registers *registers);
void vsp50x0_require_straps(const afe_source *source, uint32_t *level);
afe_pin_use vsp50x0_pin_use(const afe_plan_request *request, int pin);
void vsp50x0_plan(const afe_plan_request *request, afe_plan *plan);

/* witness.c */
extern const struct afe_witnessed_ops vsp50x0_witnessed;

/* trim.c */
extern const afe_trim vsp50x0_trim;

#endif
