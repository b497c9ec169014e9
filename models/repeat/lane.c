/* Repeats a row on a chip's inputs. */
#include "repeat/lane.h"

#include "core/vector.h"

/* What a row has seen of the capacitor, and of the pin's limits. */
typedef struct {
    double least_stored_v;
    double most_stored_v;
    bool beyond;
} extremes;

static void note_stored(extremes *seen, double stored_v) {
    seen->least_stored_v = stored_v < seen->least_stored_v ? stored_v : seen->least_stored_v;
    seen->most_stored_v = stored_v > seen->most_stored_v ? stored_v : seen->most_stored_v;
}

/* Samples with the clamp open */

typedef struct {
    afe_input input;
    ccd_instant instant;
    const double *restrict reset_v;
    const double *restrict data_v;
    const double *restrict stored_v; /* for each sample, or NULL if the input's serves all */
    double *restrict pin_v;
    int count;
    double first_ps; /* since that was stored; whole numbers, so exact */
    double period_ps;
    double low_v;
    double high_v;
    bool *beyond;
} sample_job;

static inline void sample_with(const sample_job *job, bool in_run) {
    uint64_t changed = 0;
    for (int i = 0; i < job->count; i++) {
        double source_v =
            ccd_output_v(&job->instant, job->data_v[i - 1], job->reset_v[i], job->data_v[i]);
        double stored_v = in_run ? afe_drooped_v(&job->input, job->stored_v[i], job->first_ps)
                                 : afe_drooped_v(&job->input, job->input.stored_v,
                                                 job->first_ps + i * job->period_ps);
        double pin_v = afe_input_behind_v(&job->input, source_v, stored_v);
        double limited_v = afe_limit(pin_v, job->low_v, job->high_v);
        job->pin_v[i] = limited_v;
        changed |= afe_bits_of(pin_v) ^ afe_bits_of(limited_v);
    }
    *job->beyond |= changed != 0;
}

static inline void sample_loop(sample_job job) {
    if (job.stored_v)
        sample_with(&job, true);
    else
        sample_with(&job, false);
}
AFE_VECTORISED(sample)

static void sample_span(const lane *self, const lane_samples *samples, int first, int end,
                        bool in_run, extremes *seen) {
    afe_ps period_ps = self->rhythm->period_ps;
    afe_ps stored_ps = in_run ? self->run.open_ps : self->input->stored_ps;
    if (!samples->taken || first >= end)
        return;
    sample_job job = {
        .input = *self->input,
        .instant = samples->instant,
        .reset_v = self->levels->reset_v + first - samples->lag,
        .data_v = self->levels->data_v + first - samples->lag,
        .stored_v = in_run ? self->run.stored_v : NULL,
        .pin_v = samples->pin_v + first,
        .count = end - first,
        .first_ps = (double)(samples->first_ps + first * period_ps - stored_ps),
        .period_ps = (double)period_ps,
        .low_v = self->low_v,
        .high_v = self->high_v,
        .beyond = &seen->beyond,
    };
    sample(self->input->model, &job);
}

/* Steps */

static void take_step(lane *self, const lane_step *kept, extremes *seen) {
    afe_input *input = self->input;
    input->model->now_ps = kept->step.time_ps;
    bool closing = kept->step.kind == AFE_STEP_CLAMP && kept->step.value;
    if (self->fed && !closing) {
        input->source = ccd_segment(self->rhythm, self->levels, kept->element, kept->stage);
        input->source.start_ps = kept->step.source_ps;
    }
    if (kept->step.kind == AFE_STEP_SAMPLE) {
        double pin_v = afe_input_pin_v(input);
        seen->beyond |= pin_v < self->low_v || pin_v > self->high_v;
        self->samples[kept->step.value].pin_v[kept->sample] =
            afe_limit(pin_v, self->low_v, self->high_v);
    } else if (kept->step.kind == AFE_STEP_CLAMP) {
        afe_input_clamp(input, kept->step.value);
    } else {
        afe_input_drive(input, &input->source);
    }
    note_stored(seen, input->stored_v);
}

/* A run */

typedef struct {
    afe_input input;
    afe_charge charge;
    ccd_instant start;
    ccd_stage stage;
    const double *restrict reset_v;
    const double *restrict data_v;
    double *restrict goal_v;
    double *restrict extra_v;
    int count;
} aim_job;

/* What each pixel pulls the capacitor towards does not depend on the capacitor. */
static inline void aim_loop(aim_job job) {
    double fixed_v = job.stage == STAGE_FEEDTHROUGH ? job.start.feedthrough_v : job.start.rest_v;
    bool fixed = job.stage == STAGE_FEEDTHROUGH || job.stage == STAGE_CLAMPED;
    const double *level_v = job.stage == STAGE_DATA ? job.data_v : job.reset_v;
    for (int i = 0; i < job.count; i++) {
        double from_v = ccd_output_v(&job.start, job.data_v[i - 1], job.reset_v[i], job.data_v[i]);
        double own_v = level_v[i];
        double to_v = afe_either(fixed, fixed_v, own_v);
        job.goal_v[i] = afe_charge_goal_v(&job.input, to_v);
        job.extra_v[i] = afe_charge_extra_v(&job.input, &job.charge, from_v, to_v);
    }
}
AFE_VECTORISED(aim)

