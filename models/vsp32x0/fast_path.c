/* A repeated row, a strip at a time. */
#include "core/vector.h"
#include "fast_path/held_line.h"
#include "vsp32x0/transfer.h"

const char *vsp32x0_line_obstacle(const afe_model *model, const afe_held_line *held) {
    const afe_wave *vref = &((const vsp32x0 *)model)->external_vref;
    (void)held;
    return vref->from_v == vref->to_v ? NULL : "the external reference moves";
}

typedef struct {
    const afe_converter *restrict converter;
    vsp32x0_transfer transfer;
    afe_held_line held;
} amplify_job;

static inline void amplify_loop(amplify_job job) {
    const afe_held_line *held = &job.held;
    const afe_converter *converter = job.converter;
    double *restrict levels = held->levels;
    for (int i = held->first; i < held->end; i++)
        levels[i] = vsp32x0_level(&job.transfer, held->reference_v[i], held->data_v[i]) +
                    afe_converter_noise_of(converter, held->sigmas[i]) * job.transfer.noise_gain;
}
AFE_VECTORISED(amplify)

void vsp32x0_convert_line(afe_model *model, const afe_held_line *held) {
    const vsp32x0 *chip = (const vsp32x0 *)model;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const afe_converter *converter = &chip->channel[channel].converter;
        if (!held[channel].wanted)
            continue;
        afe_draw_noise(model, converter, &held[channel]);
        amplify(model,
                &(amplify_job){converter, vsp32x0_transfer_of(chip, channel), held[channel]});
        afe_convert_levels(model, converter, &held[channel], held[channel].first,
                           held[channel].end);
    }
}
