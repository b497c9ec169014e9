/* A running chip: the pin-level model of an AFE or a sensor. The host, which is your test bench or
 * simulator, drives timed pin changes in, and gets output changes and broken rules by callback.
 *
 * Call order: afe_config_init, afe_create, then afe_drive, afe_drive_analog and afe_run at times
 * that never decrease, then afe_finish and afe_destroy. After each call, afe_next_ps says when the
 * model wants afe_run. A host may call later than that: callbacks carry their own time, and the
 * results are the same. Models share no state, and a model is used by one thread at a time.
 *
 * Pins that are driven at the same time take effect together, in the order of the pin table, once
 * the model is brought to a later time. The model's own actions at that time come first. So results
 * do not depend on a host's delta cycles, and every output follows its cause by at least 1 ps.
 * Levels driven at time 0 are initial conditions and break no rule.
 *
 * The host makes the input clocks; a model reads no files. For legal clocks see afe/plan.h, to
 * create a sensor see afe/sensor.h, and to set a chip up from a scenario file see afesim/afesim.h.
 */
#ifndef AFE_MODEL_H
#define AFE_MODEL_H

#include "afe/part.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct afe_model afe_model;

/* Which column of the datasheet's delay tables the model uses. */
typedef enum { AFE_CORNER_MIN, AFE_CORNER_TYP, AFE_CORNER_MAX } afe_corner;

/* The instruction set for loops over a whole line. All give the same results, bit for bit. */
typedef enum {
    AFE_VECTORS_WIDEST,
    AFE_VECTORS_PORTABLE,
    AFE_VECTORS_AVX2,
    AFE_VECTORS_AVX512,
} afe_vectors;

/* The widest instruction set that this processor has and that is no wider than `wanted`. */
afe_vectors afe_usable_vectors(afe_vectors wanted);

/* A chip, and the board components around it. Fill it in with afe_config_init, then adjust it. */
typedef struct {
    const afe_part *part;
    afe_corner corner;
    afe_vectors vectors;
    bool ideal;    /* no flaws and no noise */
    bool quiet;    /* the same flaws, but no noise */
    bool probes;   /* also send on_analog the voltage at each analog input, behind its capacitor */
    uint64_t seed; /* selects the flaws and the noise */
    uint32_t instance;     /* gives each of several chips with one seed its own flaws and noise */
    double coupling_f;     /* the coupling capacitor at each analog input; 0 for DC coupling */
    double ob_capacitor_f; /* the capacitor of the optical-black loop, on a part that has one */
    double source_ohm;     /* the impedance of the signal source, which slows the input clamp */
    double param[AFE_MAX_PARAMS]; /* by index in the part's table, each within its range */
} afe_config;

/* One case of a broken rule. */
typedef struct {
    const afe_rule *rule;
    afe_ps time_ps;
    double measured; /* in the rule's unit */
    double limit;
    const char *subject; /* the pin or field at fault, where the rule covers several; or NULL */
} afe_violation;

/* How a model reaches its host. Any callback may be NULL. None may call back into the model that
 * calls it. */
typedef struct {
    void *context;
    void (*on_pin)(void *context, afe_ps time_ps, int pin, afe_logic value);
    void (*on_analog)(void *context, afe_ps time_ps, int pin, const afe_wave *wave);
    void (*on_violation)(void *context, const afe_violation *violation);
} afe_host;

/* Sets the defaults: the typical corner, seed 1, capacitors of 100 nF, and the part's own value for
 * each parameter. */
void afe_config_init(afe_config *config, const afe_part *part);

/* Makes an AFE with its capacitors discharged and its registers at their power-on values. Both
 * arguments are copied. Gives NULL when memory runs out. */
afe_model *afe_create(const afe_config *config, const afe_host *host);
void afe_destroy(afe_model *model);

/* Tells the model that the scan is over. The model reports what should have happened and never did,
 * such as a clamp pulse. Such a violation carries the time from which the event was missing. */
void afe_finish(afe_model *model);

/* Runs the model to `time_ps`, and sets a digital input. `pin` indexes the part's pin table. */
void afe_drive(afe_model *model, afe_ps time_ps, int pin, afe_logic value);

/* The same for an analog input. The wave is the source's voltage, ahead of the coupling capacitor.
 * It is copied. */
void afe_drive_analog(afe_model *model, afe_ps time_ps, int pin, const afe_wave *wave);

/* Brings the model to `time_ps`, with a callback for all that happens on the way. */
void afe_run(afe_model *model, afe_ps time_ps);

/* When the model next needs afe_run, or AFE_NEVER if nothing is pending. */
afe_ps afe_next_ps(const afe_model *model);

/* What the chip now drives on a digital pin; Z where it drives nothing. */
afe_logic afe_output(const afe_model *model, int pin);

/* The registers as they now stand, read without an access on any port. */
const afe_registers *afe_peek_registers(const afe_model *model);

/* The measurement of a rule that came nearest to a limit, or went furthest past it. All values are
 * in the rule's unit. */
typedef struct {
    const afe_rule *rule;
    double measured;
    double limit;
    double slack; /* negative if the rule broke */
} afe_slack;

/* The worst case so far of a rule, by its index in the part's table. Gives false if the rule has
 * not been measured yet. */
bool afe_least_slack(const afe_model *model, int rule, afe_slack *least);

typedef enum { AFE_SAMPLE_REFERENCE, AFE_SAMPLE_DATA } afe_sample_kind;

/* Asks for a callback at each instant at which an AFE samples its inputs. The callback gets the
 * `context` of the afe_host. */
void afe_watch_samples(afe_model *model,
                       void (*on_sample)(void *context, afe_ps time_ps, afe_sample_kind kind));

/* How an AFE's slow state starts: its coupling capacitors and black-level loops, which take many
 * lines to settle. */
typedef enum {
    AFE_START_COLD,    /* as at power-on */
    AFE_START_RESTING, /* settled on the present input voltages, taken as a zero signal */
    AFE_START_GIVEN,   /* as afe_steady_state found it */
} afe_start_kind;

typedef struct {
    afe_start_kind kind;
    double value[16]; /* private to the model; afe_steady_state fills it in */
} afe_start_state;

/* Runs an AFE to `time_ps`, and sets its slow state. Inputs that were driven at that same time take
 * effect first. */
void afe_start(afe_model *model, afe_ps time_ps, const afe_start_state *state);

/* Finds where the slow state would end up if everything since afe_start repeated for ever. The
 * black level depends on the clamp, so start from the answer, run the same stimulus and ask once
 * more. If a cold chip would never reach the state, afe_start still takes it, and reports the rule
 * `start_unreachable`. */
void afe_steady_state(afe_model *model, afe_ps time_ps, afe_start_state *state);

/* The signal that a sensor output holds for one line, free of noise. See afe_sensor_truth. */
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
    uint16_t sign_bit; /* XOR a twos complement code with this to count that way; else 0 */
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
