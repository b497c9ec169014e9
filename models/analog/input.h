/* An analog input: the coupling capacitor, the clamp switch that charges it, and the leakage that
 * drains it.
 *
 *     source --||--+-- pin          pin = divider * source - stored
 *                  +-- switch -- clamp level
 *
 * While the switch is open, `stored` is a straight line in time and nothing is updated. All that
 * follows from one opening to the next is linear in `stored`, and is applied in one go. A line with
 * a clamp in every pixel then waits for only a product and a sum per pixel.
 *
 * Behind a sensor, each data sample also checks the clamp's window, the reference and the mode. */
#ifndef AFE_ANALOG_INPUT_H
#define AFE_ANALOG_INPUT_H

#include "core/chip.h"

typedef struct {
    double clamp_v;
    double switch_ohm;
    double pin_f;
    double leakage_a;          /* out of the pin, so that it droops */
    const char *clamp_control; /* the pin or field that works the switch, for messages */
} afe_input_spec;

/* The signal that an input is set up for, and the pin or field that says so. */
typedef struct {
    bool rising;
    const char *rising_setting;
    bool cds; /* it subtracts a reference sample */
    const char *cds_setting;
} afe_input_mode;

/* Turns `stored` into gain * stored + offset. */
typedef struct {
    double gain;
    double offset_v;
} afe_change;

/* A change is applied after this many segments of the source, even if the switch stays closed. */
enum { AFE_MAX_PIECES = 3 };

typedef struct afe_input {
    afe_model *model;
    int pin;
    afe_wave source;
    bool coupled;
    double clamp_v;
    double divider;
    double tau_ps;
    double droop_v_per_ps;

    bool clamped;
    double stored_v;
    afe_change pending; /* none while the switch is open */
    int pieces;
    afe_ps stored_ps; /* up to which those account */

    double start_v;
    afe_ps clamped_ps; /* in total since the start */

    afe_input_mode mode; /* the part keeps it up to date */
    bool grounded;       /* the part has switched the sampler from the pin to 0 V */
    afe_window clamp_window;
    afe_window_use clamp_use; /* since the last data sample */
    bool clamped_signal; /* in that time, the switch has opened on an active element's signal */
    bool fed_by_sensor;
    bool has_reference;       /* that waits for its data sample */
    bool reference_on_reset;  /* it was sampled before the last reset had ended */
    bool mode_is_due;         /* to be checked, once in each line */
    uint64_t elements;        /* that have arrived */
    uint64_t active_elements; /* among them */
    uint64_t clamped_element; /* `elements` as the switch last closed */
    uint32_t last_line;       /* of the last to arrive */
    uint32_t last_element;
} afe_input;

void afe_input_init(afe_input *input, afe_model *model, int pin, const afe_input_spec *spec);

/* These act at the model's present time. */
void afe_input_drive(afe_input *input, const afe_wave *source);
void afe_input_clamp(afe_input *input, bool closed);
void afe_input_set_clamp_level(afe_input *input, double clamp_v);
double afe_input_pin_v(const afe_input *input);

/* The same, for a sample that goes into a conversion. */
double afe_input_sample_v(afe_input *input, afe_sample_kind kind);

/* The switch has closed, or the part has restored the level in some other way. */
static inline void afe_input_note_restored(afe_input *input) {
    input->clamp_use = AFE_WINDOW_PULSED;
    input->clamped_element = input->elements;
}

/* What the capacitor holds after a time with the switch open. */
static inline double afe_drooped_v(const afe_input *input, double stored_v, double elapsed_ps) {
    return stored_v + input->droop_v_per_ps * elapsed_ps;
}

static inline double afe_input_behind_v(const afe_input *input, double source_v, double stored_v) {
    return input->divider * source_v - stored_v;
}

static inline double afe_changed_v(double stored_v, afe_change change) {
    return change.gain * stored_v + change.offset_v;
}

/* The exact response of the RC network, over a time with the switch closed, to a source that is
 * itself still settling. */
typedef struct {
    double left;
    double level_share; /* of the level that the source heads for */
    double step_share;  /* of the step that takes it there */
    double fixed_v;
} afe_charge;

/* `age_ps` is that of the source's segment as the time begins. */
afe_charge afe_input_charge(const afe_input *input, afe_ps age_ps, double source_tau_ps,
                            afe_ps elapsed_ps);

static inline double afe_charged_v(const afe_charge *charge, double stored_v, double from_v,
                                   double to_v) {
    return charge->left * stored_v +
           (charge->level_share * to_v + charge->step_share * (from_v - to_v) + charge->fixed_v);
}

/* Leaves this share of the capacitor's charge. */
void afe_input_discharge(afe_input *input, double share);

/* Sets the capacitor's charge at once. */
void afe_input_charge_to(afe_input *input, double stored_v);

/* `given_v` is an answer of afe_input_steady_v, and counts for AFE_START_GIVEN only. */
void afe_input_start(afe_input *input, afe_start_kind kind, double given_v);
double afe_input_steady_v(const afe_input *input);

/* The pin's voltage for a signal. A perfect clamp has put true black at the clamp level. */
static inline double afe_input_perfect_v(const afe_input *input, const afe_truth *truth,
                                         double signal_v) {
    double sign = truth->positive ? 1 : -1;
    if (!input->coupled)
        return truth->rest_v + sign * signal_v;
    return input->clamp_v + input->divider * sign * (signal_v - truth->black_v);
}

#endif
