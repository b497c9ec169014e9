#include "check/analog_meter.h"

#include <stdlib.h>

#include "base/memory.h"

struct analog_meter {
    const scenario *s;
    golden *quiet; /* the stream without noise; NULL for a measured waveform */
    uint16_t *perfect;
    int line;
    int sign_bit;
    bool keeps_clipped;
    uint32_t seen_clipped; /* these two have a bit for each channel */
    uint32_t measured;
    analog_error by_channel[AFE_MAX_CHANNELS];
};

analog_meter *analog_meter_open(const scan_schedule *schedule, const afe_start_state *start) {
    analog_meter *meter = NEW(analog_meter, 1);
    meter->s = schedule->s;
    meter->line = -schedule->s->lead_lines;
    if (schedule->s->scene.measured.given)
        return meter; /* a measured waveform has no true signal to compare with */
    meter->quiet = golden_open(schedule, &(board_options){.quiet = true, .start = start});
    golden_go_fast(meter->quiet);
    meter->perfect = NEW(uint16_t, schedule->s->line.active);
    return meter;
}

void analog_meter_keep_clipped(analog_meter *meter) {
    meter->keeps_clipped = true;
}

static void measure_channel(analog_meter *meter, const pixel_sample *line, int index,
                            afe_rails rails) {
    analog_error *worst = &meter->by_channel[index];
    worst->measured = false;
    const scenario *s = meter->s;
    if (!golden_perfect_codes(meter->quiet, index, meter->perfect))
        return;
    while (line->channel != index)
        line++;
    for (int pixel = 0; pixel < s->line.active; pixel++, line += s->channel_count) {
        int error = abs((line->code ^ meter->sign_bit) - (meter->perfect[pixel] ^ meter->sign_bit));
        if (line->unknown || (worst->measured && error <= worst->codes))
            continue;
        if (!error && is_at_rail(rails, line->code) && !meter->keeps_clipped)
            meter->seen_clipped |= UINT32_C(1) << index;
        else
            *worst = (analog_error){
                true, error, {meter->line, pixel, index}, line->code, meter->perfect[pixel]};
    }
    meter->measured |= (uint32_t)worst->measured << index;
}

void analog_meter_next_line(analog_meter *meter, analog_error *worst) {
    if (!meter->quiet)
        return;
    const pixel_sample *line = golden_next_line(meter->quiet);
    afe_rails rails[AFE_MAX_CHANNELS];
    golden_rails(meter->quiet, rails);
    meter->sign_bit = rails[0].sign_bit; /* an event may change it */
    const scenario *s = meter->s;
    bool counts = meter->line >= s->expect.settled_by && meter->line < scenario_page_lines(s);
    for (int i = 0; counts && i < s->channel_count; i++) {
        measure_channel(meter, line, i, rails[i]);
        const analog_error *found = &meter->by_channel[i];
        if (found->measured && (!worst->measured || found->codes > worst->codes))
            *worst = *found;
    }
    meter->line++;
}

const analog_error *analog_meter_by_channel(const analog_meter *meter) {
    return meter->by_channel;
}

uint32_t analog_meter_hidden_channels(const analog_meter *meter) {
    return meter->seen_clipped & ~meter->measured;
}

int analog_meter_sign_bit(const analog_meter *meter) {
    return meter->sign_bit;
}

bool analog_meter_close(analog_meter *meter, problem *why) {
    bool sound = !meter->quiet || scene_is_sound(golden_board(meter->quiet)->light, why);
    if (meter->quiet)
        golden_close(meter->quiet);
    free(meter->perfect);
    free(meter);
    return sound;
}
