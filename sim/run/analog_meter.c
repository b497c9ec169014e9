#include "run/analog_meter.h"

#include <stdlib.h>

#include "base/memory.h"

struct analog_meter {
    const scenario *s;
    golden *quiet;
    uint16_t *perfect;
    int line;
    int sign_bit;
    analog_error by_channel[AFE_MAX_CHANNELS];
};

analog_meter *analog_meter_open(const schedule *plan, const afe_start_state *start) {
    analog_meter *meter = NEW(analog_meter, 1);
    meter->s = plan->s;
    meter->sign_bit = (int)plan->plan[0].capture.sign_bit;
    meter->line = -plan->s->lead_lines;
    if (plan->s->scene.measured.given)
        return meter; /* nothing says what such a waveform truly holds */
    meter->quiet = golden_open(plan, &(board_options){.quiet = true, .start = start});
    golden_go_fast(meter->quiet);
    meter->perfect = NEW(uint16_t, plan->s->line.active);
    return meter;
}

static void measure_channel(analog_meter *meter, const pixel_sample *line, int index) {
    analog_error *worst = &meter->by_channel[index];
    worst->measured = false;
    const scenario *s = meter->s;
    if (!golden_perfect_codes(meter->quiet, index, meter->perfect))
        return;
    while (line->channel != index)
        line++;
    for (int pixel = 0; pixel < s->line.active; pixel++, line += s->channel_count) {
        int error = abs((line->code ^ meter->sign_bit) - (meter->perfect[pixel] ^ meter->sign_bit));
        if (!line->unknown && (!worst->measured || error > worst->codes))
            *worst = (analog_error){
                true, error, {meter->line, pixel, index}, line->code, meter->perfect[pixel]};
    }
}

/* An event may change the format of the codes. */
static void follow_format(analog_meter *meter) {
    afe_plan plan;
    scenario_plan(meter->s, 0, afe_peek_registers(golden_board(meter->quiet)->afe[0]->model),
                  &plan);
    meter->sign_bit = (int)plan.capture.sign_bit;
}

void analog_meter_next_line(analog_meter *meter, analog_error *worst) {
    if (!meter->quiet)
        return;
    const pixel_sample *line = golden_next_line(meter->quiet);
    if (meter->s->afe.part->formats)
        follow_format(meter);
    const scenario *s = meter->s;
    bool counts = meter->line >= s->expect.settled_by && meter->line < scenario_page_lines(s);
    for (int i = 0; counts && i < s->channel_count; i++) {
        measure_channel(meter, line, i);
        const analog_error *found = &meter->by_channel[i];
        if (found->measured && (!worst->measured || found->codes > worst->codes))
            *worst = *found;
    }
    meter->line++;
}

const analog_error *analog_meter_by_channel(const analog_meter *meter) {
    return meter->by_channel;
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
