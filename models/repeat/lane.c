#include "repeat/lane.h"

#include <stdlib.h>

#include "core/vector.h"

static const char IRREGULAR[] = "the samples are not evenly spaced within the elements";

/* Learning */

static bool is_mine(const lane *self, const afe_step *step, afe_step_kind kind) {
    return step->pin == self->input->pin && step->kind == kind;
}

static bool find_source(const lane *self, const afe_step *step, int *element, ccd_stage *stage) {
    const ccd_rhythm *rhythm = self->rhythm;
    if (self->fed)
        return ccd_find_segment(rhythm, step->source_ps - self->delay_ps, element, stage);
    *element = afe_whole_periods(step->time_ps - rhythm->start_ps[STAGE_DATA], rhythm->period_ps);
    *stage = STAGE_DATA;
    return true;
}

static bool place_samples(lane *self, const afe_step *step, int number) {
    int element;
    ccd_stage stage;
    if (!find_source(self, step, &element, &stage) || element > number || element < number - 1)
        return false;
    lane_samples *samples = &self->samples[step->value];
    samples->taken = true;
    samples->first_ps = step->time_ps - number * self->rhythm->period_ps;
    samples->lag = self->fed ? number - element : 0;
    samples->instant = self->fed
                           ? ccd_instant_in(self->rhythm, stage, step->time_ps - step->source_ps)
                           : (ccd_instant){.rest_v = 0};
    return true;
}

/* A pixel is a data sample and the last reference sample before it. */
static bool find_anchor(lane *self, const afe_survey *row, int anchor) {
    const afe_step *reference = NULL;
    bool unsampled = true;
    for (const afe_step *step = row->steps; step < row->steps + row->count; step++) {
        int element;
        ccd_stage stage;
        if (!is_mine(self, step, AFE_STEP_SAMPLE))
            continue;
        unsampled = false;
        if (step->value == AFE_SAMPLE_REFERENCE)
            reference = step;
        else if (find_source(self, step, &element, &stage) && element == anchor)
            return place_samples(self, step, anchor) &&
                   (!reference || place_samples(self, reference, anchor));
    }
    return unsampled;
}

/* Gives false for a sample that is off the beat. */
static bool number_sample(const lane *self, const afe_step *step, int *number) {
    const lane_samples *samples = &self->samples[step->value];
    afe_ps since_ps = step->time_ps - samples->first_ps;
    *number = (int)(since_ps / self->rhythm->period_ps);
    return samples->taken && since_ps % self->rhythm->period_ps == 0;
}

/* `first` to `end` are the steps from the clamp's first closing to its last opening. */
static bool check_samples(lane *self, const afe_survey *row, size_t first, size_t end) {
    int elements = self->rhythm->elements;
    for (lane_samples *samples = self->samples; samples < self->samples + SAMPLE_KINDS; samples++)
        samples->clamp_first = samples->clamp_end = samples->lag;
    for (size_t i = 0; i < row->count; i++) {
        const afe_step *step = &row->steps[i];
        int number;
        if (!is_mine(self, step, AFE_STEP_SAMPLE))
            continue;
        if (!number_sample(self, step, &number))
            return false;
        lane_samples *samples = &self->samples[step->value];
        if (number < samples->lag || number >= elements)
            continue;
        if (i < first)
            samples->clamp_first = number + 1;
        if (i < end)
            samples->clamp_end = number + 1;
    }
    return true;
}

static const char *keep_clamp_steps(lane *self, const afe_step *steps, size_t count) {
    free(self->steps);
    self->step_count = 0;
    self->steps = calloc(count + 1, sizeof *self->steps);
    if (!self->steps)
        return "memory is short";
    for (const afe_step *step = steps; step < steps + count; step++) {
        if (step->pin != self->input->pin || step->kind >= AFE_STEP_CONVERSION)
            continue;
        lane_step kept = {.step = *step};
        kept.in_line = self->fed && find_source(self, step, &kept.element, &kept.stage);
        bool wanted = step->kind != AFE_STEP_CLAMP || !step->value; /* its source */
        if (step->kind == AFE_STEP_SAMPLE) {
            number_sample(self, step, &kept.sample);
            if (kept.sample < self->samples[step->value].lag ||
                kept.sample >= self->rhythm->elements)
                return "the input is clamped in the blanking";
        }
        if (self->fed && wanted && !kept.in_line)
            return "the input is clamped in the blanking";
        self->steps[self->step_count++] = kept;
    }
    return NULL;
}

