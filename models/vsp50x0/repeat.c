/* A whole line at a time. */
#include "core/vector.h"
#include "repeat/held_line.h"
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
    const afe_converter *converter;
    vsp50x0_transfer transfer;
    double clamp_v;
    double reference_left;
    double data_left;
    bool cds;
    const double *restrict reference_v;
    const double *restrict data_v;
    const float *restrict sigmas;
    uint16_t *restrict codes;
    int first;
    int end;
} convert_job;

static inline double signal_v(const convert_job *job, int element) {
    double reference_v = afe_settle(job->clamp_v, job->reference_v[element], job->reference_left);
    return afe_either(job->cds, reference_v, job->clamp_v) -
           afe_settle(job->clamp_v, job->data_v[element], job->data_left);
}

static inline int code_of(const convert_job *job, int element) {
    double level =
        vsp50x0_input_level(&job->transfer, signal_v(job, element), signal_v(job, element - 1)) +
        job->transfer.loop_codes;
    level += afe_converter_noise_of(job->converter, job->sigmas[element]);
    return afe_converter_code(job->converter, level);
}

static inline void convert_loop(convert_job job) {
    for (int i = job.first; i < job.end; i++)
        job.codes[i] = (uint16_t)vsp50x0_gained(&job.transfer, code_of(&job, i));
}
AFE_VECTORISED(convert)

/* A black pixel's error reaches the capacitor one latency after its conversion. */
static void close_loop(vsp50x0 *chip, int channel, const afe_held_line *held, convert_job *job,
                       int latency) {
    int pipeline[PIPELINE_SLOTS] = {0};
    for (int i = held->black_first; i < held->black_end + latency - 1; i++) {
        if (i < held->black_end || (i >= held->first && i < held->end)) {
            int code = pipeline[i % PIPELINE_SLOTS] = code_of(job, i);
            held->codes[i] = (uint16_t)vsp50x0_gained(&job->transfer, code);
        }
        int done = i + 1 - latency;
        if (done < held->black_first || done >= held->black_end)
            continue;
        vsp50x0_correct_black(chip, channel, pipeline[done % PIPELINE_SLOTS], held->period_ps);
        job->transfer = vsp50x0_transfer_of(chip, channel);
    }
}

static void convert_channel(vsp50x0 *chip, int channel, const afe_held_line *held) {
    afe_model *model = &chip->model;
    /* The pixel before the newest is whole, and every pixel has the same pulses. */
    const vsp50x0_pixel *pixel = &chip->held[(chip->newest + HELD_PIXELS - 1) % HELD_PIXELS];
    const afe_converter *converter = vsp50x0_converter_of(chip, channel);
    convert_job job = {
        .converter = converter,
        .transfer = vsp50x0_transfer_of(chip, channel),
        .sigmas = held->sigmas,
        .clamp_v = chip->channel[channel].input.clamp_v,
        .reference_left = afe_left_after(model, pixel->reference_width_ps, chip->track_tau_ps),
        .data_left = afe_left_after(model, pixel->data_width_ps, chip->track_tau_ps),
        .cds = model->modes & MODE_CDS,
        .reference_v = held->reference_v,
        .data_v = held->data_v,
        .codes = held->codes,
        .first = held->first,
        .end = held->black_first < held->end ? held->black_first : held->end,
    };
    afe_draw_noise(model, converter, held);
    convert(model, &job);
    int latency = (int)afe_param_of(model, PARAM_LATENCY);
    close_loop(chip, channel, held, &job, latency);
    int settled = held->black_end + latency - 1;
    job.first = settled > held->first ? settled : held->first;
    job.end = held->end;
    convert(model, &job);
}

void vsp50x0_convert_line(afe_model *model, const afe_held_line *held) {
    for (int channel = 0; channel < CHANNELS; channel++)
        if (held[channel].wanted)
            convert_channel((vsp50x0 *)model, channel, &held[channel]);
}
