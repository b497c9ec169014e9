/* Evaluates the analog waves of afe/signal.h, and converts seconds to model time. */
#include "afe/signal.h"

#include "core/maths.h"

afe_wave afe_level(double volts) {
    return (afe_wave){.from_v = volts, .to_v = volts};
}

double afe_wave_at(const afe_wave *wave, afe_ps time_ps) {
    double left = afe_decay((double)(time_ps - wave->start_ps), wave->tau_ps);
    return wave->to_v + (wave->from_v - wave->to_v) * left;
}

afe_ps afe_ps_from_seconds(double seconds) {
    return (afe_ps)(seconds * 1e12 + (seconds < 0 ? -0.5 : 0.5));
}
