/* The repeater of afe/repeat.h. It owns the surveys and all arrays of the fast path, and takes each
 * strip of a row through three stages: the sensor's levels (sensors/line.h), the voltages at each
 * input (fast_path/lane.h), and the part's own conversion (fast_path/held_line.h). */
#include "afe/repeat.h"

#include <stdlib.h>

#include "core/transfer.h"
#include "fast_path/lane.h"

/* The most allocations that a repeater makes: the shared arrays, the sensor's, and those of each
 * chip with its lanes and channels. */
enum {
    MAX_BLOCKS =
        4 + 2 * AFE_MAX_CHANNELS +
        AFE_MAX_REPEATED_CHIPS * (2 + MAX_LANES * (SAMPLE_KINDS + 2) + 2 * AFE_MAX_CHANNELS)
};

typedef struct {
    afe_model *model;
    afe_survey row;
    void *before; /* the model's state as the survey began */
    void *after;  /* and as it ended */
    lane lanes[MAX_LANES];
    /* The constant source of each lane that no sensor output feeds. */
    ccd_levels resting[MAX_LANES];
    int lane_count;
    afe_held_line held[AFE_MAX_CHANNELS];
    afe_ps first_conversion_ps;
} repeated_chip;

struct afe_repeater {
    afe_wiring wiring;
    afe_line line;
    afe_survey sensor_row;
    ccd_rhythm rhythm;
    ccd_levels levels[AFE_MAX_CHANNELS];
    repeated_chip chips[AFE_MAX_REPEATED_CHIPS];
    float *sigmas[2]; /* scratch for noise, which the sensor and the converters use in turn */
    double *converter_levels;
    double *periods_ps;
    afe_ps begin_ps; /* of the surveyed row */
    afe_ps end_ps;

    void *blocks[MAX_BLOCKS]; /* all that `allocate` has given, for afe_repeater_destroy */
    int block_count;
    bool short_of_memory;
};

/* Creating and destroying */

static void *allocate(afe_repeater *self, size_t size) {
    void *block = calloc(1, size);
    self->blocks[self->block_count++] = block;
    self->short_of_memory |= !block;
    return block;
}

/* Allocates a strip window that has room for the whole line. Index 0 starts a cache line. */
static void *new_line(afe_repeater *self) {
    enum { BEFORE = AFE_MARGIN * sizeof(double) + AFE_CACHE_LINE };
    size_t count = (size_t)afe_line_length(&self->line) + CCD_OVERRUN + AFE_DRAWN_TOGETHER;
    char *block = allocate(self, BEFORE + count * sizeof(double));
    return block ? block + BEFORE - (uintptr_t)block % AFE_CACHE_LINE : NULL;
}

static void add_lane(afe_repeater *self, int index, afe_input *input) {
    repeated_chip *chip = &self->chips[index];
    const afe_rule *limit = afe_rule_with_role(chip->model->part, AFE_ROLE_INPUT_LIMIT);
    lane *added = &chip->lanes[chip->lane_count];
    *added = (lane){.input = input,
                    .rhythm = &self->rhythm,
                    .periods_ps = self->periods_ps,
                    .low_v = limit ? limit->min : -HUGE_VAL,
                    .high_v = limit ? limit->max : HUGE_VAL};
    for (int kind = 0; kind < SAMPLE_KINDS; kind++)
        added->samples[kind].pin_v = new_line(self);
    added->run.stored_v = new_line(self);
    for (int i = 0; i < self->wiring.feed_count; i++) {
        const afe_feed *feed = &self->wiring.feeds[i];
        if (feed->chip == index && feed->pin == input->pin) {
            added->fed = true;
            added->levels = &self->levels[feed->output];
            added->delay_ps = feed->delay_ps;
        }
    }
    if (!added->fed) {
        ccd_levels *resting = &chip->resting[chip->lane_count];
        resting->reset_v = resting->data_v = new_line(self);
        added->levels = resting;
    }
    chip->lane_count++;
}

static void add_chip(afe_repeater *self, int index) {
    repeated_chip *chip = &self->chips[index];
    afe_model *model = chip->model = self->wiring.chips[index];
    chip->before = allocate(self, model->part->ops->size);
    chip->after = allocate(self, model->part->ops->size);
    for (int pin = 0; pin < model->part->pin_count && chip->lane_count < MAX_LANES; pin++)
        if (model->analog_input[pin])
            add_lane(self, index, model->analog_input[pin]);
    for (int channel = 0; channel < model->part->channel_count; channel++) {
        chip->held[channel].scratch = new_line(self);
        chip->held[channel].codes = new_line(self);
    }
}

