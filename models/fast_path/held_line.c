/* Cuts a held line into strips, and learns from a surveyed row which elements a channel
 * converts. */
#include "fast_path/held_line.h"

#include "core/vector.h"

/* An element's index in a strip, limited to the strip's ends. */
static int place_in(afe_strip strip, int element) {
    element = element < strip.end ? element : strip.end;
    return element > strip.first ? element - strip.first : 0;
}

afe_held_line afe_held_strip(const afe_held_line *whole, afe_strip strip) {
    afe_held_line held = *whole;
    held.origin = strip.first;
    held.codes += strip.first;
    held.first = place_in(strip, whole->first);
    held.end = place_in(strip, whole->end);
    held.black_first = place_in(strip, whole->black_first);
    held.black_end = place_in(strip, whole->black_end);
    if (!afe_has_black(&held))
        held.black_first = held.black_end = held.first;
    return held;
}

void afe_draw_noise(const afe_model *model, const afe_converter *converter,
                    const afe_held_line *held) {
    if (converter->noise_codes > 0)
        afe_draw_gaussians(model, afe_noise_in_line(converter->noise, held->line), held->origin,
                           afe_end_needed(held), held->sigmas);
}

void afe_convert_levels(const afe_model *model, const afe_converter *converter,
                        const afe_held_line *held, int first, int end) {
    afe_converter_codes(model, converter, held->levels + first, end - first, held->codes + first);
}

static bool converts(const afe_step *step, int channel) {
    return step->kind >= AFE_STEP_CONVERSION && step->value == channel;
}

int afe_converted_pin(const afe_survey *row, int channel) {
    for (size_t i = 0; i < row->count; i++)
        if (converts(&row->steps[i], channel))
            return row->steps[i].pin;
    return -1;
}

/* Sets `black_first` and `black_end`, and says whether the black elements are contiguous. `zero_ps`
 * is when element 0 was, or would have been, converted. */
static bool find_black(afe_held_line *held, const afe_survey *row, int channel, afe_ps zero_ps) {
    int count = 0;
    for (const afe_step *step = row->steps; step < row->steps + row->count; step++) {
        if (!converts(step, channel) || step->kind != AFE_STEP_BLACK_CONVERSION)
            continue;
        int element = afe_whole_periods(step->time_ps - zero_ps, held->period_ps);
        if (!count++)
            held->black_first = element;
        held->black_end = element + 1;
    }
    return held->black_end - held->black_first == count;
}

bool afe_learn_conversions(afe_held_line *held, const afe_survey *row, int channel,
                           afe_ps *first_ps) {
    const afe_step *end = row->steps + row->count;
    const afe_step *step = row->steps;
    while (step < end && !(converts(step, channel) && step->element == (uint32_t)held->first))
        step++;
    if (step == end)
        return false;
    *first_ps = step->time_ps;
    afe_ps zero_ps = step->time_ps - held->first * held->period_ps;
    if (!find_black(held, row, channel, zero_ps))
        return false;

    int next = afe_first_needed(held) - 1;
    for (step = row->steps; step < end && next < afe_end_needed(held); step++) {
        if (!converts(step, channel) ||
            step->time_ps < zero_ps + (afe_first_needed(held) - 1) * held->period_ps)
            continue;
        if (step->element != (uint32_t)next || step->time_ps != zero_ps + next * held->period_ps)
            return false;
        next++;
    }
    return next == afe_end_needed(held);
}
