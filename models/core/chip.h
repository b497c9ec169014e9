/* What a part's implementation builds on. Its state struct begins with an afe_model. */
#ifndef AFE_CORE_CHIP_H
#define AFE_CORE_CHIP_H

#include <stddef.h>

#include "afe/generator.h"
#include "afe/observer.h"
#include "afe/trim.h"
#include "core/maths.h"
#include "core/noise.h"
#include "core/survey.h"
#include "core/window.h"
#include "core/witness.h"

#define AFE_COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { AFE_MAX_TIMERS = 64, AFE_MAX_RULES = 64, AFE_MAX_EVENTS = 48 };

typedef struct {
    afe_ps time_ps;
    int kind; /* a part's own kinds count from 0 */
    int index;
    afe_logic value;
} afe_timer;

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

#define AFE_UNUSED_CLAMP                                                                           \
    ((afe_pin_use){AFE_PIN_UNUSED, "the inputs are DC-coupled, so no clamp is in use"})

/* A part's share of core/witness.h. */
struct afe_witnessed_ops {
    int narrowest_rule; /* the least of the pixel clocks' minimum times */
    double (*neutral_v)(const afe_model *model, int pin);
    void (*end)(afe_model *model);
    /* It gets a spread of none, with the channel's own pin as the only input. */
    void (*spread)(const afe_model *model, int channel, afe_spread *found);
    /* Optional. */
    afe_leeway (*leeway)(const afe_model *model, int pin, bool any_corner);
    bool (*is_undefined)(const afe_model *model, int pin);
};

struct afe_held_line;
struct afe_input;

/* During each call, `now_ps` is the time of what it handles. */
struct afe_ops {
    size_t size;
    const afe_roles *roles;
    void (*init)(afe_model *model);
    void (*release)(afe_model *model); /* optional */
    void (*finish)(afe_model *model);  /* optional */
    void (*edge)(afe_model *model, int pin);
    void (*analog)(afe_model *model, int pin, const afe_wave *wave);
    void (*timer)(afe_model *model, const afe_timer *timer);

    /* AFEs only. */
    void (*start)(afe_model *model, const afe_start_state *state);
    void (*preload)(afe_model *model); /* acts on `registers`, which have just been replaced */
    void (*steady_state)(const afe_model *model, afe_start_state *state);
    bool (*perfect_codes)(const afe_model *model, int channel, const afe_truth *truth,
                          uint16_t *codes);
    void (*plan)(const afe_plan_request *request, afe_plan *plan);
    const afe_trim *trim;
    const struct afe_witnessed_ops *witnessed;
    /* Optional. */
    afe_rails (*rails)(const afe_model *model, int channel); /* if they are not the range's ends */
    afe_pin_use (*pin_use)(const afe_plan_request *request, int pin); /* else all are in use */
    /* For repeated rows. Each gets a line for every channel. The first says what keeps the part, as
     * it now stands, from converting such lines, or gives NULL. The second gets each strip in turn.
     */
    const char *(*line_obstacle)(const afe_model *model, const struct afe_held_line *held);
    void (*convert_line)(afe_model *model, const struct afe_held_line *held);
    int late_periods; /* by which a pixel's conversion is worked out after its edge 1 */
    const struct afe_generator_ops *generator;
    void (*require_straps)(const afe_source *source, uint32_t *level);
    void (*require_fields)(const afe_plan_request *request, const afe_source *source,
                           afe_registers *registers);
};

typedef struct {
    afe_logic word;
    afe_logic shown;
    int changing; /* transitions that have begun and not ended */
    bool enabled;
    uint32_t floating; /* bits that stay off from the next change on; the part sets it */
} afe_driver;

/* Times within the limits that are no new extremes either, and so need nothing done. */
typedef struct {
    afe_ps least_ps;
    afe_ps most_ps;
} afe_usual;

typedef struct {
    afe_ps event_ps[AFE_MAX_EVENTS]; /* the last of each, or -1 */
    afe_ps last_ps;                  /* of any */
    uint64_t rules_from[AFE_MAX_EVENTS];
    uint64_t rules_to[AFE_MAX_EVENTS];
    double min[AFE_MAX_RULES]; /* with parameters in place of assumed limits */
    double max[AFE_MAX_RULES];
    afe_ps min_ps[AFE_MAX_RULES];
    afe_ps max_ps[AFE_MAX_RULES];
    uint64_t overlapping;             /* the rules whose `to` has come ahead of `from` */
    afe_ps overlap_ps[AFE_MAX_RULES]; /* and when */
    double least[AFE_MAX_RULES];      /* of all that was measured; times are in ps */
    double most[AFE_MAX_RULES];
    afe_usual usual[AFE_MAX_RULES];
} afe_checker;

/* A clocked chip asks for the same few exponentials in every pixel. */
enum { AFE_DECAY_BITS = 7 };

typedef struct {
    afe_ps elapsed_ps;
    double tau_ps;
    double left;
} afe_known_decay;

struct afe_model {
    const afe_part *part;
    afe_config config; /* flaws and noise are already 0 where `ideal` or `quiet` says so */
    afe_host host;
    void (*on_sample)(void *context, afe_ps time_ps, afe_sample_kind kind);
    afe_ps now_ps;
    afe_registers registers;
    uint32_t modes; /* selects the rules that apply */