afe_repeater *afe_repeater_create(const afe_wiring *wiring) {
    afe_repeater *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->wiring = *wiring;
    self->line = *ccd_line_of(wiring->sensor);
    self->sigmas[0] = new_line(self);
    self->sigmas[1] = new_line(self);
    self->converter_levels = new_line(self);
    self->periods_ps = new_line(self);
    for (int i = 0; self->periods_ps && i < afe_line_length(&self->line) + CCD_OVERRUN; i++)
        self->periods_ps[i] = (double)(i * wiring->period_ps);
    for (int output = 0; output < wiring->sensor->part->channel_count; output++)
        self->levels[output] = (ccd_levels){.reset_v = new_line(self),
                                            .data_v = new_line(self),
                                            .shot_sigmas = self->sigmas[0],
                                            .reset_sigmas = self->sigmas[1]};
    for (int chip = 0; chip < wiring->chip_count; chip++)
        add_chip(self, chip);
    if (!self->short_of_memory)
        return self;
    afe_repeater_destroy(self);
    return NULL;
}

static void stop_survey(afe_repeater *self) {
    self->wiring.sensor->survey = NULL;
    for (int chip = 0; chip < self->wiring.chip_count; chip++)
        self->chips[chip].model->survey = NULL;
}

void afe_repeater_destroy(afe_repeater *self) {
    if (!self)
        return;
    stop_survey(self);
    for (repeated_chip *chip = self->chips; chip < self->chips + self->wiring.chip_count; chip++) {
        for (int i = 0; i < chip->lane_count; i++)
            free(chip->lanes[i].steps);
        free(chip->row.steps);
    }
    while (self->block_count)
        free(self->blocks[--self->block_count]);
    free(self->sensor_row.steps);
    free(self);
}

/* A row's arithmetic */

static void note_idle_levels(afe_repeater *self) {
    for (int output = 0; output < self->wiring.sensor->part->channel_count; output++)
        ccd_note_idle(self->wiring.sensor, output, &self->levels[output]);
}

/* Whether a strip that ends at `cut` would split a channel's black elements, or end within
 * AFE_AFTER_BLACK elements after them. */
static bool parts_black(const afe_repeater *self, int cut) {
    for (int chip = 0; chip < self->wiring.chip_count; chip++) {
        const afe_held_line *held = self->chips[chip].held;
        for (int i = 0; i < AFE_MAX_CHANNELS; i++)
            if (afe_has_black(&held[i]) && cut > held[i].black_first &&
                cut < held[i].black_end + AFE_AFTER_BLACK)
                return true;
    }
    return false;
}

static afe_strip strip_from(const afe_repeater *self, int first) {
    int end = first + AFE_STRIP;
    while (parts_black(self, end))
        end += AFE_STRIP;
    return (afe_strip){first, end < self->rhythm.elements ? end : self->rhythm.elements};
}

static void convert(const afe_repeater *self, repeated_chip *chip, afe_strip strip) {
    afe_held_line held[AFE_MAX_CHANNELS];
    afe_repeat_lanes(chip->lanes, chip->lane_count, strip);
    for (int channel = 0; channel < chip->model->part->channel_count; channel++) {
        held[channel] = afe_held_strip(&chip->held[channel], strip);
        held[channel].line = ccd_noise_line(self->wiring.sensor);
    }
    transfer_convert_line(chip->model, held);
}

/* Takes the sensor's line through to codes. Gives false if a sample may have passed a limit. */
static bool work_row(afe_repeater *self) {
    const afe_wiring *wiring = &self->wiring;
    const afe_feed *feeds_end = wiring->feeds + wiring->feed_count;
    repeated_chip *chips_end = self->chips + wiring->chip_count;
    for (repeated_chip *chip = self->chips; chip < chips_end; chip++)
        for (int i = 0; i < chip->lane_count; i++)
            afe_begin_lane(&chip->lanes[i]);
    for (afe_strip strip = {0}; strip.end < self->rhythm.elements;) {
        strip = strip_from(self, strip.end);
        for (const afe_feed *feed = wiring->feeds; feed < feeds_end; feed++)
            ccd_shift_out(wiring->sensor, &self->rhythm, feed->output, strip,
                          &self->levels[feed->output]);
        for (repeated_chip *chip = self->chips; chip < chips_end; chip++)
            convert(self, chip, strip);
    }
    for (const afe_feed *feed = wiring->feeds; feed < feeds_end; feed++)
        ccd_end_row(wiring->sensor, &self->rhythm, feed->output, &self->levels[feed->output]);
    bool within_limits = true;
    for (repeated_chip *chip = self->chips; chip < chips_end; chip++)
        for (int i = 0; i < chip->lane_count; i++)
            within_limits = afe_end_lane(&chip->lanes[i], self->end_ps) && within_limits;
    return within_limits;
}

