/* An analog input: the coupling capacitor, the clamp switch that charges it, and the leakage that
 * drains it.
 *
 *     source --||--+-- pin          pin = divider * source - stored
 *                  +-- switch -- clamp level
 *
 * The front end sets up one afe_input for each signal pin. The host's waves arrive through
 * afe_input_drive, the part works the switch with afe_input_clamp, and the sampler reads the pin
 * with afe_input_sample_v. A DC-coupled input has no capacitor, so its pin is the source.
 *
 * `stored` is the capacitor's voltage. While the switch is open it droops linearly with time, so
 * nothing needs updating. Everything from one opening of the switch to the next is linear in
 * `stored`, and is applied as one afe_change. With a clamp in every pixel, each pixel thus depends
 * on the one before through only a product and a sum, which keeps the fast path fast.
 *
 * Behind a sensor, each data sample also checks the clamp's window, the sampling instants and the
 * input's mode (core/line_rules.h). The input's voltage limits and the sampling capacitors are in
 * core/sampler.h, and the fast path's use of these formulae is in fast_path/lane.h. */
#ifndef AFE_ANALOG_INPUT_H
#define AFE_ANALOG_INPUT_H

#include "core/chip.h"

typedef struct {
    double clamp_v;
    double switch_ohm;
    double pin_f;              /* the pin's capacitance, which divides the signal */
    double leakage_a;          /* out of the pin, so that it droops */
    const char *clamp_control; /* the pin or field that works the switch, for messages */
} afe_input_spec;

/* The signal that an input is set up for, and the pin or field that says so. */
typedef struct {
    bool rising; /* light raises the voltage */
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
    afe_wave source; /* the present segment of the voltage ahead of the capacitor */
    bool coupled;    /* there is a coupling capacitor */
    double clamp_v;
    double divider; /* the share of the source's swing that reaches the pin */
    double tau_ps;  /* the time constant with the switch closed */
    double droop_v_per_ps;

    bool clamped; /* the switch is closed */
    double stored_v;
    afe_change pending; /* still to be applied to `stored_v`; none while the switch is open */
    int pieces;         /* stretches of clamping that `pending` holds */
    afe_ps stored_ps;   /* the time up to which `stored_v` and `pending` account */

    /* For afe_input_steady_v. */
    double start_v;    /* `stored_v` at the start */
    afe_ps clamped_ps; /* how long the switch has been closed since then */

    afe_input_mode mode; /* the part keeps it up to date */
    bool grounded;       /* the part has switched the sampler from the pin to 0 V */
    afe_window clamp_window;
    afe_window_use clamp_use; /* what the switch has done since the last data sample */
    bool clamped_signal;      /* since then, it has opened on an active element's signal */
    bool fed_by_sensor;
    bool has_reference;       /* a reference sample waits for its data sample */
    bool reference_on_reset;  /* that sample was taken before the last reset had ended */
    bool mode_is_due;         /* `mode` is still to be checked in this line */
    uint64_t elements;        /* the sensor's elements that have arrived */
    uint64_t active_elements; /* the active ones among them */
    uint64_t clamped_element; /* `elements` as the switch last closed */
    uint32_t last_line;       /* the place of the last element to arrive */
    uint32_t last_element;
} afe_input;

void afe_input_init(afe_input *input, afe_model *model, int pin, const afe_input_spec *spec);

/* These four act at the model's present time. */
void afe_input_drive(afe_input *input, const afe_wave *source);
void afe_input_clamp(afe_input *input, bool closed);
void afe_input_set_clamp_level(afe_input *input, double clamp_v);
double afe_input_pin_v(const afe_input *input);

/* afe_input_pin_v, for a sample that goes into a conversion. It also makes the checks. */
double afe_input_sample_v(afe_input *input, afe_sample_kind kind);

/* Counts as a clamp pulse for the window's checks: the switch has closed, or the part has restored
 * the DC level in some other way. */
static inline void afe_input_note_restored(afe_input *input) {
    input->clamp_use = AFE_WINDOW_PULSED;
    input->clamped_element = input->elements;
}

/* What the capacitor holds after a time with the switch open. */
static inline double afe_drooped_v(const afe_input *input, double stored_v, double elapsed_ps) {
    return stored_v + input->droop_v_per_ps * elapsed_ps;
}

/* The pin's voltage, behind the capacitor. */
static inline double afe_input_behind_v(const afe_input *input, double source_v, double stored_v) {
    return input->divider * source_v - stored_v;
}

static inline double afe_changed_v(double stored_v, afe_change change) {
    return change.gain * stored_v + change.offset_v;
}

/* The exact response of the RC network, over a time with the switch closed, to a source that is
 * itself still settling. */
typedef struct {
    double left;        /* the share of the stored voltage that remains */
    double level_share; /* of the level that the source heads for */
    double step_share;  /* of the step that takes it there */
    double fixed_v;     /* what the clamp level and the leakage add */
} afe_charge;

/* The response to `elapsed_ps` of clamping. `age_ps` is how long the source's segment has already
 * lasted when that time begins. */
afe_charge afe_input_charge(const afe_input *input, afe_ps age_ps, double source_tau_ps,
                            afe_ps elapsed_ps);

/* What the capacitor holds after that time, for a segment that settles from `from_v` to `to_v`. */
static inline double afe_charged_v(const afe_charge *charge, double stored_v, double from_v,
                                   double to_v) {
    return charge->left * stored_v +
           (charge->level_share * to_v + charge->step_share * (from_v - to_v) + charge->fixed_v);
}

/* Discharges the capacitor at once, to this share of its voltage. */
void afe_input_discharge(afe_input *input, double share);

/* Sets the capacitor's voltage at once. afe_input_steady_v then counts from this moment. */
void afe_input_charge_to(afe_input *input, double stored_v);

/* Gives the capacitor its start state. `given_v` comes from afe_input_steady_v, and is used only
 * for AFE_START_GIVEN. */
void afe_input_start(afe_input *input, afe_start_kind kind, double given_v);

/* The voltage that the capacitor would settle on if everything since the start repeated for
 * ever. */
double afe_input_steady_v(const afe_input *input);

/* The pin's voltage for a signal, if a perfect clamp has put true black at the clamp level. */
static inline double afe_input_perfect_v(const afe_input *input, const afe_truth *truth,
                                         double signal_v) {
    double sign = truth->positive ? 1 : -1;
    if (!input->coupled)
        return truth->rest_v + sign * signal_v;
    return input->clamp_v + input->divider * sign * (signal_v - truth->black_v);
}

#endif
