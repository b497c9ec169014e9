/* Learns a lane from a surveyed row: when it samples, what its clamp does, and whether the clamp
 * pulses form a run. lane.c then repeats the row from what is found here. */
#include <stdlib.h>

#include "fast_path/lane.h"

/* In pixels. A shorter run is not worth setting up, and is replayed step by step. */
enum { LEAST_RUN = 4 };

/* Samples */

static bool is_mine(const lane *self, const afe_step *step, afe_step_kind kind) {
    return step->pin == self->input->pin && step->kind == kind;
}

/* Finds the segment of the sensor's waveform that a step sees. Gives false if there is none. */
static bool find_source(const lane *self, const afe_step *step, int *element, ccd_stage *stage) {
    const ccd_rhythm *rhythm = self->rhythm;
    if (self->fed)
        return ccd_find_segment(rhythm, step->source_ps - self->delay_ps, element, stage);
    *element = afe_whole_periods(step->time_ps - rhythm->start_ps[STAGE_DATA], rhythm->period_ps);
    *stage = STAGE_DATA;
    return true;
}

/* Takes `step` as sample `number` of its kind, and so fixes the timing of all samples of that
 * kind. */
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

/* Numbers the samples from the pixel that sees element `anchor`. A pixel is a data sample and the
 * last reference sample before it. An input that is never sampled passes too. */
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

/* Finds a sample's number. Gives false if the sample is not a whole number of periods from sample 0
 * of its kind. */
static bool number_sample(const lane *self, const afe_step *step, int *number) {
    const lane_samples *samples = &self->samples[step->value];
    afe_ps since_ps = step->time_ps - samples->first_ps;
    *number = (int)(since_ps / self->rhythm->period_ps);
    return samples->taken && since_ps % self->rhythm->period_ps == 0;
}

/* Checks that all samples are evenly spaced, and finds those among steps `first` to `end` - 1,
 * which reach from the clamp's first closing to its last opening. */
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

/* The clamp */

static bool closes(const afe_step *step) {
    return step->kind == AFE_STEP_CLAMP && step->value;
}

static bool is_in_line(const lane *self, int element) {
    return element >= 0 && element < self->rhythm->elements;
}

/* lane.c stays within its strip windows only if the steps' elements never decrease, and each sample
 * sees its own element or the one before. */
static bool suits_strips(const lane *self, const lane_step *next) {
    if (self->step_count && next->element < self->steps[self->step_count - 1].element)
        return false;
    return next->step.kind != AFE_STEP_SAMPLE || next->sample == next->element ||
           next->sample == next->element + 1;
}

/* Copies this lane's share of these steps into its `steps`. Gives NULL, or why the row cannot be
 * repeated. */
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
        if (step->kind == AFE_STEP_SAMPLE) {
            number_sample(self, step, &kept.sample);
            if (kept.sample < self->samples[step->value].lag || !is_in_line(self, kept.sample))
                continue;
        }
        if (!find_source(self, step, &kept.element, &kept.stage))
            return "the input is clamped while the sensor's output rests";
        if (!suits_strips(self, &kept))
            return "the clamp and the samples do not keep pace with the sensor";
        self->clamps_in_blanking |= !is_in_line(self, kept.element);
        self->steps[self->step_count++] = kept;
    }
    return NULL;
}

/* The number of steps from the clamp's closing at `first` up to its next closing. It is 0 if step
 * `first` is no closing, or if none follows. */
static size_t cycle_length(const lane *self, size_t first) {
    size_t end = first + 1;
    while (end < self->step_count && !closes(&self->steps[end].step))
        end++;
    return closes(&self->steps[first].step) && end < self->step_count ? end - first : 0;
}

/* Says whether the cycle at `first` lies within the line, and comes again one period later. */
static bool recurs(const lane *self, size_t first, size_t length) {
    if (first + 2 * length > self->step_count)
        return false;
    for (const lane_step *a = &self->steps[first]; a < &self->steps[first + length]; a++) {
        const lane_step *b = a + length;
        if (!is_in_line(self, a->element) || !is_in_line(self, b->element) ||
            a->step.kind != b->step.kind || a->step.value != b->step.value ||
            a->stage != b->stage || b->element != a->element + 1 ||
            b->step.time_ps != a->step.time_ps + self->rhythm->period_ps)
            return false;
    }
    return true;
}