/* Shifts the time at which each capacitor's voltage holds. The lanes compute every row at the
 * surveyed row's times, so the inputs move there and back. */
static void move_inputs(afe_repeater *self, afe_ps by_ps) {
    for (repeated_chip *chip = self->chips; chip < self->chips + self->wiring.chip_count; chip++)
        for (int i = 0; i < chip->lane_count; i++)
            chip->lanes[i].input->stored_ps += by_ps;
}

bool afe_repeat_row(afe_repeater *self, afe_ps time_ps) {
    note_idle_levels(self);
    ccd_pass_gates(self->wiring.sensor, &self->rhythm, self->end_ps - self->begin_ps);
    for (int chip = 0; chip < self->wiring.chip_count; chip++)
        afe_run(self->chips[chip].model, time_ps);
    move_inputs(self, self->begin_ps - time_ps);
    bool within_limits = work_row(self);
    move_inputs(self, time_ps - self->end_ps);
    return within_limits;
}

const uint16_t *afe_row_codes(const afe_repeater *self, int chip, int channel) {
    const afe_held_line *held = &self->chips[chip].held[channel];
    return held->converted && held->wanted ? held->codes + held->first : NULL;
}

afe_ps afe_first_conversion_ps(const afe_repeater *self, int chip) {
    return self->chips[chip].first_conversion_ps;
}

/* The survey */

void afe_survey_begin(afe_repeater *self, afe_ps time_ps) {
    self->begin_ps = time_ps;
    note_idle_levels(self);
    self->sensor_row.count = 0;
    self->wiring.sensor->survey = &self->sensor_row;
    for (repeated_chip *chip = self->chips; chip < self->chips + self->wiring.chip_count; chip++) {
        afe_run(chip->model, time_ps);
        memcpy(chip->before, chip->model, chip->model->part->ops->size);
        chip->row.count = 0;
        chip->model->survey = &chip->row;
    }
}

/* Finds the lane that a channel converts, and which elements. Gives NULL, or why the row cannot be
 * repeated. */
static const char *learn_channel(afe_repeater *self, repeated_chip *chip, int channel) {
    afe_held_line *held = &chip->held[channel];
    int first = afe_first_active(&self->line);
    *held = (afe_held_line){.period_ps = self->wiring.period_ps,
                            .first = first,
                            .end = first + self->line.active,
                            .black_first = first,
                            .black_end = first,
                            .scratch = held->scratch,
                            .levels = self->converter_levels,
                            .sigmas = self->sigmas[0],
                            .codes = held->codes};
    int pin = afe_converted_pin(&chip->row, channel);
    for (int i = 0; i < chip->lane_count; i++) {
        const lane *source = &chip->lanes[i];
        if (source->input->pin != pin)
            continue;
        held->converted = true;
        held->wanted = source->fed;
        held->reference_v = source->samples[AFE_SAMPLE_REFERENCE].pin_v;
        held->data_v = source->samples[AFE_SAMPLE_DATA].pin_v;
        held->data_ps = source->samples[AFE_SAMPLE_DATA].first_ps;
        if (!held->wanted)
            break;
        afe_ps first_ps;
        if (!afe_learn_conversions(held, &chip->row, channel, &first_ps))
            return "some elements are not converted, or not evenly";
        if (afe_first_needed(held) <= source->samples[AFE_SAMPLE_REFERENCE].lag ||
            afe_end_needed(held) > self->rhythm.elements)
            return "the first or the last pixel that counts borders on the blanking";
        first_ps -= chip->model->part->ops->late_periods * held->period_ps;
        if (first_ps < chip->first_conversion_ps)
            chip->first_conversion_ps = first_ps;
    }
    return NULL;
}

