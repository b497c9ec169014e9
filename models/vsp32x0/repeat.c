/* A whole line at a time. */
#include "core/vector.h"
#include "repeat/held_line.h"
#include "vsp32x0/transfer.h"

const char *vsp32x0_line_obstacle(const afe_model *model, const afe_held_line *held) {
    const afe_wave *vref = &((const vsp32x0 *)model)->external_vref;
    (void)held;
    return vref->from_v == vref->to_v ? NULL : "the external reference moves";
}

typedef struct {
    const afe_converter *converter;
    vsp32x0_transfer transfer;
    afe_held_line held;
} convert_job;

static inline void convert_loop(convert_job job) {
    const afe_held_line *held = &job.held;
    for (int i = held->first; i < held->end; i++) {
        double level = vsp32x0_level(&job.transfer, held->reference_v[i], held->data_v[i]);
        level += afe_converter_noise_of(job.converter, held->sigmas[i]) * job.transfer.noise_gain;
        held->codes[i] = (uint16_t)afe_converter_code(job.converter, level);
    }
}
AFE_VECTORISED(convert)

void vsp32x0_convert_line(afe_model *model, const afe_held_line *held) {
    const vsp32x0 *chip = (const vsp32x0 *)model;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const afe_converter *converter = &chip->channel[channel].converter;
        if (!held[channel].wanted)
            continue;
        afe_draw_noise(model, converter, &held[channel]);
        convert(model,
                &(convert_job){converter, vsp32x0_transfer_of(chip, channel), held[channel]});
    }
}
