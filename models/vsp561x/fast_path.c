/* The family's side of the fast path, which converts a strip of elements at a time
 * (fast_path/held_line.h). Crosstalk mixes the channels, so a strip takes two passes. The first
 * works out every channel's levels. The second adds crosstalk and noise, converts, and applies the
 * digital gain. */
#include "vsp561x/transfer.h"

/* Why the fast path cannot be used now, or NULL if it can. It mixes the channels element by
 * element, and takes AINGND as constant. */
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
    vsp561x_transfer transfer;
    double *level; /* each signal is replaced by its level */
    int first;
    int end;
} amplify_job;

static inline void amplify_loop(amplify_job job) {
    for (int i = job.first; i < job.end; i++)
        job.level[i] = vsp561x_level(&job.transfer, job.level[i]);
}
AFE_VECTORISED(amplify)

typedef struct {
    const afe_converter *restrict converter;
    vsp561x_transfer transfer;
    const double *restrict own;    /* this channel's levels */
    const double *restrict before; /* those of the channel that is converted before it */
    const float *restrict sigmas;
    double *restrict levels;
    uint16_t *restrict codes;
    int first;
    int end;
} mix_job;

static inline void mix_loop(mix_job job) {
    for (int i = job.first; i < job.end; i++)
        job.levels[i] = vsp561x_mixed(&job.transfer, job.own[i], job.before[i]) +
                        afe_converter_noise_of(job.converter, job.sigmas[i]);
}
AFE_VECTORISED(mix)

typedef mix_job gain_job;

static inline void gain_loop(gain_job job) {
    for (int i = job.first; i < job.end; i++)
        job.codes[i] = (uint16_t)vsp561x_gained(&job.transfer, job.codes[i]);
}
AFE_VECTORISED(gain)

void vsp561x_convert_line(afe_model *model, const afe_held_line *held) {
    const vsp561x *chip = (const vsp561x *)model;
    int order[CHANNELS];
    int count = vsp561x_active_channels(model->part, &model->registers, order);
    vsp561x_transfer transfer[CHANNELS];
    for (int i = 0; i < count; i++) {
        const afe_held_line *line = &held[order[i]];
        transfer[i] = vsp561x_transfer_of(chip, order[i]);
        transfer_hold_strip(model, order[i], line, vsp561x_cds(chip, order[i]));
        amplify(model, &(amplify_job){transfer[i], line->scratch, line->first, line->end});
    }
    for (int i = 0; i < count; i++) {
        const afe_held_line *line = &held[order[i]];
        if (!line->wanted)
            continue;
        mix_job job = {.converter = &chip->front.converter[order[i]],
                       .transfer = transfer[i],
                       .own = line->scratch,
                       .before = held[order[(i + count - 1) % count]].scratch,
                       .sigmas = line->sigmas,
                       .levels = line->levels,
                       .codes = line->codes,
                       .first = line->first,
                       .end = line->end};
        afe_draw_noise(model, job.converter, line);
        mix(model, &job);
        afe_convert_levels(model, job.converter, line, line->first, line->end);
        gain(model, &job);
    }
}
