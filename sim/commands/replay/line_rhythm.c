#include "commands/replay/line_rhythm.h"

#include <stdlib.h>

static void remember(length_set *set, int64_t length, afe_gap gap) {
    for (int i = 0; i < set->count; i++)
        if (set->items[i].length == length)
            return;
    if (set->count < KEPT_LENGTHS)
        set->items[set->count++] = (line_length){length, gap};
}

void rhythm_end(line_rhythm *rhythm) {
    const line_pause *last = &rhythm->last;
    remember(&rhythm->lines, rhythm->line, last->gap);
    if (last->pixels)
        remember(&rhythm->joined, rhythm->line_before + last->pixels + rhythm->line, last->gap);
}

static int64_t strays_in(const line_pause *pause) {
    return pause->gap.references + pause->gap.data;
}

static void keep_extremes(line_rhythm *rhythm, const line_pause *pause) {
    bool first_plain = !rhythm->most_strays.plain;
    if (pause->plain && (first_plain || strays_in(pause) < strays_in(&rhythm->fewest_strays)))
        rhythm->fewest_strays = *pause;
    if (pause->plain && (first_plain || strays_in(pause) > strays_in(&rhythm->most_strays)))
        rhythm->most_strays = *pause;
    if (!rhythm->pauses || pause->window_edges < rhythm->fewest_windows.window_edges)
        rhythm->fewest_windows = *pause;
    if (pause->window_edges > rhythm->most_windows.window_edges)
        rhythm->most_windows = *pause;
}

void rhythm_pause(line_rhythm *rhythm, const line_pause *pause) {
    rhythm_end(rhythm);
    keep_extremes(rhythm, pause);
    if (rhythm->pauses++) { /* the first line may have begun before the recording */
        if (!rhythm->shortest || rhythm->line < rhythm->shortest)
            rhythm->shortest = rhythm->line;
        if (rhythm->line > rhythm->longest)
            rhythm->longest = rhythm->line;
    }
    rhythm->last = *pause;
    rhythm->line_before = rhythm->line;
    rhythm->line = 0;
}

/* The lengths may differ by one, because a pixel that lacks only some of its pulses may be counted
 * with the line or with the pause. */
const afe_gap *rhythm_split_line(const line_rhythm *rhythm) {
    for (int j = 0; j < rhythm->joined.count; j++)
        for (int i = 0; i < rhythm->lines.count; i++)
            if (llabs(rhythm->joined.items[j].length - rhythm->lines.items[i].length) <= 1)
                return &rhythm->joined.items[j].gap;
    return NULL;
}

const afe_gap *rhythm_stray_pulse(const line_rhythm *rhythm) {
    const line_pause *most = &rhythm->most_strays;
    return strays_in(most) > strays_in(&rhythm->fewest_strays) ? &most->gap : NULL;
}

/* One more window pulse is two more edges. */
const afe_gap *rhythm_lost_line(const line_rhythm *rhythm) {
    const line_pause *most = &rhythm->most_windows, *fewest = &rhythm->fewest_windows;
    bool lost = most->window_edges >= fewest->window_edges + 2 &&
                most->pixels >= fewest->pixels + rhythm->longest - 1;
    return lost ? &most->gap : NULL;
}