/* Finds the longest series of equal clamp cycles. The run starts with the second of them, so that
 * each of its pulses follows the same time with the clamp open. */
static void find_run(lane *self) {
    lane_run *run = &self->run;
    run->pixels = 0;
    for (size_t first = 0; first < self->step_count;) {
        size_t length = cycle_length(self, first);
        int again = 0;
        while (length && recurs(self, first + (size_t)again * length, length))
            again++;
        size_t end = first + (size_t)(again + 1) * length;
        if (again >= LEAST_RUN && again > run->pixels) {
            run->pixels = again;
            run->first_step = first + length;
            run->end_step = end;
        }
        first = length ? end : first + 1;
    }
}

/* Fills in the run from its first pixel. Gives false unless the clamp pulse spans at most
 * AFE_MAX_PIECES segments of the source, and all of the pixel's samples come after the pulse. */
static bool describe_run(lane *self) {
    lane_run *run = &self->run;
    const lane_step *first = &self->steps[run->first_step];
    const lane_step *end = first + (run->end_step - run->first_step) / (size_t)run->pixels;
    const lane_step *at = first;
    double tau_ps = self->fed ? self->rhythm->tau_ps : 0;
    run->piece_count = 0;
    run->gain = 1;
    do {
        if (++at == end || at->step.kind == AFE_STEP_SAMPLE || run->piece_count == AFE_MAX_PIECES)
            return false;
        run_piece *piece = &run->pieces[run->piece_count++];
        piece->element = at->element;
        piece->stage = at->stage;
        afe_ps from_ps = at[-1].step.time_ps;
        piece->charge = afe_input_charge(self->input, from_ps - at->step.source_ps, tau_ps,
                                         at->step.time_ps - from_ps);
        run->gain *= piece->charge.left;
    } while (at->step.kind == AFE_STEP_CHARGE);
    run->open_ps = at->step.time_ps;
    run->open_element = at->element;
    run->gap_ps = first->step.time_ps + self->rhythm->period_ps - run->open_ps;
    int samples = 0;
    for (at++; at < end; at++, samples++)
        run->first_sample[at->step.value] = at->sample;
    return samples == self->samples[0].taken + self->samples[1].taken;
}

/* Whether the last segment that the sensor began in the row has already reached the input. */
static bool follows_last_segment(const lane *self, const afe_wave *source) {
    const ccd_rhythm *rhythm = self->rhythm;
    return source->start_ps - self->delay_ps ==
           rhythm->start_ps[rhythm->last_stage] + rhythm->last * rhythm->period_ps;
}

const char *afe_learn_lane(lane *self, const afe_survey *row, int anchor) {
    const afe_input *input = self->input;
    if (!self->fed && input->source.tau_ps > 0)
        return "an input follows something other than the sensor";
    size_t first = 0;
    size_t end = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (!is_mine(self, &row->steps[i], AFE_STEP_CLAMP))
            continue;
        first = end ? first : i;
        end = i + 1;
    }
    if (input->clamped) {
        first = 0;
        end = row->count;
    }
    for (int kind = 0; kind < SAMPLE_KINDS; kind++)
        self->samples[kind] = (lane_samples){.pin_v = self->samples[kind].pin_v};
    if (!find_anchor(self, row, anchor) || !check_samples(self, row, first, end))
        return "the samples are not evenly spaced within the elements";
    self->clamps_in_blanking = input->clamped;
    const char *obstacle = keep_clamp_steps(self, row->steps + first, end - first);
    if (obstacle)
        return obstacle;
    if (self->fed && self->clamps_in_blanking && !follows_last_segment(self, &input->source))
        return "the input is clamped in the blanking, with a step still on its wire";
    find_run(self);
    if (self->run.pixels && !describe_run(self))
        self->run.pixels = 0;
    return NULL;
}
