/* Computes a repeated row on a chip's analog inputs: see fast_path/lane.h.
 *
 * Each step, and each pixel of a run, is computed in the strip of the element that the source then
 * shows. A sample never sees an element beyond its own number, so all that it depends on has been
 * computed by the end of its own strip. */
#include "fast_path/lane.h"

#include "core/vector.h"

static int larger(int a, int b) {
    return a > b ? a : b;
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static afe_strip within_strip(const lane *self, int first, int end) {
    return (afe_strip){larger(first, self->done.strip.first), smaller(end, self->done.strip.end)};
}

/* An element's index in the strip windows. */
static int place_of(const lane *self, int element) {
    return element - self->done.strip.first;
}

static void note_stored(lane_progress *done, double stored_v) {
    done->least_stored_v = stored_v < done->least_stored_v ? stored_v : done->least_stored_v;
    done->most_stored_v = stored_v > done->most_stored_v ? stored_v : done->most_stored_v;
}

/* Samples with the clamp open */

typedef struct {
    const afe_input *restrict input;
    const ccd_instant *restrict instant;
    const double *restrict reset_v;
    const double *restrict data_v;
    /* The capacitor's voltage for each sample of a run; else NULL. */
    const double *restrict stored_v;
    double *restrict pin_v;
    int count;
    double first_ps; /* from when that voltage held to the first sample; whole ps, so exact */
    const double *restrict periods_ps;
    double low_v;
    double high_v;
    bool *beyond;
} sample_job;

static inline void sample_with(const sample_job *job, bool in_run, unsigned passed) {
    const afe_input input = *job->input;
    const ccd_instant instant = *job->instant;
    uint64_t beyond = 0;
    for (ptrdiff_t i = 0; i < job->count; i++) {
        double source_v =
            ccd_output_v(&instant, passed, job->data_v[i - 1], job->reset_v[i], job->data_v[i]);
        double stored_v =
            in_run ? afe_drooped_v(&input, job->stored_v[i], job->first_ps)
                   : afe_drooped_v(&input, input.stored_v, job->first_ps + job->periods_ps[i]);
        double pin_v = job->pin_v[i] = afe_input_behind_v(&input, source_v, stored_v);
        /* Either difference has its sign bit set if the limit is passed. */
        beyond |= afe_bits_of(pin_v - job->low_v) | afe_bits_of(job->high_v - pin_v);
    }
    if (beyond >> 63) {
        *job->beyond = true;
        for (int i = 0; i < job->count; i++)
            job->pin_v[i] = afe_limit(job->pin_v[i], job->low_v, job->high_v);
    }
}

static inline void sample_loop(sample_job job) {
    if (job.stored_v)
        CCD_WITH_PASSED(job.instant->passed, sample_with, &job, true);
    else
        CCD_WITH_PASSED(job.instant->passed, sample_with, &job, false);
}
AFE_VECTORISED(sample)

static sample_job job_for(lane *self, const lane_samples *samples, afe_strip span) {
    int place = place_of(self, span.first);
    return (sample_job){
        .input = self->input,
        .instant = &samples->instant,
        .reset_v = self->levels->reset_v + place - samples->lag,
        .data_v = self->levels->data_v + place - samples->lag,
        .pin_v = samples->pin_v + place,
        .count = span.end - span.first,
        .periods_ps = self->periods_ps,
        .low_v = self->low_v,
        .high_v = self->high_v,
        .beyond = &self->done.beyond,
    };
}

/* Computes samples `first` to `end` - 1, during which the clamp stays open. `input` is the input's
 * state before the first of them. */
static void sample_open(lane *self, const lane_samples *samples, const afe_input *input, int first,
                        int end) {
    afe_strip span = within_strip(self, first, end);
    if (span.first >= span.end)
        return;
    sample_job job = job_for(self, samples, span);
    job.input = input;
    job.first_ps =
        (double)(samples->first_ps + span.first * self->rhythm->period_ps - input->stored_ps);
    sample(input->model, &job);
}

/* Computes the samples that lie between a run's clamp pulses. `first` is the number of the
 * first. */
static void sample_run(lane *self, const lane_samples *samples, int first) {
    const lane_run *run = &self->run;
    afe_strip span = within_strip(self, first, first + run->pixels);
    if (span.first >= span.end)
        return;
    sample_job job = job_for(self, samples, span);
    job.stored_v = run->stored_v + place_of(self, span.first - first + run->open_element);
    job.first_ps = (double)(samples->first_ps + first * self->rhythm->period_ps - run->open_ps);
    sample(self->input->model, &job);
}

static void sample_strip(lane *self) {
    for (int kind = 0; kind < SAMPLE_KINDS; kind++) {
        const lane_samples *samples = &self->samples[kind];
        if (!samples->taken)
            continue;
        sample_open(self, samples, &self->done.at_start, samples->lag, samples->clamp_first);
        sample_run(self, samples, self->run.first_sample[kind]);
        sample_open(self, samples, self->input, samples->clamp_end, self->rhythm->elements);
    }
}

/* Steps */

/* Replays one surveyed step through the same functions that the pins use, at the surveyed time. */
static void take_step(lane *self, const lane_step *kept) {
    afe_input *input = self->input;
    input->model->now_ps = kept->step.time_ps;
    bool closing = kept->step.kind == AFE_STEP_CLAMP && kept->step.value;
    if (self->fed && !closing) {
        input->source = ccd_segment(self->rhythm, self->levels, kept->element, kept->stage);
        input->source.start_ps = kept->step.source_ps;
    }
    if (kept->step.kind == AFE_STEP_SAMPLE) {
        double pin_v = afe_input_pin_v(input);
        self->done.beyond |= pin_v < self->low_v || pin_v > self->high_v;
        self->samples[kept->step.value].pin_v[place_of(self, kept->sample)] =
            afe_limit(pin_v, self->low_v, self->high_v);
    } else if (kept->step.kind == AFE_STEP_CLAMP) {
        afe_input_clamp(input, kept->step.value);
    } else {
        afe_input_drive(input, &input->source);
    }
    note_stored(&self->done, afe_changed_v(input->stored_v, input->pending));
}

/* Takes the steps before index `end` that belong to this strip. The last strip also takes those of
 * the blanking after the line. */
static void take_steps(lane *self, size_t end) {
    lane_progress *done = &self->done;
    bool last = done->strip.end == self->rhythm->elements;
    for (; done->step < end && (last || self->steps[done->step].element < done->strip.end);
         done->step++)
        take_step(self, &self->steps[done->step]);
}

/* A run */

typedef struct {
    afe_charge charge;
    ccd_instant start;
    bool follows; /* an earlier piece has set `offset_v`; otherwise it starts from `droop_v` */
    double droop_v;
    const double *restrict level_v; /* the level that the source heads for, or NULL for `fixed_v` */
    double fixed_v;
    const double *restrict reset_v;
    const double *restrict data_v;
    double *restrict offset_v;
    int count;
} aim_job;

static inline void aim_with(const aim_job *job, unsigned passed) {
    const double *level_v = job->level_v ? job->level_v : job->data_v;
    for (int i = 0; i < job->count; i++) {
        double from_v =
            ccd_output_v(&job->start, passed, job->data_v[i - 1], job->reset_v[i], job->data_v[i]);
        job->offset_v[i] =
            afe_charged_v(&job->charge, afe_either(job->follows, job->offset_v[i], job->droop_v),
                          from_v, afe_either(job->level_v, level_v[i], job->fixed_v));
    }
}

/* Each clamp pulse turns the capacitor's voltage v into gain * v + offset (afe_change). The offset
 * does not depend on v, so this loop computes it for many pixels at once. */
static inline void aim_loop(aim_job job) {
    CCD_WITH_PASSED(job.start.passed, aim_with, &job);
}
AFE_VECTORISED(aim)

static afe_strip openings_in_strip(const lane *self) {
    return within_strip(self, self->run.open_element, self->run.open_element + self->run.pixels);
}

/* Fills the run's `stored_v` with the offsets of this strip's clamp pulses, piece by piece. */
static void aim_run(const lane *self) {
    const lane_run *run = &self->run;
    afe_strip span = openings_in_strip(self);
    for (int i = 0; span.first < span.end && i < run->piece_count; i++) {
        const run_piece *piece = &run->pieces[i];
        int place = place_of(self, span.first - run->open_element + piece->element);
        aim_job job = {
            .charge = piece->charge,
            .start = self->fed ? ccd_start_of(self->rhythm, piece->stage) : (ccd_instant){0},
            .follows = i > 0,
            .droop_v = afe_drooped_v(self->input, 0, (double)run->gap_ps),
            .reset_v = self->levels->reset_v + place,
            .data_v = self->levels->data_v + place,
            .offset_v = run->stored_v + place_of(self, span.first),
            .count = span.end - span.first,
        };
        job.level_v = piece->stage == STAGE_DATA    ? job.data_v
                      : piece->stage == STAGE_RESET ? job.reset_v
                                                    : NULL;
        job.fixed_v = piece->stage == STAGE_CLAMPED ? job.start.rest_v : job.start.feedthrough_v;
        aim(self->input->model, &job);
    }
}

/* Replaces each offset in `stored_v` with the capacitor's voltage after that pulse. Each pixel
 * depends on the one before, so the lanes are interleaved to let the processor overlap them. */
static void charge_runs(lane *lanes, int count) {
    double *next_v[MAX_LANES] = {NULL};
    double stored_v[MAX_LANES] = {0};
    double gain[MAX_LANES] = {0};
    int pixels[MAX_LANES] = {0};
    int most = 0;
    for (int i = 0; i < count; i++) {
        afe_strip span = openings_in_strip(&lanes[i]);
        if (span.first >= span.end)
            continue;
        pixels[i] = span.end - span.first;
        next_v[i] = lanes[i].run.stored_v + place_of(&lanes[i], span.first);
        stored_v[i] = lanes[i].input->stored_v;
        gain[i] = lanes[i].run.gain;
        most = larger(most, pixels[i]);
    }
    for (int pixel = 0; pixel < most; pixel++)
        for (int i = 0; i < MAX_LANES; i++)
            if (pixel < pixels[i])
                next_v[i][pixel] = stored_v[i] =
                    afe_changed_v(stored_v[i], (afe_change){gain[i], next_v[i][pixel]});
}

/* Brings the input to the strip's last opening, and goes on with the steps if the run is over. */
static void follow_run(lane *self) {
    const lane_run *run = &self->run;
    afe_strip span = openings_in_strip(self);
    if (span.first < span.end) {
        int pixels = span.end - run->open_element;
        self->input->stored_v = run->stored_v[place_of(self, span.end - 1)];
        self->input->stored_ps = run->open_ps + (pixels - 1) * self->rhythm->period_ps;
        self->done.step = pixels == run->pixels ? run->end_step : self->done.step;
    }
    if (run->pixels && self->done.step >= run->end_step)
        take_steps(self, self->step_count);
}

/* A row */

void afe_begin_lane(lane *self) {
    double stored_v = afe_changed_v(self->input->stored_v, self->input->pending);
    self->done = (lane_progress){
        .at_start = *self->input, .least_stored_v = stored_v, .most_stored_v = stored_v};
}

static void enter_strip(lane *self, afe_strip strip) {
    if (strip.first) {
        for (int kind = 0; kind < SAMPLE_KINDS; kind++)
            afe_slide(self->samples[kind].pin_v, self->done.strip);
        afe_slide(self->run.stored_v, self->done.strip);
    }
    self->done.strip = strip;
}

void afe_repeat_lanes(lane *lanes, int count, afe_strip strip) {
    afe_model *model = lanes->input->model;
    afe_ps now_ps = model->now_ps;
    for (lane *self = lanes; self < lanes + count; self++) {
        enter_strip(self, strip);
        take_steps(self, self->run.pixels ? self->run.first_step : self->step_count);
        aim_run(self);
    }
    charge_runs(lanes, count);
    for (lane *self = lanes; self < lanes + count; self++) {
        follow_run(self);
        sample_strip(self);
    }
    model->now_ps = now_ps;
}

/* Whether all samples of the row surely lay within the pin's limits. Those of the blanking are not
 * computed, since nothing uses them, so the extremes of the source and the capacitor bound them. */
static bool is_within_limits(lane *self, afe_ps end_ps) {
    const afe_input *input = self->input;
    lane_progress *done = &self->done;
    note_stored(done, afe_drooped_v(input, afe_changed_v(input->stored_v, input->pending),
                                    (double)(end_ps - input->stored_ps)));
    double lowest_v = afe_input_behind_v(input, self->levels->low_v, done->most_stored_v);
    double highest_v = afe_input_behind_v(input, self->levels->high_v, done->least_stored_v);
    return !self->samples[AFE_SAMPLE_DATA].taken ||
           (!done->beyond && lowest_v >= self->low_v && highest_v <= self->high_v);
}

/* Puts back the wave that the input followed as the row began, with its start time. If the clamp
 * acts in the blanking, the wave takes the levels with which this row ends. */
static void restore_source(const lane *self) {
    const ccd_rhythm *rhythm = self->rhythm;
    afe_wave source = self->done.at_start.source;
    if (self->fed && self->clamps_in_blanking) {
        afe_wave last = ccd_segment(rhythm, self->levels, rhythm->last, rhythm->last_stage);
        source.from_v = last.from_v;
        source.to_v = last.to_v;
    }
    self->input->source = source;
}

bool afe_end_lane(lane *self, afe_ps end_ps) {
    restore_source(self);
    return is_within_limits(self, end_ps);
}
