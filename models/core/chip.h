/* The inside of a running chip, AFE or sensor: its pins, timers, registers and rule checker.
 *
 * A part's state struct begins with an afe_model. model.c stages what the host drives and calls the
 * part's operations (core/ops.h). Those read pins and fields, raise events for the rule table, set
 * timers and drive outputs with the functions below.
 *
 * Sampling, conversion and the serial port are one level up, in core/front_end.h. */
#ifndef AFE_CORE_CHIP_H
#define AFE_CORE_CHIP_H

#include "afe/observer.h"
#include "core/maths.h"
#include "core/noise.h"
#include "core/ops.h"
#include "core/survey.h"
#include "core/window.h"

#define AFE_COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { AFE_MAX_TIMERS = 64, AFE_MAX_RULES = 64, AFE_MAX_EVENTS = 48 };

struct afe_input;

/* An output pin. */
typedef struct {
    afe_logic word;
    afe_logic shown;
    int changing; /* transitions that have begun and not ended */
    bool enabled;
    uint32_t floating; /* bits that stay off from the next change on; the part sets it */
} afe_driver;

/* The times that a rule has already passed. A time between them is legal and no new extreme, so the
 * checker can skip it. */
typedef struct {
    afe_ps least_ps;
    afe_ps most_ps;
} afe_usual;

/* The state of the rule table (rules.c). Its sets of rules have one bit for each. */
typedef struct {
    afe_ps event_ps[AFE_MAX_EVENTS]; /* when each event last came, or -1 */
    afe_ps last_ps;                  /* when any event last came */
    uint64_t rules_from[AFE_MAX_EVENTS];
    uint64_t rules_to[AFE_MAX_EVENTS];
    double min[AFE_MAX_RULES]; /* with parameters in place of assumed limits */
    double max[AFE_MAX_RULES];
    afe_ps min_ps[AFE_MAX_RULES];
    afe_ps max_ps[AFE_MAX_RULES];
    uint64_t overlapping;             /* the rules whose `to` has come ahead of `from` */
    afe_ps overlap_ps[AFE_MAX_RULES]; /* when each of those came */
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

/* A field's value with its sign, if its encoding gives it one. */
static inline int afe_signed_field_in(const afe_part *part, const afe_registers *registers,
                                      int field) {
    const afe_field *row = &part->fields[field];
    int raw = (int)afe_field_in(part, registers, field);
    int sign = row->encoding == AFE_UNSIGNED ? 0 : raw & 1 << (row->width - 1);
    return row->encoding == AFE_SIGN_MAGNITUDE && sign ? sign - raw : raw - 2 * sign;
}

/* afe_decay, through a small cache. */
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

/* afe_wave_at, with the exponential from that cache. */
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

/* The word that a write stores: `sent`, unless a planted fault changes it. `held` is the old one.
 */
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

/* Tells the witness of a rule that is broken if it applies, where it may or may not apply. */
void afe_report_undecided(afe_model *model, int rule, double measured, double limit);

void afe_report(afe_model *model, const afe_violation *violation);
void afe_report_misuse(afe_model *model, const afe_rule *rule);

/* afe_report_misuse, for a rule by its index in the part's table. */
static inline void afe_report_rule(afe_model *model, int rule) {
    afe_report_misuse(model, &model->part->rules[rule]);
}

/* Reports the rule with that role, if the part has one. The subject may be NULL. */
void afe_report_role(afe_model *model, afe_rule_role role, const char *subject);

/* The place in an afe_start_state that `steady_state` sets to 1 if a cold chip never gets there. */
enum { AFE_STATE_UNREACHABLE = 15 };

#endif
