/* A channel's transfer function, shared by the pin-level model, perfect codes and fast path. */
#include "core/transfer.h"
#include "vsp50x0/vsp50x0.h"

typedef struct {
    double full_scale_v;
    double residue;
    double codes_per_v;
    double loop_codes; /* what the OB loop adds */
} transfer;

static transfer transfer_of(const vsp50x0 *chip, int channel) {
    const afe_model *model = &chip->model;
    return (transfer){
        .full_scale_v = afe_param_of(model, PARAM_FULL_SCALE),
        .residue = afe_param_of(model, PARAM_OVERLOAD_RESIDUE),
        .codes_per_v = chip->channel[channel].codes_per_v,
        .loop_codes = chip->channel[channel].cob_v * afe_param_of(model, PARAM_LOOP_GAIN),
    };
}

/* The converter's input, in codes. Assumed (note "Overload"): a share of the previous pixel's
 * excess over full scale is left in this pixel. */
static inline double level_of(const transfer *t, afe_signal signal) {
    double excess_v = signal.before_v - t->full_scale_v;
    return (signal.now_v + (excess_v > 0 ? excess_v : 0) * t->residue) * t->codes_per_v +
           t->loop_codes;
}

/* The digital gain, from the converter's code to the output's. "Optical Black (OB) Level Loop and
 * OB Clamp Level" says that gain does not move black; the formula is assumed (note "Transfer"). */
static inline uint32_t gained(int code, int black, int gain) {
    const int divisor = UNITY_GAIN * CODES_PER_LSB;
    int scaled = black * divisor + (code - CODES_PER_LSB * black) * gain + divisor / 2;
    uint32_t output = (uint32_t)(scaled < 0 ? 0 : scaled) / divisor;
    return output > afe_mask(CODE_BITS) ? afe_mask(CODE_BITS) : output;
}

static int gain_code(const vsp50x0 *chip, int channel) {
    return (int)afe_field_of(&chip->model, FIELD_GAIN_EVEN + channel);
}

uint32_t vsp50x0_output_code(const vsp50x0 *chip, int channel, int code) {
    return gained(code, vsp50x0_ob_level(chip, channel), gain_code(chip, channel));
}

/* A channel's relative gain error, which the seed draws within half of `mismatch` either way. */
static double mismatch(const afe_model *model, int channel) {
    return afe_trait(model, AFE_SOURCE_MISMATCH, channel) * afe_param_of(model, PARAM_MISMATCH) / 2;
}

void vsp50x0_channel_init(vsp50x0 *chip, int channel) {
    const afe_model *model = &chip->model;
    double error = afe_exp(afe_param_of(model, PARAM_GAIN_ERROR) / 20 * AFE_LN10);
    chip->channel[channel].codes_per_v = (1 << CONVERTER_BITS) /
                                         afe_param_of(model, PARAM_FULL_SCALE) *
                                         (1 + mismatch(model, channel)) * error;
}

/* The digital gain comes after the converter, so below unity it narrows the output range. */
afe_rails vsp50x0_rails(const afe_model *model, int channel) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    return (afe_rails){(uint16_t)vsp50x0_output_code(chip, channel, 0),
                       (uint16_t)vsp50x0_output_code(chip, channel, (1 << CONVERTER_BITS) - 1)};
}

/* Chips differ in non-linearity and gain, but not at black: each loop holds the OB level. */
void vsp50x0_spread(const afe_model *model, int channel, afe_spread *found) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    double gain = (double)gain_code(chip, channel) / UNITY_GAIN;
    found->noise *= gain / CODES_PER_LSB;
    found->uneven *= gain;
    found->pivot = vsp50x0_ob_level(chip, channel);
    afe_spread_gain(found, afe_param_of(model, PARAM_MISMATCH) / 2, mismatch(model, channel));
}

/* The pin-level model */

