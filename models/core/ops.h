/* A part's operations: all that shared code needs from a part besides its tables.
 *
 * Each family fills in one constant afe_ops, to which its afe_part points. The host's calls
 * (afe/model.h) arrive here one pin or one timer at a time, and during each call the model's
 * `now_ps` is the time of what it handles. A member is required unless its comment says that it is
 * optional; check_part_tables (core/table_check.h) names any that is missing. A sensor has only the
 * first group.
 *
 * None of this is installed, so it can change between releases. */
#ifndef AFE_CORE_OPS_H
#define AFE_CORE_OPS_H

#include <stddef.h>

#include "afe/generator.h"
#include "core/witness.h"

typedef struct {
    afe_ps time_ps;
    int kind; /* a part's own kinds count from 0, or from AFE_SAMPLER_TIMERS */
    int index;
    afe_logic value;
} afe_timer;

/* After a clock edge, the old word lasts for `hold_ps` and the new one is valid from `valid_ps`. */
typedef struct {
    afe_ps hold_ps;
    afe_ps valid_ps;
} afe_output_timing;

/* The functions behind afe/generator.h. */
struct afe_generator_ops {
    void (*place_sampling)(const afe_plan_request *request, const afe_wish *wish,
                           afe_registers *registers);
    void (*place_sensor_clocks)(const afe_plan_request *request,
                                const afe_generator_request *wanted, afe_registers *registers,
                                int *source_pin);
    afe_ps (*move)(const afe_plan_request *request, int pin, afe_ps shift_ps,
                   afe_registers *registers);
    afe_clock (*inner_clock)(const afe_plan_request *request, int inner_pin);
};

/* How far a mode does without one of the part's clocks or windows. */
typedef enum {
    AFE_PIN_IN_USE,
    AFE_PIN_UNUSED,
    AFE_PIN_UNUSED_IN_LINE, /* its pulses do nothing amid the active elements */
    AFE_PIN_IDLE_IN_LINE,   /* it has no pulses there, and no code depends on the others */
} afe_pin_need;

typedef struct {
    afe_pin_need need;
    const char *why; /* unless it is in use */
} afe_pin_use;

struct afe_calibration;
struct afe_frame_format;
struct afe_held_line;
struct afe_pixel;
struct afe_stage;

struct afe_ops {
    /* Every model. */
    size_t size; /* of the part's state, which is zeroed before `init` */
    const afe_roles *roles;
    void (*init)(afe_model *model);
    void (*edge)(afe_model *model, int pin); /* a digital input has changed */
    void (*timer)(afe_model *model, const afe_timer *timer);
    /* Optional: an analog pin has a new wave. Without it, every such pin must take a signal. */
    void (*analog)(afe_model *model, int pin, const afe_wave *wave);
    void (*finish)(afe_model *model);  /* optional: for afe_finish */
    void (*release)(afe_model *model); /* optional: frees what `init` has allocated */

    /* How the front end is built. All of these are optional. */
    int hidden_bits;                /* that the converter has beyond the output's code_bits */
    int lsb_codes;                  /* converter codes in the LSB of INL and DNL; 0 counts as 1 */
    bool shares_converter;          /* all channels have one curve, though each has its own noise */
    bool holds_from_clamp;          /* the sampling capacitors hold the pin minus the clamp level */
    bool reports_missing_reference; /* by a rule of its own, so the pairing must not */

    /* Registers. */
    const struct afe_frame_format *frame;
    /* A port has received a word. It is optional on a part that decodes its frames itself. */
    void (*write)(afe_model *model, int address, uint32_t data);
    void (*apply)(afe_model *model);   /* optional: acts on registers that may have changed */
    void (*preload)(afe_model *model); /* optional: comes before `apply` in afe_preload */
    /* Optional: adds to the output timing what the registers and the corner do. */
    void (*delay_outputs)(const afe_config *config, const afe_registers *registers,
                          afe_corner corner, afe_output_timing *timing);

    /* Codes (core/transfer.h). The first is for the pins, on a part that uses the pipeline. */
    void (*convert)(afe_model *model, const struct afe_pixel *pixel, struct afe_stage *stage);
    bool (*perfect_codes)(const afe_model *model, int channel, const afe_truth *truth,
                          uint16_t *codes);
    afe_rails (*rails)(const afe_model *model, int channel); /* optional: else the range's ends */

    /* The fast path. A part has `convert_strip`, or `convert_line` if its channels mix. */
    void (*convert_strip)(afe_model *model, int channel, const struct afe_held_line *held);
    void (*convert_line)(afe_model *model, const struct afe_held_line *channels);
    /* Optional: why the fast path cannot be used now, or NULL if it can. */
    const char *(*line_obstacle)(const afe_model *model, const struct afe_held_line *channels);
    int late_periods; /* pixel periods between a pixel's edge 1 and the computing of its code */

    /* Optional: the slow state beyond the coupling capacitors, which take the first values. */
    void (*start)(afe_model *model, const afe_start_state *state);
    void (*steady_state)(const afe_model *model, afe_start_state *state);

    /* Planning (core/planner.h) and calibration (core/trim.h). */
    void (*plan)(const afe_plan_request *request, afe_plan *plan);
    const struct afe_calibration *calibration;
    /* The rest of this group is optional. */
    afe_pin_use (*pin_use)(const afe_plan_request *request, int pin);
    void (*require_straps)(const afe_source *source, uint32_t *level);
    void (*require_fields)(const afe_plan_request *request, const afe_source *source,
                           afe_registers *registers);
    const struct afe_generator_ops *generator;

    /* Replay (core/witness.h). */
    int narrowest_rule; /* the rule with the least of the pixel clocks' minimum times */
    /* The rest is optional. `spread` gets that of the channel's converter and its own input. */
    void (*spread)(const afe_model *model, int channel, afe_spread *found);
    double (*neutral_v)(const afe_model *model, int pin); /* else the clamp level */
    void (*end_recording)(afe_model *model);              /* else the pairing is stopped */
    afe_leeway (*leeway)(const afe_model *model, int pin, bool any_corner); /* else by corners */
    bool (*is_undefined)(const afe_model *model, int pin);
};

#endif
