/* The optical black (OB) loop: a current DAC charges the COB capacitor until black is on target.
 * The datasheet's section is "Optical Black (OB) Level Loop and OB Clamp Level". It gives the DAC's
 * currents, the time constant and the slew rate. The law per pixel is assumed (note "OB loop"). */
#include "vsp50x0/vsp50x0.h"

enum { LOOP_DAC_TOP = 1023 }; /* that section: the DAC's greatest current is 1023 LSB */

/* Ours: a loop that is stuck within this many LSB of its steady state counts as settled. */
enum { NEAR_LSB = 2 };

/* Assumed: the loop's range is for the sensor's offset, so it is centred on the OB level. */
vsp50x0_loop vsp50x0_loop_of(const vsp50x0 *chip, int channel, afe_ps active_ps) {
    const afe_model *model = &chip->model;
    double gain = afe_param_of(model, PARAM_LOOP_GAIN);
    double centre = CODES_PER_LSB * vsp50x0_ob_level(chip, channel);
    double range = afe_param_of(model, PARAM_LOOP_RANGE) * chip->channel[channel].codes_per_v;
    return (vsp50x0_loop){.target_codes = centre,
                          .step_v = afe_param_of(model, PARAM_LOOP_CURRENT) *
                                    ((double)active_ps / 1e12) / model->config.ob_capacitor_f,
                          .low_v = (centre - range) / gain,
                          .high_v = (centre + range) / gain};
}

void vsp50x0_set_cob(vsp50x0 *chip, int channel, double cob_v) {
    chip->channel[channel].cob_v = cob_v;
    afe_wave wave = afe_level(cob_v);
    afe_emit_analog(&chip->model, PIN_COB_EV + channel, &wave);
}

static double loop_error(const vsp50x0_loop *loop, double code) {
    return afe_limit(loop->target_codes - code, -LOOP_DAC_TOP, LOOP_DAC_TOP);
}

double vsp50x0_corrected_v(const vsp50x0_loop *loop, double cob_v, int code) {
    return afe_limit(cob_v + loop_error(loop, code) * loop->step_v, loop->low_v, loop->high_v);
}

/* The loop's summed error, in codes, over these input levels with `offset` codes added to each. */
static double net_charge(const vsp50x0 *chip, int channel, const double *levels, int count,
                         double offset) {
    const afe_converter *converter = &chip->front.converter[channel];
    vsp50x0_loop loop = vsp50x0_loop_of(chip, channel, 0);
    double charge = 0;
    for (int i = 0; i < count; i++) {
        double code = afe_converter_curve(converter, levels[i] + offset);
        charge += loop_error(&loop, afe_limit(code, 0, converter->codes - 1));
    }
    return charge;
}

double vsp50x0_balancing_offset(const vsp50x0 *chip, int channel, const double *levels, int count) {
    double low = -0x1p20; /* bisection, from bounds far outside the converter's range */
    double high = 0x1p20;
    for (int step = 0; step < 56; step++) {
        double middle = (low + high) / 2;
        *(net_charge(chip, channel, levels, count, middle) >= 0 ? &low : &high) = middle;
    }
    return low;
}

static double balanced_cob_v(const vsp50x0 *chip, int channel, const double *levels, int count) {
    double offset = vsp50x0_balancing_offset(chip, channel, levels, count);
    vsp50x0_loop loop = vsp50x0_loop_of(chip, channel, 0);
    return afe_limit(offset / afe_param_of(&chip->model, PARAM_LOOP_GAIN), loop.low_v, loop.high_v);
}

void vsp50x0_start(afe_model *model, const afe_start_state *state) {
    vsp50x0 *chip = (vsp50x0 *)model;
    const double zero = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        double cob_v = state->kind == AFE_START_COLD      ? 0
                       : state->kind == AFE_START_RESTING ? balanced_cob_v(chip, channel, &zero, 1)
                                                          : state->value[CHANNELS + channel];
        vsp50x0_set_cob(chip, channel, cob_v);
        chip->channel[channel].black_count = 0;
    }
    chip->standby_ps = model->now_ps;
}

/* Whether a cold loop never reaches `cob_v`. The capacitor stays empty if the loop has no current,
 * or sees no error because both black and its target lie at code 0. */
static bool is_unreachable(const vsp50x0 *chip, int channel, double cob_v) {
    const afe_model *model = &chip->model;
    const vsp50x0_channel *self = &chip->channel[channel];
    bool stuck = afe_param_of(model, PARAM_LOOP_CURRENT) == 0 ||
                 net_charge(chip, channel, self->black, self->black_count, 0) == 0;
    return stuck && fabs(cob_v) * afe_param_of(model, PARAM_LOOP_GAIN) > NEAR_LSB * CODES_PER_LSB;
}

void vsp50x0_steady_state(const afe_model *model, afe_start_state *state) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const vsp50x0_channel *self = &chip->channel[channel];
        state->value[CHANNELS + channel] =
            self->black_count ? balanced_cob_v(chip, channel, self->black, self->black_count)
                              : 0; /* a loop that never runs stays as it powered on */
        if (is_unreachable(chip, channel, state->value[CHANNELS + channel]))
            state->value[AFE_STATE_UNREACHABLE] = 1;
    }
}