    /* An input pin keeps its last known level; an inout pin holds what the outside drives. */
    afe_logic input[AFE_MAX_PINS];
    afe_driver driver[AFE_MAX_PINS];
    uint32_t pin_mask[AFE_MAX_PINS]; /* afe_mask of each width */

    afe_ps response_ps; /* no output follows a digital input sooner; a part may raise it from 1 */
    uint32_t prompt;    /* the staged pins that an output may follow */
    uint32_t staged;
    afe_logic staged_logic[AFE_MAX_PINS];
    afe_wave staged_wave[AFE_MAX_PINS];

    /* The soonest comes last, at `timer_count`. Timer 0 never fires. */
    afe_timer timers[AFE_MAX_TIMERS + 1];
    int timer_count;

    afe_checker checker;
    struct afe_input *analog_input[AFE_MAX_PINS];
    afe_window black_window; /* of a black-level loop */
    bool ignores_inputs;     /* as in a test mode, so no rule about the sensor's line applies */
    bool told_unreachable;
    afe_survey *survey; /* NULL unless a row is being surveyed */
    afe_observer observer;
    afe_witness witness;
    bool probes_samples; /* for a trace: each sample is also emitted, as a wave that is `sampled` */
    bool preloading;     /* so a rule may break at time 0 */
    /* For planting faults. It gives the word that a write stores, in place of `sent`. */
    uint32_t (*tamper)(void *context, int address, uint32_t sent, uint32_t held);
    void *tamper_context;
    afe_known_decay decays[1 << AFE_DECAY_BITS];
};

static inline bool afe_high(const afe_model *model, int pin) {
    return model->input[pin].bits & 1;
}

static inline double afe_param_of(const afe_model *model, int param) {
    return model->config.param[param];
}

static inline afe_ps afe_config_ps(const afe_config *config, int param) {
    return afe_ps_from_seconds(config->param[param]);
}

static inline afe_ps afe_param_ps(const afe_model *model, int param) {
    return afe_config_ps(&model->config, param);
}

static inline uint32_t afe_field_in(const afe_part *part, const afe_registers *registers,
                                    int field) {
    const afe_field *row = &part->fields[field];
    return registers->word[row->address] >> row->lsb & afe_mask(row->width);
}

static inline uint32_t afe_field_of(const afe_model *model, int field) {
    return afe_field_in(model->part, &model->registers, field);
}

/* afe_decay, remembered. */
static inline double afe_left_after(afe_model *model, afe_ps elapsed_ps, double tau_ps) {
    uint64_t key = (afe_bits_of(tau_ps) + (uint64_t)elapsed_ps) * UINT64_C(0x9E3779B97F4A7C15);
    afe_known_decay *known = &model->decays[2 * (key >> (65 - AFE_DECAY_BITS))];
    if (known[1].elapsed_ps == elapsed_ps && known[1].tau_ps == tau_ps)
        return known[1].left;
    if (known->elapsed_ps != elapsed_ps || known->tau_ps != tau_ps) {
        known[1] = *known; /* so that two which share a place do not evict each other for ever */
        *known = (afe_known_decay){elapsed_ps, tau_ps, afe_decay((double)elapsed_ps, tau_ps)};
    }
    return known->left;
}

/* afe_wave_at, with the exponential remembered. */
static inline double afe_wave_v(afe_model *model, const afe_wave *wave, afe_ps time_ps) {
    return afe_settle(wave->from_v, wave->to_v,
                      afe_left_after(model, time_ps - wave->start_ps, wave->tau_ps));
}

static inline afe_noise afe_noise_for(const afe_model *model, afe_noise_source source,
                                      int channel) {
    return afe_noise_of(model->config.seed, source, model->config.instance, channel);
}

/* A fixed trait of this chip, uniform from -1 to 1. */
static inline double afe_trait(const afe_model *model, afe_noise_source source, int channel) {
    return afe_uniform(afe_noise_in_line(afe_noise_for(model, source, channel), 0), 0);
}

static inline void afe_survey_step(const afe_model *model, afe_step_kind kind, int pin, int value,
                                   afe_ps source_ps, uint32_t element) {
    if (model->survey)
        afe_survey_add(model->survey, (afe_step){model->now_ps, source_ps, element, (uint8_t)kind,
                                                 (uint8_t)pin, (uint8_t)value});
}

/* An AFE calls this when it has turned the samples from a pin into a known code. */
static inline void afe_survey_conversion(const afe_model *model, int channel, int pin,
                                         uint32_t element, bool black) {
    afe_survey_step(model, black ? AFE_STEP_BLACK_CONVERSION : AFE_STEP_CONVERSION, pin, channel, 0,
                    element);
}

/* Timers and outputs (model.c). A delay below 1 ps counts as 1 ps. */

/* afe_next_ps, for a host that is built with the models. */
static inline afe_ps afe_due_ps(const afe_model *model) {
    afe_ps timer_ps = model->timers[model->timer_count].time_ps;
    afe_ps response_ps = model->prompt ? model->now_ps + model->response_ps : AFE_NEVER;
    return timer_ps < response_ps ? timer_ps : response_ps;
}

