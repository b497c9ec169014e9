#include "core/transfer.h"

_Static_assert((int)AFE_MAX_LATENCY <= (int)AFE_AFTER_BLACK,
               "a black-level loop answers within the strip that holds its black elements");

afe_span transfer_span(afe_model *model, int channel, const afe_held_line *held) {
    const afe_front_end *front = front_of(model);
    int input = front->sampler.input[channel];
    afe_span span = {.converter = &front->converter[channel],
                     .reference_v = held->reference_v,
                     .data_v = held->data_v,
                     .sigmas = held->sigmas,
                     .levels = held->levels,
                     .cds = sampler_cds(model, input),
                     .tracks = front->sampler.tau_ps > 0 || model->part->ops->holds_from_clamp};
    for (int kind = 0; kind < AFE_SAMPLE_KINDS; kind++)
        span.tracking[kind] = sampler_tracking(model, input, front->sampler.width_ps[kind]);
    return span;
}

void transfer_convert_line(afe_model *model, const afe_held_line *held) {
    if (model->part->ops->convert_line) {
        model->part->ops->convert_line(model, held);
        return;
    }
    for (int channel = 0; channel < model->part->channel_count; channel++) {
        if (!held[channel].wanted)
            continue;
        afe_draw_noise(model, &front_of(model)->converter[channel], &held[channel]);
        model->part->ops->convert_strip(model, channel, &held[channel]);
    }
}