static void fill_resting(const afe_repeater *self, ccd_levels *resting, double level_v) {
    resting->low_v = resting->high_v = level_v;
    for (int i = -AFE_MARGIN; i < self->rhythm.elements; i++)
        resting->data_v[i] = level_v;
}

/* Whether the last line had no clamp or no black window. Only the pin-level model counts such lines
 * for `clamp_missing`, so they must not be repeated. */
static bool lacks_a_window(const repeated_chip *chip) {
    bool lacks = afe_window_is_overdue(&chip->model->black_window);
    for (int i = 0; i < chip->lane_count; i++)
        lacks |= afe_window_is_overdue(&chip->lanes[i].input->clamp_window);
    return lacks;
}

static const char *learn_chip(afe_repeater *self, repeated_chip *chip) {
    const afe_part *part = chip->model->part;
    if (!part->ops->convert_line && !part->ops->convert_strip)
        return "the part has no line-at-a-time model";
    if (lacks_a_window(chip))
        return "a line has no clamp or no black window";
    if (chip->model->black_window.on_edge) /* whether that breaks a rule depends on each row */
        return "the black window covers transition or trailing elements";
    const char *obstacle = chip->row.incomplete ? "memory is short" : NULL;
    int anchor = afe_first_active(&self->line) + self->line.active / 2;
    for (int i = 0; i < chip->lane_count && !obstacle; i++) {
        if (!chip->lanes[i].fed)
            fill_resting(self, &chip->resting[i], chip->lanes[i].input->source.to_v);
        obstacle = afe_learn_lane(&chip->lanes[i], &chip->row, anchor);
    }
    chip->first_conversion_ps = AFE_NEVER;
    for (int channel = 0; channel < part->channel_count && !obstacle; channel++)
        obstacle = learn_channel(self, chip, channel);
    if (!obstacle && chip->first_conversion_ps == AFE_NEVER)
        return "a chip converts nothing from the sensor";
    if (!obstacle && part->ops->line_obstacle)
        return part->ops->line_obstacle(chip->model, chip->held);
    return obstacle;
}

static bool has_same_charges(const repeated_chip *chip, const afe_input *repeated) {
    for (int i = 0; i < chip->lane_count; i++) {
        const afe_input *input = chip->lanes[i].input;
        if (input->stored_v != repeated[i].stored_v || input->pieces != repeated[i].pieces ||
            input->pending.offset_v != repeated[i].pending.offset_v)
            return false;
    }
    return true;
}

/* Checks the fast path against the pins: takes the chips back to their state before the surveyed
 * row, repeats that row, and says whether each coupling capacitor ends as the pins left it. The
 * chips then get the state from the pins back. */
static bool redo_row(afe_repeater *self) {
    repeated_chip *chips_end = self->chips + self->wiring.chip_count;
    for (repeated_chip *chip = self->chips; chip < chips_end; chip++) {
        memcpy(chip->after, chip->model, chip->model->part->ops->size);
        memcpy(chip->model, chip->before, chip->model->part->ops->size);
    }
    work_row(self);
    bool same = true;
    for (repeated_chip *chip = self->chips; chip < chips_end; chip++) {
        afe_input repeated[MAX_LANES];
        for (int i = 0; i < chip->lane_count; i++)
            repeated[i] = *chip->lanes[i].input;
        memcpy(chip->model, chip->after, chip->model->part->ops->size);
        same = same && has_same_charges(chip, repeated);
    }
    return same;
}

const char *afe_survey_end(afe_repeater *self, afe_ps time_ps) {
    for (int chip = 0; chip < self->wiring.chip_count; chip++)
        afe_run(self->chips[chip].model, time_ps);
    stop_survey(self);
    self->end_ps = time_ps;
    if (self->sensor_row.incomplete)
        return "memory is short";
    if (!ccd_learn_rhythm(self->wiring.sensor, &self->sensor_row, self->wiring.period_ps,
                          time_ps - self->begin_ps, &self->rhythm))
        return "the sensor's clocks are not in their usual order";
    for (int chip = 0; chip < self->wiring.chip_count; chip++) {
        const char *obstacle = learn_chip(self, &self->chips[chip]);
        if (obstacle)
            return obstacle;
    }
    return redo_row(self) ? NULL : "a coupling capacitor does not repeat its charge";
}
