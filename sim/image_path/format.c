#include "image_path/format.h"

#include <math.h>

#include "core/maths.h"

static void lay_out_merged(image_format *format, const scenario *s) {
    static const char *const colour_names[] = {"red", "green", "blue"};
    pixel_layout *layout = &format->layout;
    bool reversed = s->asic.image.blue_first;
    int last = layout->colours - 1;
    for (int i = 0; i < s->channel_count; i++) {
        int rank = reversed ? last - format->colour[i] : format->colour[i];
        format->place[i] = s->channels[i].as_shown.tap * layout->colours + rank;
    }
    for (int rank = 0; rank <= last; rank++) {
        int colour = reversed ? last - rank : rank;
        layout->channels[rank] =
            (afe_channel){.name = last ? colour_names[colour] : "grey", .colour = colour};
    }
    layout->channel_count = layout->colours;
    layout->pixels *= layout->taps;
    layout->taps = 1;
}

static void lay_out_as_captured(image_format *format, const scan_schedule *schedule) {
    register_epoch first;
    register_epoch_begin(schedule, &first);
    for (int slot = 0, place = 0; slot < first.slot_count; slot++) {
        int channel = first.slot_channel[slot];
        if (channel < 0)
            continue;
        format->layout.channels[place] = schedule->s->channels[channel].as_shown;
        format->place[channel] = place++;
    }
}

image_format image_format_of(const scan_schedule *schedule) {
    const scenario *s = schedule->s;
    const image_setup *setup = &s->asic.image;
    image_format format = {.layout = schedule_layout(schedule),
                           .line_samples = s->line.active * s->channel_count,
                           .group = s->channel_count,
                           .code_bits = s->afe.part->code_bits,
                           .is_signed = schedule->plan[0].capture.sign_bit != 0,
                           .row_gap = setup->enabled ? setup->row_gap : 0};
    format.layout.lines = scenario_page_lines(s);
    format.layout.code_bits = setup->bits;
    for (int i = 0; i < s->channel_count && format.layout.colours > 1; i++)
        format.colour[i] = s->channels[i].as_shown.colour;
    if (setup->merge)
        lay_out_merged(&format, s);
    else
        lay_out_as_captured(&format, schedule);
    return format;
}

uint16_t gamma_knot(double gamma, int piece) {
    if (piece == 0)
        return 0;
    return (uint16_t)floor(UINT16_MAX * afe_exp(afe_log((double)piece / GAMMA_PIECES) / gamma) +
                           0.5);
}
