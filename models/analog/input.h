/* An analog input: the coupling capacitor, the clamp switch that charges it, and the leakage that
 * drains it.
 *
 *     source --||--+-- pin          pin = divider * source - stored
 *                  +-- switch -- clamp level
 *
 * While the switch is open, `stored` is a straight line in time and nothing is updated. */
#ifndef AFE_ANALOG_INPUT_H
#define AFE_ANALOG_INPUT_H

#include "core/chip.h"

typedef struct {
    double clamp_v;
    double switch_ohm;
    double pin_f;
    double leakage_a; /* out of the pin, so that it droops */
} afe_input_spec;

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
    afe_ps stored_ps;

    double start_v;
    afe_ps clamped_ps; /* in total since the start */
} afe_input;

void afe_input_init(afe_input *input, afe_model *model, int pin, const afe_input_spec *spec);

/* These act at the model's present time. */
void afe_input_drive(afe_input *input, const afe_wave *source);
void afe_input_clamp(afe_input *input, bool closed);
void afe_input_set_clamp_level(afe_input *input, double clamp_v);
double afe_input_pin_v(const afe_input *input);

/* The same, for a sample that goes into a conversion. */
double afe_input_sample_v(const afe_input *input, afe_sample_kind kind);

/* What the capacitor holds after a time with the switch open. */
static inline double afe_drooped_v(const afe_input *input, double stored_v, double elapsed_ps) {
    return stored_v + input->droop_v_per_ps * elapsed_ps;
}

static inline double afe_input_behind_v(const afe_input *input, double source_v, double stored_v) {
    return input->divider * source_v - stored_v;
}

/* The exact response of the RC network, over a time with the switch closed, to a source that is
 * itself still settling. */
typedef struct {
    double left;
    double source_left; /* of the source's step, as the time begins */
    double unsettled_share;
} afe_charge;

/* `age_ps` is that of the source's segment as the time begins. */
afe_charge afe_input_charge(const afe_input *input, afe_ps age_ps, double source_tau_ps,
                            afe_ps elapsed_ps);

static inline double afe_charge_goal_v(const afe_input *input, double to_v) {
    return input->divider * to_v - input->clamp_v + input->droop_v_per_ps * input->tau_ps;
}

static inline double afe_charge_extra_v(const afe_input *input, const afe_charge *charge,
                                        double from_v, double to_v) {
    double unsettled_v = input->divider * (afe_settle(from_v, to_v, charge->source_left) - to_v);
    return unsettled_v * charge->unsettled_share;
}

static inline double afe_charged_v(double stored_v, double goal_v, double left, double extra_v) {
    return afe_settle(stored_v, goal_v, left) + extra_v;
}

/* Leaves this share of the capacitor's charge. */
void afe_input_discharge(afe_input *input, double share);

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
