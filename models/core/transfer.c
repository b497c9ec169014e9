#include "core/transfer.h"

_Static_assert((int)AFE_MAX_LATENCY <= (int)AFE_AFTER_BLACK,
               "a black-level loop answers within the strip that holds its black elements");

typedef struct {
    const double *restrict reference_v;
    const double *restrict data_v;
    double *restrict signal_v;
    afe_cds cds;
    afe_tracking reference;
    afe_tracking data;
    bool tracks; /* otherwise the capacitors hold exactly the pins' voltages */
    int first;
    int end;
} hold_job;

/* The two flags are constants at each call, so each case gets a loop without branches. */
static inline void hold_all(hold_job job, bool tracks, bool cds) {
    job.cds.cds = cds;
    for (int i = job.first; i < job.end; i++) {
        double reference_v =
            tracks ? afe_tracked_v(&job.reference, job.reference_v[i]) : job.reference_v[i];
        double data_v = tracks ? afe_tracked_v(&job.data, job.data_v[i]) : job.data_v[i];
        job.signal_v[i] = afe_signal_v(&job.cds, reference_v, data_v);
    }
}

static inline void hold_loop(hold_job job) {
    if (job.tracks && job.cds.cds)
        hold_all(job, true, true);
    else if (job.tracks)
        hold_all(job, true, false);
    else if (job.cds.cds)
        hold_all(job, false, true);
    else
        hold_all(job, false, false);
}
AFE_VECTORISED(hold)

void transfer_hold_strip(afe_model *model, int channel, const afe_held_line *held, afe_cds cds) {
    const afe_sampler *sampler = &front_of(model)->sampler;
    int input = sampler->input[channel];
    /* It begins in the strip's margin, so that the vectors are aligned. */
    hold(model,
         &(hold_job){.reference_v = held->reference_v,
                     .data_v = held->data_v,
                     .signal_v = held->scratch,
                     .cds = cds,
                     .reference =
                         sampler_tracking(model, input, sampler->width_ps[AFE_SAMPLE_REFERENCE]),
                     .data = sampler_tracking(model, input, sampler->width_ps[AFE_SAMPLE_DATA]),
                     .tracks = sampler->tracks,
                     .first = -AFE_MARGIN,
                     .end = afe_end_needed(held)});
}

void transfer_convert_line(afe_model *model, const afe_held_line *held) {
    if (model->part->ops->convert_line) {
        model->part->ops->convert_line(model, held);
        return;
    }
    const afe_sampler *sampler = &front_of(model)->sampler;
    for (int channel = 0; channel < model->part->channel_count; channel++) {
        if (!held[channel].wanted)
            continue;
        afe_held_line line = held[channel];
        afe_cds cds = sampler_cds(model, sampler->input[channel]);
        line.scratch = held[0].scratch; /* one room for all channels stays in the nearest cache */
        line.plain_cds = !sampler->tracks && cds.cds && cds.sign > 0;
        afe_draw_noise(model, &front_of(model)->converter[channel], &line);
        if (!line.plain_cds)
            transfer_hold_strip(model, channel, &line, cds);
        model->part->ops->convert_strip(model, channel, &line);
    }
}
