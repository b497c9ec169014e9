/* A whole line at a time. */
#include "core/vector.h"
#include "repeat/held_line.h"
#include "vsp561x/transfer.h"

const char *vsp561x_line_obstacle(const afe_model *model, const afe_held_line *held) {
    const vsp561x *chip = (const vsp561x *)model;
    afe_ps start_ps = chip->period[vsp561x_slot(chip)].start_ps;
    int order[CHANNELS];
    int count = vsp561x_active_channels(model->part, &model->registers, order);
    int first_period = afe_whole_periods(held[order[0]].data_ps - start_ps, held->period_ps);
    for (int i = 0; i < count; i++) {
        const afe_held_line *line = &held[order[i]];
        const afe_wave *ground = &chip->channel[order[i]].ground;
        if (!line->converted ||
            afe_whole_periods(line->data_ps - start_ps, line->period_ps) != first_period)
            return "the channels do not sample an element in the same period";
        if (ground->from_v != ground->to_v)
            return "an input's ground moves";
    }
    return NULL;
}

typedef struct {
    vsp561x_sampler sampler;
    vsp561x_transfer transfer;
    const double *restrict reference_v;
    const double *restrict data_v;
    double *restrict level;
    int first;
    int end;
} amplify_job;

static inline void amplify_loop(amplify_job job) {
    for (int i = job.first; i < job.end; i++)
        job.level[i] = vsp561x_level(
            &job.transfer, vsp561x_signal_v(&job.sampler, job.reference_v[i], job.data_v[i]));
}
AFE_VECTORISED(amplify)

typedef struct {
    const afe_converter *converter;
    vsp561x_transfer transfer;
    afe_held_line held;
    const double *before;
} convert_job;

static inline void convert_loop(convert_job job) {
    const afe_held_line *held = &job.held;
    for (int i = held->first; i < held->end; i++) {
        double level = vsp561x_mixed(&job.transfer, held->scratch[i], job.before[i]);
        level += afe_converter_noise_of(job.converter, held->sigmas[i]);
        held->codes[i] = (uint16_t)vsp561x_code(&job.transfer, job.converter, level);
    }
}
AFE_VECTORISED(convert)

void vsp561x_convert_line(afe_model *model, const afe_held_line *held) {
    const vsp561x *chip = (const vsp561x *)model;
    int order[CHANNELS];
    int count = vsp561x_active_channels(model->part, &model->registers, order);
    for (int i = 0; i < count; i++) {
        const afe_held_line *line = &held[order[i]];
        amplify(model, &(amplify_job){vsp561x_sampler_of(chip, order[i]),
                                      vsp561x_transfer_of(chip, order[i]), line->reference_v,
                                      line->data_v, line->scratch, line->first, line->end});
    }
    for (int i = 0; i < count; i++) {
        const afe_held_line *line = &held[order[i]];
        const afe_converter *converter = &chip->channel[order[i]].converter;
        if (!line->wanted)
            continue;
        afe_draw_noise(model, converter, line);
        convert(model, &(convert_job){converter, vsp561x_transfer_of(chip, order[i]), *line,
                                      held[order[(i + count - 1) % count]].scratch});
    }
}
