/* A repeated row, a strip at a time. */
#include "core/vector.h"
#include "fast_path/held_line.h"
#include "vsp50x0/transfer.h"

const char *vsp50x0_line_obstacle(const afe_model *model, const afe_held_line *held) {
    const vsp50x0 *chip = (const vsp50x0 *)model;
    const vsp50x0_variant *variant = model->part->variant;
    (void)held;
    if (afe_field_of(model, FIELD_TEST_ENABLE) || chip->edges_crossed ||
        (variant->edge_order && afe_field_of(model, FIELD_ADCK_MONITOR)))
        return "the outputs do not show the converter's codes";
    return NULL;
}

typedef struct {
    double clamp_v;
    double reference_left;
    double data_left;
    bool cds;
    const double *restrict reference_v;
    const double *restrict data_v;
    double *restrict signal_v;
    int first;
    int end;
} hold_job;

static inline void hold_loop(hold_job job) {
    for (int i = job.first; i < job.end; i++) {
        double reference_v = afe_settle(job.clamp_v, job.reference_v[i], job.reference_left);
        job.signal_v[i] = afe_either(job.cds, reference_v, job.clamp_v) -
                          afe_settle(job.clamp_v, job.data_v[i], job.data_left);
    }
}
AFE_VECTORISED(hold)

typedef struct {
    const afe_converter *restrict converter;
    vsp50x0_transfer transfer;
    const double *restrict signal_v;
    const float *restrict sigmas;
    double *restrict levels;
    uint16_t *restrict codes;
    int first;
    int end;
} amplify_job;

static inline double level_of(const amplify_job *job, int i) {
    return vsp50x0_input_level(&job->transfer, job->signal_v[i], job->signal_v[i - 1]) +
           job->transfer.loop_codes + afe_converter_noise_of(job->converter, job->sigmas[i]);
}

static inline void amplify_loop(amplify_job job) {
    for (int i = job.first; i < job.end; i++)
        job.levels[i] = level_of(&job, i);
}
AFE_VECTORISED(amplify)

typedef amplify_job gain_job;

static inline void gain_loop(gain_job job) {
    for (int i = job.first; i < job.end; i++)
        job.codes[i] = (uint16_t)vsp50x0_gained(&job.transfer, job.codes[i]);
}
AFE_VECTORISED(gain)

static void convert_span(const afe_model *model, const afe_held_line *held, amplify_job *job,
                         int first, int end) {
    job->first = first > held->first ? first : held->first;
    job->end = end < held->end ? end : held->end;
    amplify(model, job);
    afe_convert_levels(model, job->converter, held, job->first, job->end);
    gain(model, job);
}

/* A black pixel's error reaches the capacitor one latency after its conversion. Gives the first
 * element that finds the loop at rest. */
static int close_loop(vsp50x0 *chip, int channel, const afe_held_line *held, amplify_job *job) {
    _Static_assert((int)MAX_LATENCY <= (int)AFE_AFTER_BLACK, "the loop stays within a strip");
    int latency = (int)afe_param_of(&chip->model, PARAM_LATENCY);
    int pipeline[PIPELINE_SLOTS] = {0};
    vsp50x0_loop loop = vsp50x0_loop_of(chip, channel, held->period_ps);
    double *cob_v = &chip->channel[channel].cob_v;
    int i = held->black_first;
    for (; i < held->black_end + latency - 1; i++) {
        if (i < held->black_end || (i >= held->first && i < held->end)) {
            int code = afe_converter_code(job->converter, level_of(job, i));
            pipeline[i % PIPELINE_SLOTS] = code;
            held->codes[i] = (uint16_t)vsp50x0_gained(&job->transfer, code);
        }
        int done = i + 1 - latency;
        if (done < held->black_first)
            continue;
        *cob_v = vsp50x0_corrected_v(&loop, *cob_v, pipeline[done % PIPELINE_SLOTS]);
        job->transfer.loop_codes = vsp50x0_loop_codes(chip, channel);
    }
    vsp50x0_set_cob(chip, channel, *cob_v);
    return i;
}

static void hold_signals(vsp50x0 *chip, int channel, const afe_held_line *held) {
    afe_model *model = &chip->model;
    /* The pixel before the newest is whole, and every pixel has the same pulses. */
    const vsp50x0_pixel *pixel = &chip->held[(chip->newest + HELD_PIXELS - 1) % HELD_PIXELS];
    hold_job job = {
        .clamp_v = chip->channel[channel].input.clamp_v,
        .reference_left = afe_left_after(model, pixel->reference_width_ps, chip->track_tau_ps),
        .data_left = afe_left_after(model, pixel->data_width_ps, chip->track_tau_ps),
        .cds = model->modes & MODE_CDS,
        .reference_v = held->reference_v,
        .data_v = held->data_v,
        .signal_v = held->scratch,
        .first = -AFE_MARGIN,
        .end = afe_end_needed(held),
    };
    hold(model, &job);
}

static void convert_channel(vsp50x0 *chip, int channel, const afe_held_line *held) {
    const afe_model *model = &chip->model;
    amplify_job job = {.converter = vsp50x0_converter_of(chip, channel),
                       .transfer = vsp50x0_transfer_of(chip, channel),
                       .signal_v = held->scratch,
                       .sigmas = held->sigmas,
                       .levels = held->levels,
                       .codes = held->codes};
    afe_draw_noise(model, job.converter, held);
    hold_signals(chip, channel, held);
    int settled = 0;
    if (afe_has_black(held)) {
        convert_span(model, held, &job, 0, held->black_first);
        settled = close_loop(chip, channel, held, &job);
    }
    convert_span(model, held, &job, settled, held->end);
}

void vsp50x0_convert_line(afe_model *model, const afe_held_line *held) {
    for (int channel = 0; channel < CHANNELS; channel++)
        if (held[channel].wanted)
            convert_channel((vsp50x0 *)model, channel, &held[channel]);
}