void afe_schedule(afe_model *model, afe_ps delay_ps, int kind, int index);

/* The pin keeps its old word for `hold_ps`, then is unknown until `valid_ps`. */
void afe_launch(afe_model *model, int pin, afe_logic word, afe_ps hold_ps, afe_ps valid_ps);

/* The pin is unknown until it has turned on or off. Outputs power on disabled. */
void afe_enable(afe_model *model, int pin, bool enabled, afe_ps delay_ps);

/* From within a timer: the pin has this value from now on. Not for a pin that is launched. */
static inline void afe_show(afe_model *model, int pin, afe_logic value) {
    if (afe_logic_equal(value, model->driver[pin].shown))
        return;
    model->driver[pin].shown = value;
    if (model->host.on_pin)
        model->host.on_pin(model->host.context, model->now_ps, pin, value);
}

void afe_emit_analog(afe_model *model, int pin, const afe_wave *wave);

/* An AFE calls this at each sampling instant, for timing diagrams. */
static inline void afe_note_sample(const afe_model *model, afe_sample_kind kind) {
    if (model->on_sample)
        model->on_sample(model->host.context, model->now_ps, kind);
}

/* What a write brings to a register that now holds that word. */
static inline uint32_t afe_arriving_word(const afe_model *model, int address, uint32_t sent,
                                         uint32_t held) {
    return model->tamper ? model->tamper(model->tamper_context, address, sent, held) : sent;
}

/* Stores the bits that belong to fields, and gives those that do not (registers.c). */
uint32_t afe_store_register(afe_model *model, int address, uint32_t word);

/* Rules (rules.c).
 *
 * A part numbers its events from 1 and calls afe_event for each. A rule with `from` and `to` then
 * limits the time from the last `from` to each `to`. If `from` ends a pulse, `opens` is the event
 * that begins it, and a `to` inside the pulse measures negative. A rule with `modes` applies only
 * while the model has one of those. */

#define AFE_SPACING(name_, min_ns, from_, to_, opens_, modes_, about_)                             \
    {                                                                                              \
        .name = (name_), .kind = AFE_RULE_MIN, .unit = AFE_UNIT_SECOND, .min = (min_ns)*1e-9,      \
        .about = (about_), .from = (from_), .to = (to_), .opens = (opens_), .modes = (modes_)      \
    }

#define AFE_MISUSE(name_, about_)                                                                  \
    { .name = (name_), .kind = AFE_RULE_MISUSE, .about = (about_) }

#define AFE_MISUSE_IN_ROLE(name_, role_, about_)                                                   \
    { .name = (name_), .kind = AFE_RULE_MISUSE, .about = (about_), .role = (role_) }

/* A rule's limits, or the parameter that replaces one. */
double afe_lower_limit(const afe_config *config, const afe_rule *rule);
double afe_upper_limit(const afe_config *config, const afe_rule *rule);

void afe_checker_init(afe_model *model);
void afe_event(afe_model *model, int event);

/* No later spacing is measured from this event's past. */
void afe_forget(afe_model *model, int event);

/* For rules that the part measures itself. Each reports a value outside the rule's limits and
 * says whether it was inside. */
bool afe_check(afe_model *model, int rule, double measured);
bool afe_check_ps(afe_model *model, int rule, afe_ps measured_ps);

/* afe_check_ps takes its time as that between two input edges, and so as uncertain by the witness's
 * resolution. These two are told how far the true value may lie from the measured one. A rule that
 * this leaves undecided counts as kept. */
bool afe_check_within(afe_model *model, int rule, double measured, double doubt);
bool afe_check_within_ps(afe_model *model, int rule, afe_ps measured_ps, afe_ps doubt_ps);

/* The rule is broken if it applies, and whether it does is not known. */
void afe_report_undecided(afe_model *model, int rule, double measured, double limit);

void afe_report(afe_model *model, const afe_violation *violation);
void afe_report_misuse(afe_model *model, const afe_rule *rule);

/* It does nothing on a part that has no such rule. The subject may be NULL. */
void afe_report_role(afe_model *model, afe_rule_role role, const char *subject);

/* The place in an afe_start_state that `steady_state` sets to 1 if a cold chip never gets there. */
enum { AFE_STATE_UNREACHABLE = 15 };

/* Planning (plan.c). */

/* Appends a clock, and gives it for the caller to finish. */
afe_clock *afe_add_clock(afe_plan *plan, int pin, afe_clock_mode mode, bool active_high,
                         afe_ps lead_ps, afe_ps trail_ps);

/* Puts the user's edges in place of planned ones, in the period that is nearest to the plan. */
void afe_grant_wish(afe_clock *clock, const afe_wish *wish, afe_ps period_ps);

/* Moves a clock by whole periods, so that `edge_ps`, one of its edges, lies in
 * [earliest_ps, earliest_ps + period_ps). */
void afe_align(afe_clock *clock, afe_ps edge_ps, afe_ps earliest_ps, afe_ps period_ps);

#endif