const char *afe_learn_lane(lane *self, const afe_survey *row, int anchor) {
    if (self->input->clamped)
        return "the input is clamped in the blanking";
    if (!self->fed && self->input->source.tau_ps > 0)
        return "an input follows something other than the sensor";
    size_t first = 0;
    size_t end = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (!is_mine(self, &row->steps[i], AFE_STEP_CLAMP))
            continue;
        first = end ? first : i;
        end = i + 1;
    }
    for (int kind = 0; kind < SAMPLE_KINDS; kind++)
        self->samples[kind] = (lane_samples){.pin_v = self->samples[kind].pin_v};
    if (!find_anchor(self, row, anchor) || !check_samples(self, row, first, end))
        return IRREGULAR;
    return keep_clamp_steps(self, row->steps + first, end - first);
}

/* Repeating */

typedef struct {
    afe_input input;
    ccd_instant instant;
    const double *restrict reset_v;
    const double *restrict data_v;
    double *restrict pin_v;
    int count;
    double first_ps; /* since the capacitor's last update; whole numbers, so exact */
    double period_ps;
    double low_v;
    double high_v;
    bool *beyond;
} sample_job;

static inline void sample_loop(sample_job job) {
    uint64_t changed = 0;
    for (int i = 0; i < job.count; i++) {
        double source_v =
            ccd_output_v(&job.instant, job.data_v[i - 1], job.reset_v[i], job.data_v[i]);
        double stored_v = afe_input_drooped_v(&job.input, job.first_ps + i * job.period_ps);
        double pin_v = afe_input_behind_v(&job.input, source_v, stored_v);
        job.pin_v[i] = afe_limit(pin_v, job.low_v, job.high_v);
        changed |= afe_bits_of(pin_v) ^ afe_bits_of(job.pin_v[i]);
    }
    *job.beyond |= changed != 0;
}
AFE_VECTORISED(sample)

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

static void sample_unclamped(const lane *self, const lane_samples *samples, int first, int end,
                             extremes *seen) {
    afe_ps period_ps = self->rhythm->period_ps;
    if (!samples->taken || first >= end)
        return;
    sample_job job = {
        .input = *self->input,
        .instant = samples->instant,
        .reset_v = self->levels->reset_v + first - samples->lag,
        .data_v = self->levels->data_v + first - samples->lag,
        .pin_v = samples->pin_v + first,
        .count = end - first,
        .first_ps = (double)(samples->first_ps + first * period_ps - self->input->stored_ps),
        .period_ps = (double)period_ps,
        .low_v = self->low_v,
        .high_v = self->high_v,
        .beyond = &seen->beyond,
    };
    sample(self->input->model, &job);
}

/* While the clamp works, each sample depends on those before, so this takes the pins' own steps. */
static void repeat_step(lane *self, const lane_step *kept, extremes *seen) {
    afe_input *input = self->input;
    input->model->now_ps = kept->step.time_ps;
    if (kept->in_line) {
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

bool afe_repeat_lane(lane *self, afe_ps end_ps) {
    afe_input *input = self->input;
    afe_wave source = input->source;
    afe_ps now_ps = input->model->now_ps;
    extremes seen = {input->stored_v, input->stored_v, false};
    for (const lane_samples *s = self->samples; s < self->samples + SAMPLE_KINDS; s++)
        sample_unclamped(self, s, s->lag, s->clamp_first, &seen);
    for (size_t i = 0; i < self->step_count; i++)
        repeat_step(self, &self->steps[i], &seen);
    for (const lane_samples *s = self->samples; s < self->samples + SAMPLE_KINDS; s++)
        sample_unclamped(self, s, s->clamp_end, self->rhythm->elements, &seen);
    input->source = source;
    input->model->now_ps = now_ps;

    /* Nothing uses the samples of the blanking, so it is enough that none can pass a limit. */
    note_stored(&seen, afe_input_drooped_v(input, (double)(end_ps - input->stored_ps)));
    if (!self->samples[AFE_SAMPLE_DATA].taken)
        return true;
    return !seen.beyond &&
           afe_input_behind_v(input, self->levels->low_v, seen.most_stored_v) >= self->low_v &&
           afe_input_behind_v(input, self->levels->high_v, seen.least_stored_v) <= self->high_v;
}
