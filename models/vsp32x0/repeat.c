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
    afe_noise_line noise;
    afe_held_line held;
} convert_job;

static inline void convert_with(const convert_job *job, bool noisy) {
    const afe_held_line *held = &job->held;
    for (int i = held->first; i < held->end; i++) {
        double level = vsp32x0_level(&job->transfer, held->reference_v[i], held->data_v[i]);
        if (noisy)
            level += afe_converter_noise_in(job->converter, job->noise, (uint32_t)i) *
                     job->transfer.noise_gain;
        held->codes[i] = (uint16_t)afe_converter_code(job->converter, level);
    }
}

static inline void convert_loop(convert_job job) {
    if (job.converter->noise_codes > 0)
        convert_with(&job, true);
    else
        convert_with(&job, false);
}
AFE_VECTORISED(convert)

void vsp32x0_convert_line(afe_model *model, const afe_held_line *held) {
    const vsp32x0 *chip = (const vsp32x0 *)model;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const afe_converter *converter = &chip->channel[channel].converter;
        if (held[channel].wanted)
            convert(model, &(convert_job){converter, vsp32x0_transfer_of(chip, channel),
                                          afe_noise_in_line(converter->noise, held[channel].line),
                                          held[channel]});
    }
}