void vsp50x0_convert(afe_model *model, const afe_pixel *pixel, afe_stage *stage) {
    vsp50x0 *chip = (vsp50x0 *)model;
    if (!stage->known) {
        *stage = (afe_stage){.known = false}; /* an incomplete pixel has no sensor element */
        return;
    }
    /* The black window counts a pixel only if it is converted with both of its own samples. */
    afe_window_pixel(model, &model->black_window, pixel->place,
                     pixel->black && !pixel->resampled ? AFE_WINDOW_HELD : AFE_WINDOW_IDLE);
    stage->black = pixel->black;
    for (int channel = 0; channel < CHANNELS; channel++) {
        vsp50x0_channel *self = &chip->channel[channel];
        transfer t = transfer_of(chip, channel);
        afe_signal signal = {sampler_signal_v(model, pixel, channel), self->last_signal_v};
        self->last_signal_v = signal.now_v;
        pipeline_convert(model, pixel, channel, level_of(&t, signal), stage);
        t.loop_codes = 0;
        if (pixel->black && self->black_count < REMEMBERED_BLACK)
            self->black[self->black_count++] = level_of(&t, signal);
    }
}

/* The perfect code */

bool vsp50x0_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                           uint16_t *codes) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    if (afe_field_of(model, FIELD_TEST_ENABLE) || afe_field_of(model, FIELD_STANDBY))
        return false;
    double scale = chip->front.input[channel].divider;
    int ob_level = vsp50x0_ob_level(chip, channel), gain = gain_code(chip, channel);
    transfer t = transfer_of(chip, channel);
    t.loop_codes = 0;
    double black = level_of(&t, (afe_signal){truth->black_v * scale});
    t.loop_codes = vsp50x0_balancing_offset(chip, channel, &black, 1);
    for (int i = 0; i < truth->count; i++) {
        afe_signal signal = {truth->signal_v[i] * scale, truth->signal_v[i - 1] * scale};
        int code = transfer_perfect_code(model, channel, level_of(&t, signal));
        codes[i] = (uint16_t)gained(code, ob_level, gain);
    }
    return true;
}

/* The fast path */

AFE_SPAN_CONVERTER(transfer, level_of)

typedef struct {
    uint16_t *restrict codes;
    int count, black, gain;
} gain_job;

static inline void gain_loop(gain_job job) {
    for (int i = 0; i < job.count; i++)
        job.codes[i] = (uint16_t)gained(job.codes[i], job.black, job.gain);
}
AFE_VECTORISED(gain)

/* A black pixel's error reaches the capacitor one latency after its conversion, so these pixels are
 * converted one by one. Returns the first element converted after the loop's last correction. */
static int close_loop(vsp50x0 *chip, int channel, const afe_held_line *held) {
    int latency = chip->front.pipeline.latency;
    const afe_converter *converter = &chip->front.converter[channel];
    vsp50x0_loop loop = vsp50x0_loop_of(chip, channel, held->period_ps);
    double *cob_v = &chip->channel[channel].cob_v;
    int i = held->black_first;
    for (; i < held->black_end + latency - 1; i++) {
        if (i < held->black_end || (i >= held->first && i < held->end)) {
            transfer t = transfer_of(chip, channel);
            double level = level_of(&t, afe_strip_signal(held, held->plain_cds, i));
            double noise = afe_converter_noise_of(converter, held->sigmas[i]);
            held->codes[i] = (uint16_t)afe_converter_code(converter, level + noise);
        }
        if (i + 1 - latency >= held->black_first)
            *cob_v = vsp50x0_corrected_v(&loop, *cob_v, held->codes[i + 1 - latency]);
    }
    vsp50x0_set_cob(chip, channel, *cob_v);
    return i;
}

void vsp50x0_convert_strip(afe_model *model, int channel, const afe_held_line *held) {
    vsp50x0 *chip = (vsp50x0 *)model;
    int settled = held->first;
    if (afe_has_black(held)) {
        convert_span(model, channel, held, transfer_of(chip, channel), held->first,
                     afe_within_active(held, held->black_first));
        settled = afe_within_active(held, close_loop(chip, channel, held));
    }
    convert_span(model, channel, held, transfer_of(chip, channel), settled, held->end);
    gain(model, &(gain_job){held->codes + held->first, held->end - held->first,
                            vsp50x0_ob_level(chip, channel), gain_code(chip, channel)});
}