static void aim_run(const lane *self) {
    const lane_run *run = &self->run;
    for (int i = 0; run->pixels && i < run->piece_count; i++) {
        const run_piece *piece = &run->pieces[i];
        ccd_instant start =
            self->fed ? ccd_start_of(self->rhythm, piece->stage) : (ccd_instant){.rest_v = 0};
        aim(self->input->model, &(aim_job){*self->input, piece->charge, start, piece->stage,
                                           self->levels->reset_v + piece->element,
                                           self->levels->data_v + piece->element, piece->goal_v,
                                           piece->extra_v, run->pixels});
    }
}

static inline double charge_with(const lane *self, int first, int end, double v, int pieces) {
    const lane_run run = self->run;
    const afe_input input = *self->input;
    for (int pixel = first; pixel < end; pixel++) {
        v = afe_drooped_v(&input, v, (double)run.gap_ps);
        for (int i = 0; i < pieces; i++) {
            const run_piece *piece = &run.pieces[i];
            v = afe_charged_v(v, piece->goal_v[pixel], piece->charge.left, piece->extra_v[pixel]);
        }
        run.stored_v[pixel] = v;
    }
    return v;
}

/* Each pixel waits for the one before. The lanes take short turns, so that their waits overlap. */
static void charge_runs(lane *lanes, int count) {
    enum { TURN = 8 };
    double stored_v[MAX_LANES];
    int pixels = 0;
    for (int i = 0; i < count; i++) {
        stored_v[i] = lanes[i].input->stored_v;
        pixels = lanes[i].run.pixels > pixels ? lanes[i].run.pixels : pixels;
    }
    for (int first = 0; first < pixels; first += TURN) {
        for (int i = 0; i < count; i++) {
            const lane_run *run = &lanes[i].run;
            int end = first + TURN < run->pixels ? first + TURN : run->pixels;
            stored_v[i] = run->piece_count == 1 ? charge_with(&lanes[i], first, end, stored_v[i], 1)
                          : run->piece_count == 2
                              ? charge_with(&lanes[i], first, end, stored_v[i], 2)
                              : charge_with(&lanes[i], first, end, stored_v[i], MAX_PIECES);
        }
    }
}

static void sample_run(lane *self, extremes *seen) {
    const lane_run *run = &self->run;
    for (int kind = 0; kind < SAMPLE_KINDS; kind++)
        sample_span(self, &self->samples[kind], run->first_sample[kind],
                    run->first_sample[kind] + run->pixels, true, seen);
    self->input->stored_v = run->stored_v[run->pixels - 1];
    self->input->stored_ps = run->open_ps + (run->pixels - 1) * self->rhythm->period_ps;
}

/* A row */

static void up_to_run(lane *self, extremes *seen) {
    *seen = (extremes){self->input->stored_v, self->input->stored_v, false};
    for (const lane_samples *s = self->samples; s < self->samples + SAMPLE_KINDS; s++)
        sample_span(self, s, s->lag, s->clamp_first, false, seen);
    for (size_t i = 0; i < (self->run.pixels ? self->run.first_step : self->step_count); i++)
        take_step(self, &self->steps[i], seen);
    aim_run(self);
}

static void after_run(lane *self, extremes *seen) {
    if (self->run.pixels)
        sample_run(self, seen);
    for (size_t i = self->run.end_step; self->run.pixels && i < self->step_count; i++)
        take_step(self, &self->steps[i], seen);
    for (const lane_samples *s = self->samples; s < self->samples + SAMPLE_KINDS; s++)
        sample_span(self, s, s->clamp_end, self->rhythm->elements, false, seen);
}

/* Nothing uses the samples of the blanking, so it is enough that none can pass a limit. */
static bool is_within_limits(const lane *self, extremes *seen, afe_ps end_ps) {
    const afe_input *input = self->input;
    note_stored(seen, afe_drooped_v(input, input->stored_v, (double)(end_ps - input->stored_ps)));
    double lowest_v = afe_input_behind_v(input, self->levels->low_v, seen->most_stored_v);
    double highest_v = afe_input_behind_v(input, self->levels->high_v, seen->least_stored_v);
    return !self->samples[AFE_SAMPLE_DATA].taken ||
           (!seen->beyond && lowest_v >= self->low_v && highest_v <= self->high_v);
}

/* The source keeps its time, and takes the levels with which this row ends. */
static void restore_source(const lane *self, afe_wave source) {
    const ccd_rhythm *rhythm = self->rhythm;
    if (self->fed && self->clamps_in_blanking) {
        afe_wave last = ccd_segment(rhythm, self->levels, rhythm->last, rhythm->last_stage);
        source.from_v = last.from_v;
        source.to_v = last.to_v;
    }
    self->input->source = source;
}

bool afe_repeat_lanes(lane *lanes, int count, afe_ps end_ps) {
    afe_model *model = lanes->input->model;
    afe_ps now_ps = model->now_ps;
    afe_wave sources[MAX_LANES];
    extremes seen[MAX_LANES];
    for (int i = 0; i < count; i++) {
        sources[i] = lanes[i].input->source;
        up_to_run(&lanes[i], &seen[i]);
    }
    charge_runs(lanes, count);
    bool within_limits = true;
    for (int i = 0; i < count; i++) {
        after_run(&lanes[i], &seen[i]);
        restore_source(&lanes[i], sources[i]);
        within_limits = is_within_limits(&lanes[i], &seen[i], end_ps) && within_limits;
    }
    model->now_ps = now_ps;
    return within_limits;
}
