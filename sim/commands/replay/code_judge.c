#include "commands/replay/code_judge.h"

#include <math.h>

/* The tolerance in multiples of one chip's rms noise. Both chips have noise, so this is 5.7
 * standard deviations of their difference, which one code in 60 million exceeds. */
static const double NOISE_WIDTHS = 8;

/* More codes of one channel than any pipeline holds. */
enum { MOST_IN_FLIGHT = 32 };

static double tolerance_of(const afe_spread *spread) {
    double codes = NOISE_WIDTHS * spread->noise + spread->uneven;
    return codes > 0 ? codes + 1 : 0; /* each chip rounds */
}

static void note_change(judged_channel *channel, const afe_spread *coming) {
    const afe_spread *old = &channel->spread;
    if (tolerance_of(coming) == tolerance_of(old) && coming->pivot == old->pivot &&
        coming->lever == old->lever)
        return;
    channel->old_tolerance =
        fmax(tolerance_of(old), channel->in_flight ? channel->old_tolerance : 0) +
        fabs(channel->fit.offset * (coming->lever - old->lever));
    channel->in_flight = MOST_IN_FLIGHT;
    channel->is_changing = channel->has_begun;
}

void judge_follow_registers(code_judge *judge, const afe_model *model, const afe_part *part) {
    judge->code_bits = part->code_bits;
    for (int c = 0; c < part->channel_count; c++) {
        judged_channel *channel = &judge->channels[c];
        afe_spread spread = afe_spread_of(model, c);
        afe_rails rails = afe_rails_of(model, c);
        note_change(channel, &spread);
        channel->spread = spread;
        channel->rails = rails;
        channel->has_input = !(spread.inputs & ~judge->known_inputs);
        judge->exact = spread.noise == 0;
    }
}

static double clamped(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

/* Whether some code in the range has the bits that were recorded, which need not be all. */
static bool has_match(const bus_code *code, uint32_t sign_bit, double low, double high) {
    for (int64_t value = (int64_t)fmax(ceil(low), 0); value <= (int64_t)floor(high); value++)
        if (!(((uint32_t)value ^ sign_bit ^ code->recorded_bits) & code->recorded_gathered))
            return true;
    return false;
}

/* A code that no chip of the part could give must not pull the fit away from the others. */
static bool is_within_bounds(const afe_spread *spread, double x, double y) {
    double gain = fmax(spread->gain_high - 1, 1 - spread->gain_low);
    double offset = fmax(spread->offset_high, -spread->offset_low);
    return fabs(y - x) <= gain * fabs(x) + offset * fabs(spread->lever) + tolerance_of(spread);
}

static void add_to_sums(code_judge *judge, judged_channel *channel, double model, double recorded,
                        double expected) {
    judge->square_error += (recorded - expected) * (recorded - expected);
    if ((channel->in_flight && channel->is_changing) ||
        fmin(model, recorded) <= channel->rails.low || fmax(model, recorded) >= channel->rails.high)
        return;
    judge->plain_error += fabs(recorded - expected);
    judge->plain_noise += channel->spread.noise;
    double x = model - channel->spread.pivot, y = recorded - channel->spread.pivot;
    double lever = channel->spread.lever;
    if (!is_within_bounds(&channel->spread, x, y))
        return;
    channel->xl += x * lever;
    channel->ll += lever * lever;
    channel->ly += lever * y;
    channel->xx += x * x;
    channel->xy += x * y;
}

/* Where the model clips, the true level lies anywhere beyond, and so may the other chip's code.
 * Just after a write, the rails are not known, so any code may be clipped. */
static bool judge_conversion(code_judge *judge, judged_channel *channel, const bus_code *code,
                             code_verdict *verdict) {
    const afe_rails *rails = &channel->rails;
    double model = code->bits ^ code->sign_bit, pivot = channel->spread.pivot;
    double expected = pivot + (1 + channel->fit.gain_error) * (model - pivot) +
                      channel->fit.offset * channel->spread.lever;
    double tolerance =
        fmax(tolerance_of(&channel->spread), channel->in_flight ? channel->old_tolerance : 0);
    double top = afe_mask(judge->code_bits);
    double low = model <= rails->low || channel->in_flight ? model : fmin(expected, rails->high);
    double high = model >= rails->high || channel->in_flight ? model : fmax(expected, rails->low);
    low = fmin(low, expected) - tolerance;
    high = fmin(fmax(high, expected) + tolerance, top);
    *verdict = (code_verdict){(uint32_t)lround(clamped(expected, 0, top)) ^ code->sign_bit,
                              floor(tolerance)};
    judge->steps += channel->has_begun && fabs(expected - channel->last_expected) > 2 * tolerance;
    channel->has_begun = true;
    channel->last_expected = expected;
    judge->widest_tolerance = fmax(judge->widest_tolerance, verdict->tolerance);
    judge->conversions++;
    if (code->recorded_gathered != afe_mask(judge->code_bits))
        return has_match(code, code->sign_bit, low, high);
    census_add(&judge->wires, code->bits, code->recorded_bits);
    double recorded = code->recorded_bits ^ code->sign_bit;
    add_to_sums(judge, channel, model, recorded, clamped(expected, 0, top));
    return recorded >= low && recorded <= high;
}

bool judge_code(code_judge *judge, const bus_code *code, code_verdict *verdict) {
    if (code->unknown || code->unsteady || !code->recorded_gathered)
        return true;
    judged_channel *channel = &judge->channels[code->channel];
    judge->recorded_changes += judge->has_recorded && code->recorded_bits != judge->last_recorded;
    judge->has_recorded = true;
    judge->last_recorded = code->recorded_bits;
    channel->in_flight -= channel->in_flight > 0;
    if (code->origin != AFE_FROM_PATTERN &&
        (!channel->has_input || (code->origin == AFE_FROM_LOOP && !judge->exact))) {
        judge->passed_over++;
        return true;
    }
    if (code->origin == AFE_FROM_SIGNAL)
        return judge_conversion(judge, channel, code, verdict);
    judge->patterns++;
    *verdict = (code_verdict){code->bits, 0};
    return !((code->bits ^ code->recorded_bits) & code->recorded_gathered);
}

/* A least-squares fit. Where the gain or the offset reaches a bound, or a flat scene cannot
 * separate them, each is fitted in turn to the error that the other leaves. */
channel_fit judge_best_fit(const judged_channel *c) {
    enum { ROUNDS = 64 };
    const afe_spread *bounds = &c->spread;
    double determinant = c->xx * c->ll - c->xl * c->xl;
    double gain = determinant > 0 ? (c->xy * c->ll - c->ly * c->xl) / determinant : 1, offset = 0;
    for (int round = 0; round < ROUNDS; round++) {
        gain = clamped(gain, bounds->gain_low, bounds->gain_high);
        offset = c->ll > 0 ? (c->ly - gain * c->xl) / c->ll : 0;
        offset = clamped(offset, bounds->offset_low, bounds->offset_high);
        gain = c->xx > 0 ? (c->xy - offset * c->xl) / c->xx : 1;
    }
    return (channel_fit){clamped(gain, bounds->gain_low, bounds->gain_high) - 1, offset};
}
