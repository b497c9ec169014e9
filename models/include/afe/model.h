/* A running chip. Every host drives every model through these calls.
 *
 * Call order: afe_config_init, afe_create, then afe_drive, afe_drive_analog and afe_run at times
 * that never decrease, then afe_finish and afe_destroy. After each call, afe_next_ps says when the
 * model wants afe_run. A host may call later than that: callbacks carry their own time, and the
 * bits are the same.
 *
 * What is driven at one time takes effect together, in the order of the pin table, once the model
 * is brought to a later time. The model's own actions at that time come first. So results do not
 * depend on a host's delta cycles, and every output follows its cause by at least 1 ps. Levels
 * driven at time 0 are initial conditions and break no rule.
 *
 * Models share no state, and a model is used by one thread at a time. */
#ifndef AFE_MODEL_H
#define AFE_MODEL_H

#include "afe/part.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct afe_model afe_model;

typedef enum { AFE_CORNER_MIN, AFE_CORNER_TYP, AFE_CORNER_MAX } afe_corner;

/* The instructions for loops over a line. All give the same bits. */
typedef enum {
    AFE_VECTORS_WIDEST,
    AFE_VECTORS_PORTABLE,
    AFE_VECTORS_AVX2,
    AFE_VECTORS_AVX512,
} afe_vectors;

/* The widest that this processor has, up to those that are wanted. */
afe_vectors afe_usable_vectors(afe_vectors wanted);

typedef struct {
    const afe_part *part;
    afe_corner corner;
    afe_vectors vectors;
    bool ideal;  /* no flaws and no noise */
    bool quiet;  /* the same flaws, but no noise */
    bool probes; /* also report the voltage at each analog input, behind its capacitor */
    uint64_t seed;
    uint32_t instance; /* gives each of several chips with one seed its own flaws and noise */
    double coupling_f; /* 0 for DC coupling */
    double ob_capacitor_f;
    double source_ohm;
    double param[AFE_MAX_PARAMS]; /* by index in the part's table, each within its range */
} afe_config;

typedef struct {
    const afe_rule *rule;
    afe_ps time_ps;
    double measured; /* in the rule's unit */
    double limit;
    const char *subject; /* the pin or field at fault, where the rule covers several; or NULL */
} afe_violation;

/* Any callback may be NULL. None may call back into the model that calls it. */
typedef struct {
    void *context;
    void (*on_pin)(void *context, afe_ps time_ps, int pin, afe_logic value);
    void (*on_analog)(void *context, afe_ps time_ps, int pin, const afe_wave *wave);
    void (*on_violation)(void *context, const afe_violation *violation);
} afe_host;

void afe_config_init(afe_config *config, const afe_part *part);

/* Makes an AFE with its capacitors discharged and its registers at their power-on values. Both
 * arguments are copied. Gives NULL when memory runs out. */
afe_model *afe_create(const afe_config *config, const afe_host *host);
void afe_destroy(afe_model *model);

/* Says that the scan is over, and reports what should have happened in it and never did, such as a
 * clamp pulse. Such a report carries the time from which the thing was missing. */
void afe_finish(afe_model *model);

void afe_drive(afe_model *model, afe_ps time_ps, int pin, afe_logic value);

/* The wave is the source's voltage, ahead of the coupling capacitor. */
void afe_drive_analog(afe_model *model, afe_ps time_ps, int pin, const afe_wave *wave);

void afe_run(afe_model *model, afe_ps time_ps);

/* AFE_NEVER when nothing is pending. */
afe_ps afe_next_ps(const afe_model *model);

afe_logic afe_output(const afe_model *model, int pin);
const afe_registers *afe_peek_registers(const afe_model *model);

/* Where a rule has come nearest to a limit, or gone furthest past it. In the rule's unit. */
typedef struct {
    const afe_rule *rule;
    double measured;
    double limit;
    double slack; /* negative if the rule broke */
} afe_slack;

/* By index in the part's table. Gives false if the rule has not been measured so far. */
bool afe_least_slack(const afe_model *model, int rule, afe_slack *least);

typedef enum { AFE_SAMPLE_REFERENCE, AFE_SAMPLE_DATA } afe_sample_kind;

/* Adds a callback to the host's, for each instant at which an AFE samples its inputs. */
void afe_watch_samples(afe_model *model,
                       void (*on_sample)(void *context, afe_ps time_ps, afe_sample_kind kind));

/* The slow state of an AFE: its capacitors and black-level loops. */
typedef enum {
    AFE_START_COLD,
    AFE_START_RESTING, /* settled on the present input voltages, taken as a zero signal */
    AFE_START_GIVEN,   /* as afe_steady_state found it */
} afe_start_kind;

typedef struct {
    afe_start_kind kind;
    double value[16]; /* the model's own */
} afe_start_state;

/* What has been driven at this time already counts. */
void afe_start(afe_model *model, afe_ps time_ps, const afe_start_state *state);

/* Where the slow state would end up if everything since afe_start repeated for ever. The black
 * level depends on the clamp, so start from the answer and ask once more. If a cold chip would
 * never get there, afe_start still takes the state, and reports `start_unreachable`. */
void afe_steady_state(afe_model *model, afe_ps time_ps, afe_start_state *state);

/* What a sensor output truly holds for one line, free of noise. */
typedef struct {
    const double *signal_v; /* of each active element; index -1 is valid too */
    int count;
    double black_v; /* the signal of an unlit element */
    double rest_v;  /* the output voltage for no signal */
    bool positive;  /* light raises the output */
} afe_truth;

/* The lowest and the highest code that a channel can give, as it is now programmed. A signal beyond
 * either is clipped to it. Both count from the bottom of the range, whatever the output's format.
 */
typedef struct {
    uint16_t low;
    uint16_t high;
    uint16_t sign_bit; /* inverting it makes a code in twos complement count that way; else 0 */
} afe_rails;

afe_rails afe_rails_of(const afe_model *model, int channel);

/* The codes that this chip, as now programmed, would give with perfect timing and its clamp and
 * black level converged on true black. Gives false if its output does not follow its input, as
 * in a test mode. */
bool afe_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                       uint16_t *codes);

#ifdef __cplusplus
}
#endif
#endif
